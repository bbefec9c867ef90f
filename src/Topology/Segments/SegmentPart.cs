namespace RoadRel.Topology.Segments;

/// <summary>Some of the segments of a graph, as a graph whose vertices keep their numbers. O(n).</summary>
internal sealed class SegmentPart
{
    private readonly List<int> wholeStrokes = [];

    public SegmentPart(SegmentGraph whole, IReadOnlyList<bool> isKept)
    {
        var kept = Enumerable.Range(0, whole.Graph.LinkCount).Where(segment => isKept[segment]).ToList();
        Graph = new(whole.Points, [.. kept.SelectMany(segment => whole.StrokesOf(segment).ToArray())], whole.IsDirected);

        // Segments keep their order, but the copies of one may not.
        foreach (var (segment, wholeSegment) in kept.Index())
        {
            foreach (var stroke in Graph.StrokesOf(segment))
                wholeStrokes.Add(whole.StrokeRange(wholeSegment).First + whole.StrokesOf(wholeSegment).IndexOf(stroke));
        }
    }

    public SegmentGraph Graph { get; }

    /// <summary>The index that a stroke has in the whole graph.</summary>
    public int WholeStrokeOf(int stroke) => wholeStrokes[stroke];
}
