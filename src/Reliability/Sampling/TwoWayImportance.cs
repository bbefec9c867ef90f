using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Sampling;

/// <summary>
/// The share of demand that hangs on each link in each sample of a two-way network: what a working link would part as
/// a bridge, or a failed one would join. Linear in the network for each commodity, 16 samples at a time.
/// </summary>
internal sealed class TwoWayImportance : IImportanceWorker
{
    private readonly Arc[] arcs;
    private readonly Commodity[] commodities;
    private readonly LinkStates states;
    private readonly SpanningForests forests;
    private readonly PivotalLinks pivotal;

    // Single precision is enough: a root is the heaviest place of its tree, so no total is a small difference of large ones.
    private readonly VectorArray<Totals> subtrees;
    private readonly VectorArray<Stake> stakes;
    private readonly double[] joined;
    private double work;

    public TwoWayImportance(PairLayout layout, Commodity[] commodities, LinkStates? drawn = null)
    {
        (arcs, this.commodities) = (layout.Graph.Arcs, commodities);
        states = drawn ?? new(layout.Reliabilities);
        forests = new(layout, states);
        pivotal = new(layout, states);
        subtrees = new(layout.Graph.NodeCount);
        stakes = new(layout.Reliabilities.Length);
        Links = new Moments[layout.Reliabilities.Length];
        WhileFailed = new Moments[Links.Length];
        joined = new double[Links.Length];
    }

    public Moments[] Links { get; }

    /// <summary>The part of <see cref="Links"/> from the samples in which the link had failed, without squares.</summary>
    public Moments[] WhileFailed { get; }

    public double Work => work + (25.0 * forests.Visits);

    public void Sample(SplitMix random, int count, CancellationToken cancellation)
    {
        states.Draw(ref random);
        Weigh(random, count, cancellation);
    }

    /// <summary>Adds the states as they now are.</summary>
    public void Weigh(SplitMix random, int count, CancellationToken cancellation)
    {
        pivotal.DrawTags(ref random);
        forests.Grow(Lanes.First(count));
        for (var slice = 0; slice * Lanes.PerSlice < count; slice++)
        {
            cancellation.ThrowIfCancellationRequested();
            pivotal.Find(forests, slice);
            foreach (var commodity in commodities)
            {
                SumSubtrees(commodity);
                WeighBridges();
                WeighGaps();
                ClearSubtrees(commodity);
            }

            CloseSlice();
            work += (5.0 * Links.Length) + (7.0 * forests.BranchesOf(slice).Length)
                + (commodities.Length * ((3.0 * pivotal.Trunk.Length) + (3.0 * pivotal.Bridges.Length) + (12.0 * pivotal.Gaps.Length)));
        }

        CloseBatch();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumSubtrees(Commodity commodity)
    {
        foreach (var (node, sends, receives) in commodity.Traders)
            subtrees[node] = new() { Sends = Vector512.Create(sends), Receives = Vector512.Create(receives) };
        foreach (var branch in pivotal.Trunk)
        {
            var mask = Lanes.Widen(branch.Lanes).AsSingle();
            ref var parent = ref subtrees[arcs[branch.Arc].From];
            ref var child = ref subtrees[arcs[branch.Arc].To];
            parent.Sends += child.Sends & mask;
            parent.Receives += child.Receives & mask;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClearSubtrees(Commodity commodity)
    {
        foreach (var trader in commodity.Traders)
            subtrees[trader.Node] = default;
        foreach (var branch in pivotal.Trunk)
            subtrees[arcs[branch.Arc].From] = default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighBridges()
    {
        foreach (var bridge in pivotal.Bridges)
        {
            ref var below = ref subtrees[bridge.Arc.To];
            ref var all = ref subtrees[bridge.Root];
            var across = (below.Sends * (all.Receives - below.Receives)) + (below.Receives * (all.Sends - below.Sends));
            stakes[bridge.Arc.Link].Current += across & Lanes.Widen(bridge.Lanes).AsSingle();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighGaps()
    {
        foreach (var (arc, lanes) in pivotal.Gaps)
        {
            for (var left = lanes; left != 0; left &= left - 1)
            {
                var lane = BitOperations.TrailingZeroCount(left);
                ref var near = ref subtrees[pivotal.RootOf(arc.From, lane)];
                ref var far = ref subtrees[pivotal.RootOf(arc.To, lane)];
                var across =
                    (At(ref near.Sends, lane) * At(ref far.Receives, lane)) + (At(ref near.Receives, lane) * At(ref far.Sends, lane));
                At(ref stakes[arc.Link].Current, lane) += across;
                joined[arc.Link] += across;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CloseSlice()
    {
        foreach (var bridge in pivotal.Bridges)
            stakes[bridge.Arc.Link].Close();
        foreach (var gap in pivotal.Gaps)
            stakes[gap.Arc.Link].Close();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CloseBatch()
    {
        for (var link = 0; link < Links.Length; link++)
        {
            ref var stake = ref stakes[link];
            if (stake.Sum == Vector512<float>.Zero)
                continue;
            double sum = 0, squares = 0;
            for (var lane = 0; lane < Lanes.PerSlice; lane++)
                (sum, squares) = (sum + At(ref stake.Sum, lane), squares + At(ref stake.Squares, lane));
            Links[link].Add(sum, squares);
            WhileFailed[link].Add(joined[link], 0);
            (stake, joined[link]) = (default, 0);
        }
    }

    private static ref float At(ref Vector512<float> vector, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Vector512<float>, float>(ref vector), lane);

    private struct Totals
    {
        public Vector512<float> Sends;
        public Vector512<float> Receives;
    }

    private struct Stake
    {
        public Vector512<float> Current;
        public Vector512<float> Sum;
        public Vector512<float> Squares;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Close()
        {
            Sum += Current;
            Squares += Current * Current;
            Current = default;
        }
    }
}
