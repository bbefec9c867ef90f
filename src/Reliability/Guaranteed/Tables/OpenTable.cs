using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>A table with all that only its next join needs. Rows come roughly in order of priority, the highest first.</summary>
/// <param name="Table">What is kept afterwards.</param>
/// <param name="Border">The border's nodes, one bit each.</param>
/// <param name="Priorities">What pruning goes by: a row's mass, or more if it would be likely were one rare thing to happen.</param>
/// <param name="ShapeStarts">Where each row's words start.</param>
/// <param name="Words">The rows as their <see cref="Shapes"/> spell them.</param>
/// <param name="SlotNodes">The border nodes that each slot reaches; or, with <see cref="Shapes.Inwards"/>, those that reach it.</param>
/// <param name="SlotWeights">About the expected weight of a slot's terminals, given its row; at most 1. It only steers pruning.</param>
/// <param name="Loss">What was pruned on this side.</param>
internal sealed record OpenTable(
    Table Table, ulong Border, double[] Priorities, int[] ShapeStarts, ulong[] Words, ulong[] SlotNodes, float[] SlotWeights, Loss Loss)
{
    // Importance needs each link's rarer state, however rare. Pruning takes that state, in one link at a time, to be this likely.
    private const double LeastPriority = 0.03;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> Shape(int row) => new(Words, ShapeStarts[row], ShapeStarts[row + 1] - ShapeStarts[row]);

    /// <summary>One link, with its likelier state in row 0.</summary>
    public static OpenTable OfLink(
        ulong ends, (double Mass, ulong[] Shape) likely, (double Mass, ulong[] Shape) rare, bool forImportance) => new(
            new([new(likely.Mass), new(rare.Mass)], 0, 0, false),
            ends,
            [likely.Mass, forImportance ? Math.Max(rare.Mass, LeastPriority) : rare.Mass],
            [0, likely.Shape.Length, likely.Shape.Length + rare.Shape.Length],
            [.. likely.Shape, .. rare.Shape],
            [],
            [],
            Loss.None);

    public static OpenTable OfTerminal(ulong node, Shapes shapes, bool isDestination, double weight) => new(
        new([new(1, slots: 1, firstDestination: shapes.IsDirected && !isDestination ? 1 : 0)], 1, 0, shapes.IsDirected),
        node,
        [1],
        [0, shapes.Apart(node).Length],
        shapes.Apart(node),
        [node | (isDestination ? Shapes.Inwards : 0)],
        [(float)weight],
        Loss.None);
}
