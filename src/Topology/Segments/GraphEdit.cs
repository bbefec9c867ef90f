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
    private readonly List<(int Segment, double From, double To, Stroke? Stroke)> spans = [];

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

    /// <summary>Removes all copies of a segment between two of its fractions, at which there must be vertices.</summary>
    public void Lift(int segment, double from, double to) => spans.Add((segment, from, to, null));

    /// <summary>Adds a copy of a segment from one of its fractions to another, at which there must be vertices.</summary>
    public void Lay(Stroke stroke, int segment, double from, double to) => spans.Add((segment, from, to, stroke));

    public SegmentGraph Apply()
    {
        if (spans.Count + newStrokes.Count + splits.Count + movedTo.Count + removed.Count == 0)
            return graph;
        LonLat[] points = [.. graph.Points, .. newPoints];
        foreach (var vertex in movedTo.Keys.ToArray())
            points[vertex] = PositionOf(Destination(vertex));

        splits.Sort();
        var strokes = new List<Stroke>(graph.Strokes.Length + (2 * splits.Count) + newStrokes.Count);
        var spansOf = spans.ToLookup(span => span.Segment);
        for (int segment = 0, next = 0; segment < graph.Graph.LinkCount; segment++)
        {
            var first = next;
            while (next < splits.Count && splits[next].Segment == segment)
                next++;
            CopyInParts(segment, first, next, spans.Count > 0 && spansOf.Contains(segment) ? [.. spansOf[segment]] : [], strokes);
        }

        strokes.AddRange(newStrokes);
        return SegmentGraph.Join(points, CollectionsMarshal.AsSpan(strokes), graph.IsDirected);
    }

    private void CopyInParts(
        int segment, int firstSplit, int endSplit, ReadOnlySpan<(int Segment, double From, double To, Stroke? Stroke)> changes,
        List<Stroke> strokes)
    {
        var (start, end) = graph.VerticesOf(segment);
        var range = graph.StrokeRange(segment);
        for (var (split, from, before) = (firstSplit, start, 0.0); split <= endSplit; split++)
        {
            var (to, after) = split < endSplit ? (splits[split].Vertex, splits[split].Fraction) : (end, 1);
            var (middle, isLifted) = ((before + after) / 2, false);
            Stroke Part(Stroke stroke, bool isAlong) =>
                isAlong ? stroke with { From = from, To = to } : stroke with { From = to, To = from };
            foreach (var change in changes)
            {
                if (middle < Math.Min(change.From, change.To) || middle > Math.Max(change.From, change.To))
                    continue;
                isLifted |= change.Stroke is null;
                if (change.Stroke is { } laid)
                    strokes.Add(Part(laid, change.From < change.To));
            }

            for (var copy = range.First; copy < range.End && !isLifted; copy++)
            {
                if (!removed.Contains(copy))
                    strokes.Add(Part(graph.Strokes[copy], graph.Strokes[copy].From == start));
            }

            (from, before) = (to, after);
        }
    }

    private int? EndAt(int segment, double fraction)
    {
        var (from, to) = graph.VerticesOf(segment);
        return Math.Min(fraction, 1 - fraction) * graph.MetresOf(segment) > SegmentGraph.SamePointMetres
            ? null
            : fraction < 0.5 ? from : to;
    }

    /// <summary>The vertex onto which one has been moved, or else itself.</summary>
    public int Destination(int vertex)
    {
        var last = vertex;
        while (movedTo.TryGetValue(last, out var next))
            last = next;
        if (last != vertex)
            movedTo[vertex] = last;
        return last;
    }
}
