using QuikGraph;
using QuikGraph.Algorithms.ShortestPath;
using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Paths;

/// <summary>Shortest distances by link length, infinite where there is no route. Dijkstra's method, O(m log m).</summary>
internal static class Distances
{
    public static double[] From(Graph graph, int origin) => Lower(graph, origin, graph.MayDrive, Unreached(graph));

    public static double[] To(Graph graph, int destination) =>
        Lower(graph, destination, dart => graph.MayDrive(Darts.Reverse(dart)), Unreached(graph));

    public static double[] Unreached(Graph graph) => [.. Enumerable.Repeat(double.PositiveInfinity, graph.NodeCount)];

    /// <summary>
    /// Lowers distances to those from one more node, and stops wherever they are less already. It runs for every pair, on flat arrays.
    /// </summary>
    public static double[] Lower(Graph graph, int start, Func<int, bool> passable, double[] distances)
    {
        var queue = new PriorityQueue<int, double>([(start, distances[start] = 0)]);
        while (queue.TryDequeue(out var node, out var distance))
        {
            foreach (var (link, neighbour) in distance > distances[node] ? [] : graph.At(node))
            {
                var further = distance + graph.Links[link].Length;
                if (further < distances[neighbour] && passable(graph.DartFrom(node, link)))
                    queue.Enqueue(neighbour, distances[neighbour] = further);
            }
        }

        return distances;
    }

    /// <summary>Each node's nearest source, or −1, and its distance from it, whichever way the links may be driven.</summary>
    public static (double[] Distance, int[] Source) Nearest(Graph graph, IEnumerable<int> sources)
    {
        const int Root = -1;
        var arcs = sources.Select(source => new TaggedEdge<int, double>(Root, source, 0)).Concat(graph.Links.ToArray()
            .SelectMany(link =>
                new TaggedEdge<int, double>[] { new(link.From, link.To, link.Length), new(link.To, link.From, link.Length) }));
        var rooted = arcs.ToAdjacencyGraph<int, TaggedEdge<int, double>>();
        rooted.AddVertex(Root);

        var (distances, nearest) = (Unreached(graph), Enumerable.Repeat(-1, graph.NodeCount).ToArray());
        var search = new DijkstraShortestPathAlgorithm<int, TaggedEdge<int, double>>(rooted, arc => arc.Tag);
        search.TreeEdge += arc => (distances[arc.Target], nearest[arc.Target]) =
            arc.Source == Root ? (0, arc.Target) : (distances[arc.Source] + arc.Tag, nearest[arc.Source]);
        search.Compute(Root);
        return (distances, nearest);
    }
}
