using System.Runtime.CompilerServices;
using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Tables;

namespace RoadRel.Reliability.Guaranteed.Passes;

/// <summary>
/// What a diagram does not know, seen from each leaf. It costs little, and tells how wide the bounds will be. Going up, a
/// row carries the weight of the terminals that were dropped, and of those in each slot. Going down, it carries the
/// probability that it is kept, the weight that is dropped outside it, and for each slot the probability that it is dropped.
/// </summary>
internal sealed class Losses
{
    private readonly Component component;
    private readonly Figures?[] down;

    /// <param name="diagram">The diagram.</param>
    /// <param name="weights">One for each terminal; null if nothing will be asked about links.</param>
    public Losses(Diagram diagram, double[]? weights)
    {
        var tree = diagram.Tree;
        (component, down) = (diagram.Component, new Figures?[tree.Size]);
        var up = weights is null ? new Figures?[tree.Size] : Ascend(diagram, weights);
        down[tree.Root] = new(diagram.TableOf(tree.Root), 2, 1);
        for (var row = 0; row < diagram.TableOf(tree.Root).Rows; row++)
            down[tree.Root]![row][0] = 1;
        TreeWalk.Down(tree, diagram.Threads, fork =>
        {
            var (left, right) = tree.Children(fork);
            if (down[fork] is { } above)
                Descend(diagram.JoinAt(fork), above, down[left] = New(left), down[right] = New(right), up[left], up[right]);
            down[fork] = up[left] = up[right] = null;
        });

        Figures? New(int branch) => weights is not null || diagram.HasTerminals(branch) ? new(diagram.TableOf(branch), 2, 1) : null;
    }

    /// <summary>The probability of the kept states in which a terminal is dropped.</summary>
    public double OfTerminal(int terminal) => down[component.LeafOf(terminal)]![0][2];

    /// <summary>Given the row of a link: the probability of the kept states, and the expected weight that they drop.</summary>
    public (double Kept, double Dropped) OfLink(int link, int row) => (down[link]![row][0], down[link]![row][1]);

    private static Figures?[] Ascend(Diagram diagram, double[] weights)
    {
        var up = new Figures?[diagram.Tree.Size];
        for (var terminal = 0; terminal < weights.Length; terminal++)
        {
            var leaf = diagram.Component.LeafOf(terminal);
            (up[leaf] = new(diagram.TableOf(leaf), 1, 1))[0][1] = weights[terminal];
        }

        TreeWalk.Up(diagram.Tree, diagram.Threads, () => fork =>
        {
            var ((left, right), join) = (diagram.Tree.Children(fork), diagram.JoinAt(fork));
            if (diagram.HasTerminals(fork))
                up[fork] = new Figures(join.Joined, 1, 1).Gather(join, new Weights(join.Targets, up[left], up[right]));
        });
        return up;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Descend(Join join, Figures above, Figures? left, Figures? right, Figures? leftUp, Figures? rightUp)
    {
        for (int row = 0, term = 0, target = 0; row < join.Joined.Rows; row++)
        {
            var joined = above[row];
            for (; term < join.TermStarts[row + 1]; term++)
            {
                join.Read(term, ref target, out var first, out var second);
                if (left is not null)
                    Add(join.Targets, joined, left.From(first), first, second, rightUp);
                if (right is not null)
                    Add(join.Targets, joined, right.From(second), second, first, leftUp);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(byte[] targets, ReadOnlySpan<double> joined, Span<double> sums, in Side own, in Side other, Figures? otherUp)
    {
        sums[0] += other.Mass * joined[0];
        for (var slot = 0; slot < own.Slots; slot++)
            sums[2 + slot] += other.Mass * OfDrop(joined, targets[own.Target + slot]);
        var dropped = other.Mass * joined[1];
        if (otherUp is not null)
        {
            var weights = otherUp.From(other);
            dropped += weights[0] * joined[0];
            for (var slot = 0; slot < other.Slots; slot++)
                dropped += weights[1 + slot] * OfDrop(joined, targets[other.Target + slot]);
        }

        sums[1] += dropped;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double OfDrop(ReadOnlySpan<double> joined, int target) =>
        target < Join.ShutIn ? joined[2 + target] : target < Join.Dropped ? 0 : joined[0];

    private readonly struct Weights(byte[] targets, Figures? left, Figures? right) : ICargo
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Span<double> joined, in Side whole, in Side first, in Side second)
        {
            if (left is not null)
                Move(joined, left.From(first), first, second.Mass);
            if (right is not null)
                Move(joined, right.From(second), second, first.Mass);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Move(Span<double> joined, ReadOnlySpan<double> weights, in Side side, double factor)
        {
            joined[0] += weights[0] * factor;
            for (var slot = 0; slot < side.Slots; slot++)
            {
                if (targets[side.Target + slot] is (< Join.ShutIn or >= Join.Dropped) and var target)
                    joined[target < Join.ShutIn ? 1 + target : 0] += weights[1 + slot] * factor;
            }
        }
    }
}
