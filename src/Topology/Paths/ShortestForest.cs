using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Paths;

/// <summary>The cheapest way to every node from whichever of several roots is nearest. Dijkstra's method, O(m log m).</summary>
internal sealed class ShortestForest
{
    private const int None = -1;

    // All by node.
    private readonly double[] distances;
    private readonly int[] arrivals;
    private readonly int[] roots;

    /// <param name="graph">The network.</param>
    /// <param name="starts">The roots.</param>
    /// <param name="costOf">That of a dart, 0 or more; null if it may not be taken.</param>
    public ShortestForest(Graph graph, IEnumerable<int> starts, Func<int, double?> costOf)
    {
        distances = Distances.Unreached(graph);
        arrivals = [.. Enumerable.Repeat(None, graph.NodeCount)];
        roots = [.. arrivals];
        var queue = new PriorityQueue<int, double>();
        foreach (var start in starts)
        {
            distances[start] = 0;
            roots[start] = start;
            queue.Enqueue(start, 0);
        }

        while (queue.TryDequeue(out var node, out var distance))
        {
            foreach (var (link, neighbour) in distance > distances[node] ? [] : graph.At(node))
            {
                if (costOf(graph.DartFrom(node, link)) is not { } cost || distance + cost >= distances[neighbour])
                    continue;
                distances[neighbour] = distance + cost;
                arrivals[neighbour] = link;
                roots[neighbour] = roots[node];
                queue.Enqueue(neighbour, distance + cost);
            }
        }
    }

    /// <summary>Infinite if it is not reached.</summary>
    public double DistanceOf(int node) => distances[node];

    /// <summary>The last link of the way; null at a root, and if it is not reached.</summary>
    public int? LinkTo(int node) => arrivals[node] == None ? null : arrivals[node];

    /// <summary>Null if it is not reached.</summary>
    public int? RootOf(int node) => roots[node] == None ? null : roots[node];
}
