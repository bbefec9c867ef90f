using RoadRel.Traffic.Arcs;

namespace RoadRel.Traffic.Routes;

/// <summary>
/// The vertices ranked by taking out the one with the fewest neighbours and joining those up, until none is left.
/// Every shortest route, whatever the costs, then has a twin over these edges that only rises in rank and then only falls.
/// </summary>
/// <param name="Ranks">Of each vertex.</param>
/// <param name="Above">For each rank, the higher ranks that it has an edge to, in rising order.</param>
internal sealed record Elimination(int[] Ranks, int[][] Above)
{
    /// <summary>Null if the edges would form more triangles than this, which is also what the time goes with.</summary>
    public static Elimination? Of(TrafficNetwork network, long mostTriangles)
    {
        HashSet<int>[] neighbours = [.. Enumerable.Range(0, network.VertexCount).Select(_ => new HashSet<int>())];
        foreach (var (tail, head) in network.Tails.Zip(network.Heads).Where(arc => arc.First != arc.Second))
        {
            neighbours[tail].Add(head);
            neighbours[head].Add(tail);
        }

        // Among equals the vertex with the least below it goes first, which keeps the hierarchy shallow.
        var (depths, ranks, order) = (new int[neighbours.Length], new int[neighbours.Length], new List<int>());
        (int Degree, int Depth, int Vertex) KeyOf(int vertex) => (neighbours[vertex].Count, depths[vertex], vertex);
        var queue = new SortedSet<(int Degree, int Depth, int Vertex)>(Enumerable.Range(0, neighbours.Length).Select(KeyOf));
        while (queue.Count > 0)
        {
            var (degree, depth, vertex) = queue.Min;
            queue.Remove(queue.Min);
            if ((mostTriangles -= degree * (degree - 1L) / 2) < 0)
                return null;
            ranks[vertex] = order.Count;
            order.Add(vertex);
            foreach (var neighbour in neighbours[vertex])
            {
                queue.Remove(KeyOf(neighbour));
                neighbours[neighbour].UnionWith(neighbours[vertex]);
                neighbours[neighbour].Remove(neighbour);
                neighbours[neighbour].Remove(vertex);
                depths[neighbour] = Math.Max(depths[neighbour], depth + 1);
                queue.Add(KeyOf(neighbour));
            }
        }

        return new(ranks, [.. order.Select(vertex => neighbours[vertex].Select(neighbour => ranks[neighbour]).Order().ToArray())]);
    }

    /// <summary>The ranks that can be reached from these vertices by rising, themselves included, in rising order.</summary>
    public int[] RanksAbove(IEnumerable<int> vertices)
    {
        var reached = new bool[Ranks.Length];
        foreach (var vertex in vertices)
            reached[Ranks[vertex]] = true;

        // All the ranks above one are joined to each other, so the lowest leads on to the rest.
        for (var rank = 0; rank < reached.Length; rank++)
        {
            if (reached[rank] && Above[rank] is [var lowest, ..])
                reached[lowest] = true;
        }

        return [.. Enumerable.Range(0, reached.Length).Where(rank => reached[rank])];
    }
}
