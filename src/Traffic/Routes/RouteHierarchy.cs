using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RoadRel.Traffic.Arcs;

namespace RoadRel.Traffic.Routes;

/// <summary>
/// The times of all pairs by a customisable contraction hierarchy (Dibbelt, Strasser and Wagner, 2016): one pass over the
/// triangles of an <see cref="Elimination"/> prices its edges, then one sweep up and one down serve many origins at once.
/// There is no queue, and the work does not depend on how many links have failed. It may be used from many threads.
/// </summary>
internal sealed class RouteHierarchy
{
    // The origins of one sweep fill this many vectors.
    private const int Vectors = 4;

    private readonly int[] firstEdges, triangles, slotOfArc;
    private readonly Step[] rising, falling;
    private readonly Block[] blocks;
    private readonly int rowCount, pairCount;

    public RouteHierarchy(TrafficProblem problem, Elimination elimination)
    {
        var (network, (ranks, above)) = (problem.Network, elimination);
        var edges = new HierarchyEdges(network, elimination);
        (firstEdges, triangles, slotOfArc) = (edges.First, edges.Triangles, edges.SlotOfArc);
        var (origins, ends) = (problem.Pairs.Select(pair => pair.Origin).Distinct().ToList(), problem.Pairs.Select(network.EndOf).ToList());
        var rows = elimination.RanksAbove(origins.Concat(ends)).Index().ToDictionary(rank => rank.Item, rank => rank.Index);
        Step StepOf(int from, int to) => new(Vectors * rows[from], Vectors * rows[to], edges.Slot(from, to));
        rising = [.. elimination.RanksAbove(origins).SelectMany(low => above[low].Select(high => StepOf(low, high)))];
        falling = [.. Enumerable.Reverse(elimination.RanksAbove(ends)).SelectMany(low => above[low].Select(high => StepOf(high, low)))];

        var pairsFrom = Enumerable.Range(0, problem.Pairs.Length).ToLookup(pair => problem.Pairs[pair].Origin);
        int Cell(int vertex, int lane) => (Lanes * rows[ranks[vertex]]) + lane;
        blocks = [.. origins.Chunk(Lanes).Select(chunk => new Block(
            [.. chunk.Select(Cell)],
            [.. chunk.SelectMany((origin, lane) => pairsFrom[origin].Select(pair => (pair, Cell(ends[pair], lane))))]))];
        (rowCount, pairCount) = (rows.Count, problem.Pairs.Length);

        // Counted as on a machine with vectors of four, so that plans are the same everywhere.
        Work = slotOfArc.Length + SlotCount + triangles.Length + (((origins.Count / 16) + 1L) * 2 * (rising.Length + falling.Length));
    }

    /// <summary>What one call of <see cref="Times"/> takes, as so many arcs visited.</summary>
    public long Work { get; }

    private static int Lanes => Vectors * Vector<double>.Count;

    private int SlotCount => (2 * firstEdges[^1]) + 1;

    /// <summary>Each pair's least cost; infinite if it has no route. A closed arc costs infinity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Times(ReadOnlySpan<double> arcCosts)
    {
        var (times, scratch) = (new double[pairCount], ArrayPool<double>.Shared.Rent(SlotCount + (Lanes * rowCount)));
        var slots = scratch.AsSpan(Lanes * rowCount, SlotCount);
        var cells = scratch.AsSpan(0, Lanes * rowCount);
        Price(arcCosts, slots);
        foreach (var block in blocks)
        {
            cells.Fill(double.PositiveInfinity);
            foreach (var start in block.Starts)
                cells[start] = 0;
            Sweep(rising, slots, MemoryMarshal.Cast<double, Vector<double>>(cells));
            Sweep(falling, slots, MemoryMarshal.Cast<double, Vector<double>>(cells));
            foreach (var (pair, cell) in block.Ends)
                times[pair] = cells[cell];
        }

        ArrayPool<double>.Shared.Return(scratch);
        return times;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(Step[] steps, ReadOnlySpan<double> slots, Span<Vector<double>> rows)
    {
        foreach (var step in steps)
        {
            var cost = new Vector<double>(slots[step.Slot]);
            var from = rows.Slice(step.From, Vectors);
            var to = rows.Slice(step.To, Vectors);
            for (var part = 0; part < Vectors; part++)
                to[part] = Vector.MinNative(to[part], from[part] + cost);
        }
    }

    // From the lowest rank up, each edge takes the cost of a way through a lower vertex where that is less.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price(ReadOnlySpan<double> arcCosts, Span<double> slots)
    {
        slots.Fill(double.PositiveInfinity);
        for (var arc = 0; arc < slotOfArc.Length; arc++)
            slots[slotOfArc[arc]] = double.MinNative(slots[slotOfArc[arc]], arcCosts[arc]);
        var triangle = 0;
        for (var rank = 1; rank < firstEdges.Length; rank++)
        {
            for (int low = 2 * firstEdges[rank - 1], end = 2 * firstEdges[rank]; low < end; low += 2)
            {
                var (toLow, fromLow) = (slots[low], slots[low + 1]);
                for (var high = low + 2; high < end; high += 2)
                {
                    var across = triangles[triangle++];
                    slots[across] = double.MinNative(slots[across], fromLow + slots[high]);
                    slots[across + 1] = double.MinNative(slots[across + 1], slots[high + 1] + toLow);
                }
            }
        }
    }

    // One direction of an edge: the first vectors of its two rows, and the slot of its cost.
    private readonly record struct Step(int From, int To, int Slot);

    // The origins of one sweep: the cell where each starts, and the cell where each of their pairs ends.
    private sealed record Block(int[] Starts, (int Pair, int Cell)[] Ends);
}
