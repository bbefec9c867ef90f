using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Snapping;

/// <summary>Offers road lines to <see cref="PlaceSnapping"/>, and splits them where places join.</summary>
internal static class SegmentSnapping
{
    /// <param name="graph">The roads.</param>
    /// <param name="accessOf">That of each feature.</param>
    /// <param name="isClosed">Whether a segment is known to be closed.</param>
    public static PlaceSnapping Of(SegmentGraph graph, Func<int, Access> accessOf, Func<int, bool> isClosed) =>
        new(graph.Graph, graph.Index, segment => AccessTo(graph, segment, accessOf), isClosed);

    /// <summary>The roads with a vertex at each entrance in reach, and those vertices. O(n log n).</summary>
    public static (SegmentGraph Graph, int?[] Vertices) Split(SegmentGraph graph, IEnumerable<Entrance?> entrances)
    {
        var edit = new GraphEdit(graph);
        var vertices = entrances
            .Select(entrance => entrance is { IsInReach: true } at ? edit.VertexOn(at.Segment, at.Fraction) : (int?)null).ToList();
        var split = edit.Apply();
        return (split, [.. vertices.Select(vertex => vertex is null ? (int?)null : split.VertexAt(edit.PositionOf(vertex.Value)))]);
    }

    // One ordinary copy makes a segment ordinary, but a copy that omits a bridge does not undo it.
    private static Access AccessTo(SegmentGraph graph, int segment, Func<int, Access> accessOf)
    {
        var isOrdinary = false;
        var isStructure = false;
        foreach (var stroke in graph.StrokesOf(segment))
        {
            var access = accessOf(stroke.Feature);
            isOrdinary |= access != Access.AtJunctions;
            isStructure |= access == Access.AtEnds;
        }

        return !isOrdinary ? Access.AtJunctions : isStructure ? Access.AtEnds : Access.Open;
    }
}
