using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Paths;

/// <summary>Shortest distances by link length, infinite where there is no route. Dijkstra's method, O(m log m).</summary>
internal static class Distances
{
    public static double[] From(Graph graph, int origin) => Spread(graph, [origin], graph.MayDrive).Distance;

    public static double[] To(Graph graph, int destination) =>
        Spread(graph, [destination], dart => graph.MayDrive(Darts.Reverse(dart))).Distance;

    /// <summary>Each node's nearest source, or −1, and its distance from it, whichever way the links may be driven.</summary>
    public static (double[] Distance, int[] Source) Nearest(Graph graph, IEnumerable<int> sources) => Spread(graph, sources, _ => true);

    private static (double[] Distance, int[] Source) Spread(Graph graph, IEnumerable<int> sources, Func<int, bool> passable)
    {
        var (distances, nearest) = (new double[graph.NodeCount], new int[graph.NodeCount]);
        Array.Fill(distances, double.PositiveInfinity);
        Array.Fill(nearest, -1);
        var queue = new PriorityQueue<int, double>();
        foreach (var source in sources)
            queue.Enqueue(nearest[source] = source, distances[source] = 0);
        while (queue.TryDequeue(out var node, out var distance))
        {
            if (distance > distances[node])
                continue;
            foreach (var (link, neighbour) in graph.At(node))
            {
                var further = distance + graph.Links[link].Length;
                if (further >= distances[neighbour] || !passable(graph.DartFrom(node, link)))
                    continue;
                (distances[neighbour], nearest[neighbour]) = (further, nearest[node]);
                queue.Enqueue(neighbour, further);
            }
        }

        return (distances, nearest);
    }
}
