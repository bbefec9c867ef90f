using RoadRel.Topology.Paths;

namespace RoadRel.Topology.Segments;

/// <summary>The roads within a short drive of a vertex, whichever way they run.</summary>
internal sealed class Surroundings
{
    private readonly SegmentGraph graph;
    private readonly double limit;
    private readonly Dictionary<int, double> metresTo;

    public Surroundings(SegmentGraph graph, int centre, double metres)
    {
        this.graph = graph;
        limit = metres;
        metresTo = NearestFirst
            .From(centre, vertex => graph.Graph.At(vertex).ToArray().Select(arm => (arm.Neighbour, graph.MetresOf(arm.Link))))
            .TakeWhile(near => near.Distance <= metres).ToDictionary();
    }

    public bool Contains(int vertex) => metresTo.ContainsKey(vertex);

    public bool Contains(int segment, double fraction)
    {
        var (from, to) = graph.VerticesOf(segment);
        return Reaches(from, fraction * graph.MetresOf(segment)) || Reaches(to, (1 - fraction) * graph.MetresOf(segment));
    }

    private bool Reaches(int vertex, double beyond) => metresTo.TryGetValue(vertex, out var metres) && metres + beyond <= limit;
}
