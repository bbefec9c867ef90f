using System.Runtime.CompilerServices;
using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Tables;

namespace RoadRel.Reliability.Guaranteed.Passes;

/// <summary>
/// The expected demand that the kept states connect, given each state of each link. It is linear in every figure of every
/// table, so these are its derivatives by the masses of the leaves. <see cref="DemandCargo"/> goes up, and the derivatives by
/// a row's mass and its slots' factors come down. Those by its other figures are its <see cref="Prospects"/>.
/// </summary>
/// <param name="diagram">The diagram.</param>
/// <param name="prospects">Those of its forks.</param>
/// <param name="width">The factors of a terminal.</param>
/// <param name="hasCouples">False if every pair ends at the top leaf, so that no other fork holds both its ends.</param>
internal sealed class DemandPass(Diagram diagram, Figures?[] prospects, int width, bool hasCouples)
{
    /// <summary>Adds the figure for each row of each link, at 2 × link + row. Terminal t's factors start at t × width.</summary>
    public void AddTo(double[] connected, double[] factors, CancellationToken cancellation)
    {
        var tree = diagram.Tree;
        var (up, down) = (new Figures?[tree.Size], new Figures?[tree.Size]);
        for (var terminal = 0; terminal < diagram.Component.Terminals.Length; terminal++)
        {
            var leaf = diagram.Component.LeafOf(terminal);
            factors.AsSpan(terminal * width, width).CopyTo((up[leaf] = new(diagram.TableOf(leaf), 1, width))[0][1..]);
        }

        TreeWalk.Up(tree, diagram.Threads, () => fork =>
        {
            var ((left, right), join) = (tree.Children(fork), diagram.JoinAt(fork));
            cancellation.ThrowIfCancellationRequested();
            var cargo = new DemandCargo(join, width, hasCouples, up[left], up[right]);
            up[fork] = diagram.HasTerminals(fork) ? new Figures(join.Joined, 1, width, hasCouples).Gather(join, cargo) : null;
        });
        down[tree.Root] = new(diagram.TableOf(tree.Root), 1, width);
        TreeWalk.Down(tree, diagram.Threads, fork =>
        {
            var ((left, right), join) = (tree.Children(fork), diagram.JoinAt(fork));
            cancellation.ThrowIfCancellationRequested();
            Descend(join, down[fork]!, prospects[fork], down[left] = new(join.First, 1, width), up[right], isLeft: true);
            Descend(join, down[fork]!, prospects[fork], down[right] = new(join.Second, 1, width), up[left], isLeft: false);
            down[fork] = up[left] = up[right] = null;
        });
        for (var index = 0; index < connected.Length; index++)
            connected[index] += down[index / 2]![index % 2][0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(Join join, Figures above, Figures? prospect, Figures down, Figures? otherUp, bool isLeft)
    {
        for (int row = 0, term = 0, target = 0; row < join.Joined.Rows; row++)
        {
            var joined = above[row];
            var ahead = otherUp is null ? default : new Prospect(join, prospect!, row);
            for (; term < join.TermStarts[row + 1]; term++)
            {
                join.Read(term, ref target, out var first, out var second);
                var (own, other) = isLeft ? (first, second) : (second, first);
                var sums = down.From(own);
                Lanes.Pull(join.Targets, joined[1..], width, sums[1..], width, own, other.Mass);
                sums[0] += (other.Mass * joined[0]) + (otherUp is null ? 0 : FromOther(join, joined, ahead, otherUp.From(other), other));
                if (otherUp is not null && (hasCouples || join.Joined.Slots == 0))
                    AddAcross(ahead, sums, otherUp.From(other), own, other);
            }
        }
    }

    /// <summary>The demand that the other side's terminals have connected, or will, among themselves or with those outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FromOther(Join join, ReadOnlySpan<double> joined, in Prospect ahead, ReadOnlySpan<double> cargo, in Side other)
    {
        var demand = cargo[0] * ahead.Kept;
        for (int high = 0, next = 1 + (other.Slots * width); high < other.Slots; high++)
        {
            for (int lane = 0, target = join.Targets[other.Target + high]; target < Join.ShutIn && lane < width; lane++)
                demand += cargo[1 + (high * width) + lane] * joined[1 + (target * width) + lane];
            for (int low = 0, end = hasCouples && high >= other.FirstDestination ? Math.Min(high, other.Origins) : 0; low < end; low++)
            {
                if (cargo[next++] is > 0 and var waiting)
                    demand += waiting * ahead.OfMeeting(other.Target + high, other.Target + low);
            }
        }

        return demand;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAcross(in Prospect ahead, Span<double> sums, ReadOnlySpan<double> cargo, in Side own, in Side other)
    {
        for (var slot = 0; slot < own.Slots; slot++)
        {
            for (var (partner, end) = own.Partners(slot, other); partner < end; partner++)
            {
                var chance = ahead.OfMeeting(own.Target + slot, other.Target + partner);
                for (var lane = 0; lane < width; lane++)
                    sums[1 + (slot * width) + lane] += chance * cargo[((partner + 1) * width) - lane];
            }
        }
    }
}
