using System.Runtime.CompilerServices;
using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Tables;

namespace RoadRel.Reliability.Guaranteed.Passes;

/// <summary>
/// What the rest of the network holds for each row: the probability that all later joins keep it, and for each couple
/// the probability that they also connect its two slots.
/// </summary>
internal static class Prospects
{
    /// <summary>The root's, which has no later join.</summary>
    public static Figures Certain(Table root)
    {
        var figures = new Figures(root, 1, 0);
        for (var row = 0; row < root.Rows; row++)
            figures[row][0] = 1;
        return figures;
    }

    public static Figures?[] OfRoot(Diagram diagram)
    {
        var prospects = new Figures?[diagram.Tree.Size];
        prospects[diagram.Tree.Root] = Certain(diagram.TableOf(diagram.Tree.Root));
        return prospects;
    }

    /// <summary>For each fork that has a terminal below it.</summary>
    public static Figures?[] Of(Diagram diagram, bool hasCouples)
    {
        var prospects = OfRoot(diagram);
        TreeWalk.Down(diagram.Tree, diagram.Threads, fork =>
        {
            var (left, right) = diagram.Tree.Children(fork);
            if (prospects[fork] is { } above)
                Descend(diagram.JoinAt(fork), above, prospects[left] = New(left), prospects[right] = New(right), hasCouples);
        });
        return prospects;

        Figures? New(int branch) =>
            !diagram.Tree.IsLeaf(branch) && diagram.HasTerminals(branch) ? new(diagram.TableOf(branch), 1, 0, hasCouples) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Descend(Join join, Figures above, Figures? left, Figures? right, bool hasCouples)
    {
        for (int row = 0, term = 0, target = 0; row < join.Joined.Rows; row++)
        {
            var ahead = new Prospect(join, above, row);
            for (; term < join.TermStarts[row + 1]; term++)
            {
                join.Read(term, ref target, out var first, out var second);
                if (left is not null)
                    Add(ahead, left.From(first), first, second.Mass, hasCouples);
                if (right is not null)
                    Add(ahead, right.From(second), second, first.Mass, hasCouples);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(in Prospect ahead, Span<double> sums, in Side side, double otherMass, bool hasCouples)
    {
        sums[0] += otherMass * ahead.Kept;
        for (int high = side.FirstDestination, next = 1; hasCouples && high < side.Slots; high++)
        {
            for (var low = 0; low < Math.Min(high, side.Origins); low++)
                sums[next++] += otherMass * ahead.OfMeeting(side.Target + high, side.Target + low);
        }
    }
}

/// <summary>The prospects of one joined row.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly ref struct Prospect(Join join, Figures prospects, int row)
{
    private readonly ReadOnlySpan<double> figures = prospects[row];
    private readonly Side whole = new(join.Joined, row);

    public double Kept => figures[0];

    /// <summary>The probability that a term is kept to the end, and that two of its slots are connected by then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfMeeting(int one, int other) =>
        join.Meets(one, other) ? figures[0] : join.CoupleOf(one, other, whole) is >= 0 and var couple ? figures[1 + couple] : 0;

    /// <summary>The demand that a side will have connected by the end, from what it has and what waits for each of its couples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfWaiting(ReadOnlySpan<double> waiting, in Side side)
    {
        var demand = waiting[0] * Kept;
        for (int high = side.FirstDestination, next = 1; high < side.Slots; high++)
        {
            for (var low = 0; low < Math.Min(high, side.Origins); low++)
                demand += waiting[next++] * OfMeeting(side.Target + high, side.Target + low);
        }

        return demand;
    }
}
