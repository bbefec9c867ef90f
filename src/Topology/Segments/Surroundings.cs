namespace RoadRel.Topology.Segments;

/// <summary>The roads within a short drive of a vertex, whichever way they run. Dijkstra's search, cut off at that distance.</summary>
internal sealed class Surroundings
{
    private readonly SegmentGraph graph;
    private readonly double limit;
    private readonly Dictionary<int, double> metresTo = [];

    public Surroundings(SegmentGraph graph, int centre, double metres)
    {
        (this.graph, limit) = (graph, metres);
        var open = new PriorityQueue<int, double>([(centre, 0)]);
        while (open.TryDequeue(out var vertex, out var distance) && distance <= limit)
        {
            if (!metresTo.TryAdd(vertex, distance))
                continue;
            foreach (var (segment, neighbour) in graph.Graph.At(vertex))
                open.Enqueue(neighbour, distance + graph.MetresOf(segment));
        }
    }

    public bool Contains(int vertex) => metresTo.ContainsKey(vertex);

    public bool Contains(int segment, double fraction)
    {
        var (from, to) = graph.VerticesOf(segment);
        return Reaches(from, fraction * graph.MetresOf(segment)) || Reaches(to, (1 - fraction) * graph.MetresOf(segment));
    }

    private bool Reaches(int vertex, double beyond) => metresTo.TryGetValue(vertex, out var metres) && metres + beyond <= limit;
}
