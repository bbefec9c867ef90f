using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Chains;

/// <summary>Merges segments into chains from junction to junction, in O(n).</summary>
internal sealed class ChainTracer
{
    private readonly SegmentGraph graph;
    private readonly bool[] isJunction;
    private readonly bool[] traced;
    private readonly int[] steps;
    private readonly List<Chain> chains = [];
    private int stepCount;

    private ChainTracer(SegmentGraph graph)
    {
        this.graph = graph;
        isJunction = [.. Enumerable.Range(0, graph.Points.Length).Select(vertex => !RunsThrough(vertex))];
        (traced, steps) = (new bool[graph.Graph.LinkCount], new int[graph.Graph.LinkCount]);
    }

    /// <summary>
    /// A junction is a vertex where other than two segments meet, where the permitted direction changes, or that is pinned.
    /// A ring without any gets one. One-way chains run the way that they are driven.
    /// </summary>
    public static List<Chain> Trace(SegmentGraph graph, IEnumerable<int> pinned)
    {
        var tracer = new ChainTracer(graph);
        foreach (var vertex in pinned)
            tracer.isJunction[vertex] = true;
        for (var vertex = 0; vertex < graph.Points.Length; vertex++)
        {
            if (tracer.isJunction[vertex])
                tracer.TraceFrom(vertex);
        }

        for (var segment = 0; segment < graph.Graph.LinkCount; segment++)
        {
            if (!tracer.traced[segment])
                tracer.TraceRing(segment);
        }

        return tracer.chains;
    }

    private bool RunsThrough(int vertex)
    {
        if (graph.Graph.At(vertex) is not [var first, var second])
            return false;
        var (one, other) = (graph.Graph.Links[first.Link], graph.Graph.Links[second.Link]);
        return one.OneWay == other.OneWay && (!one.OneWay || (one.To == vertex) != (other.To == vertex));
    }

    private void TraceFrom(int junction)
    {
        foreach (var arm in graph.Graph.At(junction))
        {
            if (traced[arm.Link] || !graph.Graph.Links[arm.Link].Leaves(junction))
                continue;
            var (first, segment, vertex) = (stepCount, arm.Link, arm.Neighbour);
            for (; ; (segment, vertex) = Onward(vertex, segment))
            {
                (traced[segment], steps[stepCount++]) = (true, segment);
                if (isJunction[vertex])
                    break;
            }

            chains.Add(new(junction, vertex, new(steps, first, stepCount - first)));
        }
    }

    // The vertex farthest in one direction is a corner of the ring wherever its line began and however it was cut.
    private void TraceRing(int start)
    {
        var corner = graph.VerticesOf(start).To;
        for (var (segment, vertex) = Onward(corner, start); segment != start; (segment, vertex) = Onward(vertex, segment))
            corner = graph.Points[vertex].Slant < graph.Points[corner].Slant ? vertex : corner;
        isJunction[corner] = true;
        TraceFrom(corner);
    }

    private (int Segment, int Vertex) Onward(int vertex, int arrivedBy)
    {
        var arms = graph.Graph.At(vertex);
        var (segment, neighbour) = arms[0].Link == arrivedBy ? arms[1] : arms[0];
        return (segment, neighbour);
    }
}
