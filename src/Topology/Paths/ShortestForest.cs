using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Paths;

/// <summary>The cheapest way to every node from whichever of several roots is nearest. Dijkstra's method, O(m log m).</summary>
internal sealed class ShortestForest
{
    private const int None = -1;

    private readonly Graph graph;
    private readonly Func<int, double?> costOf;

    // Both by node.
    private readonly int[] arrivals;
    private readonly int[] roots;

    /// <param name="graph">The network.</param>
    /// <param name="starts">The roots.</param>
    /// <param name="costOf">That of a dart, 0 or more; null if it may not be taken. By default its length, whichever way it runs.</param>
    public ShortestForest(Graph graph, IEnumerable<int> starts, Func<int, double?>? costOf = null)
    {
        this.graph = graph;
        this.costOf = costOf ?? (dart => graph.Links[Darts.LinkOf(dart)].Length);
        Distances = [.. Enumerable.Repeat(double.PositiveInfinity, graph.NodeCount)];
        arrivals = [.. Enumerable.Repeat(None, graph.NodeCount)];
        roots = [.. arrivals];
        AddRoots(starts);
    }

    /// <summary>By node; infinite if it is not reached.</summary>
    public double[] Distances { get; }

    /// <summary>The shortest drives from a node.</summary>
    public static ShortestForest From(Graph graph, int origin) =>
        new(graph, [origin], dart => graph.MayDrive(dart) ? graph.Links[Darts.LinkOf(dart)].Length : null);

    /// <summary>The shortest drives to a node.</summary>
    public static ShortestForest To(Graph graph, int destination) =>
        new(graph, [destination], dart => graph.MayDrive(Darts.Reverse(dart)) ? graph.Links[Darts.LinkOf(dart)].Length : null);

    /// <summary>Searches only where the new roots are nearer than the earlier ones.</summary>
    public void AddRoots(IEnumerable<int> starts)
    {
        var queue = new PriorityQueue<int, double>();
        foreach (var start in starts)
        {
            Distances[start] = 0;
            arrivals[start] = None;
            roots[start] = start;
            queue.Enqueue(start, 0);
        }

        while (queue.TryDequeue(out var node, out var distance))
        {
            foreach (var (link, neighbour) in distance > Distances[node] ? [] : graph.At(node))
            {
                if (costOf(graph.DartFrom(node, link)) is not { } cost || distance + cost >= Distances[neighbour])
                    continue;
                Distances[neighbour] = distance + cost;
                arrivals[neighbour] = link;
                roots[neighbour] = roots[node];
                queue.Enqueue(neighbour, distance + cost);
            }
        }
    }

    /// <summary>Infinite if it is not reached.</summary>
    public double DistanceOf(int node) => Distances[node];

    /// <summary>The last link of the way; null at a root, and if it is not reached.</summary>
    public int? LinkTo(int node) => arrivals[node] == None ? null : arrivals[node];

    /// <summary>Null if it is not reached.</summary>
    public int? RootOf(int node) => roots[node] == None ? null : roots[node];
}
