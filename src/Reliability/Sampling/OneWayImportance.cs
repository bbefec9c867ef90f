using System.Numerics;
using System.Runtime.CompilerServices;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Sampling;

/// <summary>
/// The share of demand that hangs on each link in each sample of a network with one-way links. A working link decides
/// the pairs whose destination it dominates. A failed one decides the parted pairs whose origin reaches its tail and
/// whose destination is reached from its head. Nearly linear in the network for each origin of each sample.
/// </summary>
internal sealed class OneWayImportance : IImportanceWorker
{
    // With more places than this, a search beyond each failed link costs less than knowing what every node leads to.
    private const int MostPlacesInSets = 512;

    private readonly PairLayout layout;
    private readonly OriginGroups groups;
    private readonly LinkStates states;
    private readonly WorkingArcs forward;
    private readonly WorkingArcs backward;
    private readonly LinkDominators dominators;
    private readonly double[] stakes;

    // Sets of places, 64 to a word: those that each node leads to, and those that the present origin misses.
    private readonly ulong[][] leadsTo;
    private readonly ulong[] missed;
    private readonly double[] missedDemand;
    private readonly Queue<int> queue = new();
    private readonly bool[] queued;
    private readonly MissedRegions? beyond;
    private double work;

    public OneWayImportance(PairLayout layout, ArcGraph reversed, OriginGroups groups)
    {
        (this.layout, this.groups) = (layout, groups);
        states = new(layout.Reliabilities);
        (forward, backward) = (new(layout.Graph), new(reversed));
        dominators = new(layout.Graph.NodeCount, layout.Graph.Arcs.Length);
        stakes = new double[layout.Reliabilities.Length];
        missed = new ulong[(layout.Places.Length + 63) / 64];
        missedDemand = new double[layout.Places.Length];
        beyond = layout.Places.Length > MostPlacesInSets ? new(layout, forward, dominators) : null;
        leadsTo = beyond is null ? [.. missed.Select(_ => new ulong[layout.Graph.NodeCount])] : [];
        queued = new bool[layout.Graph.NodeCount];
        Links = new Moments[stakes.Length];
    }

    public Moments[] Links { get; }

    public double Work => work + (5.0 * (dominators.Steps + (beyond?.Steps ?? 0)));

    public void Sample(SplitMix random, int count, CancellationToken cancellation)
    {
        states.Draw(ref random);
        var (sums, squares) = (new double[stakes.Length], new double[stakes.Length]);
        for (var lane = 0; lane < count; lane++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (origins, share) = groups.Draw(ref random);
            Weigh(lane, origins);
            for (var link = 0; link < stakes.Length; link++)
            {
                var stake = stakes[link] / share;
                sums[link] += stake;
                squares[link] += stake * stake;
                stakes[link] = 0;
            }
        }

        for (var link = 0; link < stakes.Length; link++)
            Links[link].Add(sums[link], squares[link]);
    }

    private void Weigh(int lane, int[] origins)
    {
        forward.Select(states, lane);
        work += 8.0 * layout.Graph.Arcs.Length;
        var flooded = false;
        foreach (var origin in origins)
        {
            if (WeighWorkingLinks(origin))
                continue;
            if (beyond is not null)
            {
                beyond.Weigh(origin, stakes);
                continue;
            }

            if (!flooded)
                FloodBackwards(lane);
            flooded = true;
            WeighFailedLinks();
        }
    }

    /// <returns>Whether the origin reaches all its destinations.</returns>
    private bool WeighWorkingLinks(int origin)
    {
        dominators.Find(layout.Places[origin], forward);
        Array.Clear(missed);
        foreach (var (_, destination, demand) in layout.From(origin))
        {
            missedDemand[destination] = demand;
            if (dominators.Reaches(layout.Places[destination]))
                dominators.AddDemand(layout.Places[destination], demand);
            else
                missed[destination >> 6] |= 1UL << destination;
        }

        dominators.Weigh(stakes);
        work += 4.0 * layout.From(origin).Length;
        return !missed.AsSpan().ContainsAnyExcept(0UL);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighFailedLinks()
    {
        work += 3.0 * forward.Failed.Length;
        foreach (var arc in forward.Failed)
        {
            if (!dominators.Reaches(arc.From))
                continue;
            for (var word = 0; word < missed.Length; word++)
            {
                for (var places = missed[word] & leadsTo[word][arc.To]; places != 0; places &= places - 1, work += 2)
                    stakes[arc.Link] += missedDemand[(word << 6) + BitOperations.TrailingZeroCount(places)];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FloodBackwards(int lane)
    {
        backward.Select(states, lane);
        for (var word = 0; word < leadsTo.Length; word++)
        {
            var sets = leadsTo[word];
            Array.Clear(sets);
            for (var place = word << 6; place < Math.Min(layout.Places.Length, (word + 1) << 6); place++)
                Spread(sets, layout.Places[place], 1UL << place);
            for (; queue.TryDequeue(out var node); work += 12)
            {
                queued[node] = false;
                foreach (var arc in backward.From(node))
                    Spread(sets, arc.To, sets[node]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Spread(ulong[] sets, int node, ulong places)
    {
        if ((places & ~sets[node]) == 0)
            return;
        sets[node] |= places;
        if (!queued[node])
            queue.Enqueue(node);
        queued[node] = true;
    }
}
