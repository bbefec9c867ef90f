using System.Runtime.CompilerServices;
using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Tables;

namespace RoadRel.Reliability.Guaranteed.Passes;

/// <summary>
/// A <see cref="DemandPass"/> for demand between areas, whose lanes differ from branch to branch. At each fork, the side with more
/// lanes is turned into the demand that it has for each lane of the other, so that the demand of two slots is one short dot product.
/// </summary>
/// <param name="diagram">The diagram.</param>
/// <param name="lanes">Its lanes.</param>
/// <param name="demandOf">The share of all demand between the ends of two lanes.</param>
internal sealed class AreaDemandPass(Diagram diagram, AreaLanes lanes, Func<int, int, double> demandOf)
{
    private readonly Figures?[] prospects = Prospects.Of(diagram, hasCouples: true);

    // By branch, going up: its lanes; and the demand that each row has connected, and that waits for each couple.
    private readonly Figures?[] up = lanes.AtLeaves();
    private readonly Figures?[] waiting = new Figures?[diagram.Tree.Size];

    // By branch, going down: the derivatives by each row's mass, and by its lanes.
    private readonly Figures?[] byMass = new Figures?[diagram.Tree.Size];
    private readonly Figures?[] byLanes = new Figures?[diagram.Tree.Size];

    /// <summary>The expected demand that the kept states connect given each row of each link, at 2 × link + row.</summary>
    public double[] Connected(CancellationToken cancellation)
    {
        var tree = diagram.Tree;
        TreeWalk.Up(tree, diagram.Threads, () => fork =>
        {
            cancellation.ThrowIfCancellationRequested();
            if (diagram.HasTerminals(fork))
                Ascend(fork);
        });
        byMass[tree.Root] = new(diagram.TableOf(tree.Root), 1, 0);
        TreeWalk.Down(tree, diagram.Threads, fork =>
        {
            cancellation.ThrowIfCancellationRequested();
            var (left, right) = tree.Children(fork);
            Descend(fork, left, right);
            Descend(fork, right, left);
            byMass[fork] = byLanes[fork] = prospects[fork] = null;
            up[left] = up[right] = waiting[left] = waiting[right] = null;
        });
        return [.. Enumerable.Range(0, 2 * diagram.Component.Graph.LinkCount).Select(state => byMass[state / 2]![state % 2][0])];
    }

    private void Ascend(int fork)
    {
        var (left, right) = diagram.Tree.Children(fork);
        var join = diagram.JoinAt(fork);
        var within = new DemandCargo(join, 0, hasCouples: true, waiting[left], waiting[right]);
        var cargo = new Cargo(within, Facing(left, right), Facing(right, left));
        waiting[fork] = new Figures(join.Joined, 1, 0, hasCouples: true).Gather(join, cargo);
        up[fork] = lanes.Up(fork, up[left], up[right]);
    }

    private void Descend(int fork, int own, int other)
    {
        var join = diagram.JoinAt(fork);
        var table = diagram.TableOf(own);
        var isLeft = own == diagram.Tree.Children(fork).Left;
        var above = byLanes[fork];
        var carried =
            above is null || up[other] is null ? null : lanes.Into(fork, lanes.Of(other)).Apply(diagram.TableOf(other), up[other]!);
        byMass[own] = new(table, 1, 0);
        AddByMass(fork, byMass[own]!, waiting[other], carried, isLeft);
        if (up[own] is not { PerSlot: var width } || diagram.Tree.IsLeaf(own))
            return;

        var sums = byLanes[own] = new(table, 0, width);
        if (above is not null)
        {
            var pulled = new Figures(table, 0, above.PerSlot);
            Lanes.Down(join, above, isLeft ? pulled : null, isLeft ? null : pulled);
            lanes.Into(fork, lanes.Of(own)).Transposed(width).AddTo(sums, table, pulled);
        }

        if (Facing(other, own) is not { } facing)
            return;
        var crossed = IsTurned(own, other) ? new Figures(table, 0, facing.PerSlot) : sums;
        Lanes.Cross(join, prospects[fork]!, facing, crossed, 0, isRightwards: !isLeft);
        if (IsTurned(own, other))
            Turning(own, other).Transposed(width).AddTo(sums, table, crossed);
    }

    /// <summary>What a side puts into the dot products of its fork; null if either side has no lanes.</summary>
    private Figures? Facing(int own, int other)
    {
        if (up[own] is not { } figures || up[other] is null)
            return null;
        return IsTurned(own, other) ? Turning(own, other).Apply(diagram.TableOf(own), figures) : figures;
    }

    private bool IsTurned(int own, int other) => (lanes.Of(own).Length, own).CompareTo((lanes.Of(other).Length, other)) > 0;

    private LaneMap Turning(int own, int other)
    {
        var (ends, partners) = (lanes.Of(own), lanes.Of(other));
        var entries = new List<(int, int, double)>();
        for (var from = 0; from < ends.Length; from++)
        {
            for (var to = 0; to < partners.Length; to++)
            {
                var demand = demandOf(ends[from], partners[to]);
                if (demand > 0)
                    entries.Add((from, to, demand));
            }
        }

        return new(partners.Length, [.. entries]);
    }

    // A row's mass multiplies the joined row's, the demand that waits on the other side, and the other side's lanes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddByMass(int fork, Figures sums, Figures? otherWaiting, Figures? otherLanes, bool isLeft)
    {
        var join = diagram.JoinAt(fork);
        var above = byLanes[fork];
        for (int row = 0, term = 0, target = 0; row < join.Joined.Rows; row++)
        {
            var byJoinedMass = byMass[fork]![row][0];
            var ahead = otherWaiting is null ? default : new Prospect(join, prospects[fork]!, row);
            var firstSlot = join.Joined.All[row].FirstSlot;
            for (; term < join.TermStarts[row + 1]; term++)
            {
                join.Read(term, ref target, out var first, out var second);
                var (own, other) = isLeft ? (first, second) : (second, first);
                var sum = other.Mass * byJoinedMass;
                if (otherWaiting is not null)
                    sum += ahead.OfWaiting(otherWaiting.From(other), other);
                for (var slot = 0; otherLanes is not null && slot < other.Slots; slot++)
                {
                    var next = join.Targets[other.Target + slot];
                    if (next < Join.ShutIn)
                        sum += Figures.Dot(otherLanes.OfSlot(other.FirstSlot + slot), above!.OfSlot(firstSlot + next));
                }

                sums.From(own)[0] += sum;
            }
        }
    }

    private readonly struct Cargo(DemandCargo within, Figures? left, Figures? right) : ICargo
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(Span<double> joined, in Side whole, in Side first, in Side second)
        {
            within.AddWithin(joined, whole, first, second);
            for (var one = 0; left is not null && one < first.Slots; one++)
            {
                var lanes = left.OfSlot(first.FirstSlot + one);
                for (var (other, end) = first.Partners(one, second); other < end; other++)
                {
                    var demand = Figures.Dot(lanes, right!.OfSlot(second.FirstSlot + other));
                    within.Credit(joined, whole, first.Target + one, second.Target + other, demand);
                }
            }
        }
    }
}
