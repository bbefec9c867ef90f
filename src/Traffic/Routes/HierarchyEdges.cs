using RoadRel.Traffic.Arcs;

namespace RoadRel.Traffic.Routes;

/// <summary>
/// The edges of an <see cref="Elimination"/>, numbered by their lower rank. Edge e has the slots 2e, upwards, and 2e + 1.
/// </summary>
internal sealed class HierarchyEdges
{
    private readonly int[][] above;

    public HierarchyEdges(TrafficNetwork network, Elimination elimination)
    {
        (var ranks, above) = elimination;
        First = new int[above.Length + 1];
        for (var rank = 0; rank < above.Length; rank++)
            First[rank + 1] = First[rank] + above[rank].Length;
        SlotOfArc = [.. network.Tails.Zip(network.Heads, (tail, head) => Slot(ranks[tail], ranks[head]))];
        Triangles =
            [.. above.SelectMany(higher => higher.SelectMany((low, index) => higher.Skip(index + 1).Select(high => Slot(low, high))))];
    }

    /// <summary>Where each rank's edges start, and where the last one's end.</summary>
    public int[] First { get; }

    public int[] SlotOfArc { get; }

    /// <summary>For each rank in turn and each two of its edges, the upward slot of the edge that joins their higher ends.</summary>
    public int[] Triangles { get; }

    public int SlotCount => (2 * First[^1]) + 1;

    /// <summary>The slot from one rank to another. Loops share the spare one at the end.</summary>
    public int Slot(int from, int to) => from == to ? SlotCount - 1
        : (2 * (First[Math.Min(from, to)] + Array.BinarySearch(above[Math.Min(from, to)], Math.Max(from, to)))) + (from < to ? 0 : 1);
}
