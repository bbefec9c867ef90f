using System.Runtime.InteropServices;
using RoadRel.Topology.Ground;

namespace RoadRel.Topology.Segments;

/// <summary>Changes to a <see cref="SegmentGraph"/> that are all decided on the graph as it was, then applied at once.</summary>
internal sealed class GraphEdit(SegmentGraph graph)
{
    private readonly List<LonLat> newPoints = [];
    private readonly List<Stroke> newStrokes = [];
    private readonly List<(int Segment, double Fraction, int Vertex)> splits = [];
    private readonly Dictionary<int, int> movedTo = [];
    private readonly HashSet<int> removed = [];

    public LonLat PositionOf(int vertex) => vertex < graph.Points.Length ? graph.Points[vertex] : newPoints[vertex - graph.Points.Length];

    /// <summary>The vertex some way along a segment: one of its ends if that is the same point, else a new one.</summary>
    public int VertexOn(int segment, double fraction)
    {
        if (EndAt(segment, fraction) is { } end)
            return end;
        newPoints.Add(graph.PointOn(segment, fraction));
        var vertex = graph.Points.Length + newPoints.Count - 1;
        splits.Add((segment, fraction, vertex));
        return vertex;
    }

    /// <summary>Leads a segment through a vertex that lies on it.</summary>
    public void LeadThrough(int segment, double fraction, int vertex)
    {
        if (EndAt(segment, fraction) is { } end)
            Move(vertex, end);
        else
            splits.Add((segment, fraction, vertex));
    }

    /// <summary>Moves a vertex, with all that was moved onto it, onto another.</summary>
    public void Move(int vertex, int onto)
    {
        (vertex, onto) = (Destination(vertex), Destination(onto));
        if (vertex != onto)
            movedTo[vertex] = onto;
    }

    /// <summary>Carries the road that ends at a dead end on to another vertex.</summary>
    public void Extend(int deadEnd, int to)
    {
        foreach (var stroke in graph.StrokesOf(graph.Graph.At(deadEnd)[0].Link))
            newStrokes.Add(stroke.To == deadEnd ? stroke with { From = deadEnd, To = to } : stroke with { From = to, To = deadEnd });
    }

    /// <summary>Removes one copy of a segment, given by its index in <see cref="SegmentGraph.Strokes"/>.</summary>
    public void RemoveStroke(int stroke) => removed.Add(stroke);

    public SegmentGraph Apply()
    {
        if (newStrokes.Count + splits.Count + movedTo.Count + removed.Count == 0)
            return graph;
        LonLat[] points = [.. graph.Points, .. newPoints];
        foreach (var vertex in movedTo.Keys.ToArray())
            points[vertex] = PositionOf(Destination(vertex));

        splits.Sort();
        var strokes = new List<Stroke>(graph.Strokes.Length + (2 * splits.Count) + newStrokes.Count);
        for (int segment = 0, next = 0; segment < graph.Graph.LinkCount; segment++)
        {
            var first = next;
            while (next < splits.Count && splits[next].Segment == segment)
                next++;
            CopyInParts(segment, first, next, strokes);
        }

        strokes.AddRange(newStrokes);
        return SegmentGraph.Join(points, CollectionsMarshal.AsSpan(strokes));
    }

    private void CopyInParts(int segment, int firstSplit, int endSplit, List<Stroke> strokes)
    {
        var (start, end) = graph.VerticesOf(segment);
        var range = graph.StrokeRange(segment);
        for (var copy = range.First; copy < range.End; copy++)
        {
            if (removed.Contains(copy))
                continue;
            var stroke = graph.Strokes[copy];
            for (int split = firstSplit, from = start; split <= endSplit; split++)
            {
                var to = split < endSplit ? splits[split].Vertex : end;
                strokes.Add(stroke.From == start ? stroke with { From = from, To = to } : stroke with { From = to, To = from });
                from = to;
            }
        }
    }

    private int? EndAt(int segment, double fraction)
    {
        var (from, to) = graph.VerticesOf(segment);
        return Math.Min(fraction, 1 - fraction) * graph.MetresOf(segment) > SegmentGraph.SamePointMetres
            ? null
            : fraction < 0.5 ? from : to;
    }

    private int Destination(int vertex)
    {
        var last = vertex;
        while (movedTo.TryGetValue(last, out var next))
            last = next;
        if (last != vertex)
            movedTo[vertex] = last;
        return last;
    }
}
