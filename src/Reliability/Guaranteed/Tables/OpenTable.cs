using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>A table with all that only its next join needs. Rows come roughly in order of priority, the highest first.</summary>
/// <param name="Table">What is kept afterwards.</param>
/// <param name="Border">The border's nodes, one bit each.</param>
/// <param name="Priorities">What pruning goes by: a row's mass, or more if it would be likely were one rare thing to happen.</param>
/// <param name="ShapeStarts">Where each row's words start.</param>
/// <param name="Words">The rows as their <see cref="Shapes"/> spell them.</param>
/// <param name="Slots">The slots of all rows.</param>
/// <param name="Loss">What was pruned on this side.</param>
internal sealed record OpenTable(Table Table, ulong Border, double[] Priorities, int[] ShapeStarts, ulong[] Words, Slot[] Slots, Loss Loss)
{
    // Importance needs each link's rarer state, however rare. Pruning takes that state, in one link at a time, to be this likely.
    private const double LeastPriority = 0.03;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> Shape(int row) => new(Words, ShapeStarts[row], ShapeStarts[row + 1] - ShapeStarts[row]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Slot> SlotsOf(int row) => new(Slots, Table.SlotStarts[row], Table.SlotStarts[row + 1] - Table.SlotStarts[row]);

    /// <summary>One link, with its likelier state in row 0.</summary>
    public static OpenTable OfLink(
        ulong ends, (double Mass, ulong[] Shape) likely, (double Mass, ulong[] Shape) rare, bool forImportance) => new(
            new([likely.Mass, rare.Mass], [0, 0, 0], null),
            ends,
            [likely.Mass, forImportance ? Math.Max(rare.Mass, LeastPriority) : rare.Mass],
            [0, likely.Shape.Length, likely.Shape.Length + rare.Shape.Length],
            [.. likely.Shape, .. rare.Shape],
            [],
            Loss.None);

    public static OpenTable OfTerminal(ulong node, Shapes shapes, bool isDestination, double weight) => new(
        new([1], [0, 1], shapes.IsDirected ? [(byte)(isDestination ? 0 : 1)] : null),
        node,
        [1],
        [0, shapes.Apart(node).Length],
        shapes.Apart(node),
        [new(node | (isDestination ? Slot.Inwards : 0), weight)],
        Loss.None);
}

/// <summary>One way in which a terminal may be tied to a border.</summary>
/// <param name="Nodes">The border nodes that it reaches; or, with <see cref="Inwards"/>, those that reach it.</param>
/// <param name="Weight">About the expected weight of its terminals, given the row; at most 1. It only steers pruning.</param>
internal readonly record struct Slot(ulong Nodes, double Weight)
{
    public const ulong Inwards = 1UL << 63;
}

/// <summary>What the joins of one side have pruned.</summary>
/// <param name="Lost">At least the probability of all states that were pruned.</param>
/// <param name="Kept">About the probability of the others.</param>
/// <param name="Hazard">The sum of the shares that the joins pruned. It is like the lost mass while small, and does not level off.</param>
/// <param name="IsNone">Whether every row and slot that could matter was kept.</param>
internal readonly record struct Loss(double Lost, double Kept, double Hazard, bool IsNone)
{
    public static Loss None => new(0, 1, 0, true);

    public static Loss Of(Loss first, Loss second, double skipped, bool isNone)
    {
        var offered = first.Kept * second.Kept;
        var share = offered > 0 ? Math.Min(1, skipped / offered) : 1;
        return new(
            first.Lost + second.Lost + skipped,
            offered * (1 - share),
            first.Hazard + second.Hazard + share,
            first.IsNone && second.IsNone && isNone);
    }
}
