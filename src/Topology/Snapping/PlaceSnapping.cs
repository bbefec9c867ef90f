using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Snapping;

/// <summary>Where a place joins the roads.</summary>
/// <param name="Vertex">The vertex there; null if the place is too far from any road.</param>
/// <param name="Metres">The distance to that road.</param>
/// <param name="IsForced">Whether one cannot really get onto the road there.</param>
internal readonly record struct SnappedPoint(int? Vertex, double Metres, bool IsForced = false);

/// <summary>What a feature is to someone who stands beside it.</summary>
internal enum Access
{
    Open,

    /// <summary>A bridge, a tunnel or a ferry, which is entered at its ends.</summary>
    AtEnds,

    /// <summary>An expressway, which is entered at its junctions, and only by those who have no ordinary road.</summary>
    AtJunctions,
}

/// <summary>Joins places to the nearest point where one can get onto a road. O(log n) a place, and one rebuilding of the graph.</summary>
/// <param name="graph">The roads.</param>
/// <param name="accessOf">That of each feature.</param>
/// <param name="reachMetres">How far a place may be from its road.</param>
internal sealed class PlaceSnapping(SegmentGraph graph, Func<int, Access> accessOf, double reachMetres)
{
    // In a map of every street, a scrap of road that leads nowhere is a car park behind a private drive.
    private const int ScrapVertices = 200;
    private const double DetourMetres = 300;

    private readonly Lazy<Components> parts = new(() => new(graph.Graph));

    /// <summary>Whether a place passes over a scrap of road for the network a little farther off.</summary>
    public bool AvoidsScraps { get; init; }

    /// <summary>Whether a segment is known to be closed, so that no place joins it while an open road is within reach.</summary>
    public Func<int, bool>? IsClosed { get; init; }

    public (SegmentGraph Graph, SnappedPoint[] Points) Attach(IReadOnlyList<LonLat> places)
    {
        var edit = new GraphEdit(graph);
        var hasOpenRoad = Enumerable.Range(0, graph.Graph.LinkCount).Any(segment => AccessTo(segment) == Access.Open);
        var feet = places.Select(place =>
        {
            var entrance = hasOpenRoad ? Entrance(place) : null;
            var (segment, foot) = entrance ?? graph.Index.Nearest(place, other => !hasOpenRoad || AccessTo(other) == Access.Open)!.Value;
            var metres = Ellipsoid.Metres(place, graph.PointOn(segment, foot.Fraction));
            var vertex = metres <= reachMetres ? edit.VertexOn(segment, foot.Fraction) : (int?)null;
            return (Position: vertex is null ? (LonLat?)null : edit.PositionOf(vertex.Value), metres,
                IsForced: !hasOpenRoad && (vertex >= graph.Points.Length || (vertex is { } old && graph.Graph.At(old).Length == 2)));
        }).ToList();

        var split = edit.Apply();
        return (split,
            [.. feet.Select(
                foot => new SnappedPoint(foot.Position is { } position ? split.VertexAt(position) : null, foot.metres, foot.IsForced))]);
    }

    private (int Segment, Foot Foot)? Entrance(LonLat place)
    {
        bool IsUsable(int segment) => AccessTo(segment) == Access.Open && IsClosed?.Invoke(segment) != true;

        var road = graph.Index.Nearest(place, IsUsable, reachMetres);
        if (AvoidsScraps && road is var (nearest, foot) && IsScrap(nearest))
        {
            road = graph.Index.Nearest(place, other => IsUsable(other) && !IsScrap(other),
                Math.Min(reachMetres, foot.Metres + DetourMetres)) ?? road;
        }

        return End(place, Access.AtEnds, road?.Foot.Metres ?? reachMetres) ?? road ?? End(place, Access.AtJunctions, reachMetres);
    }

    private bool IsScrap(int segment) =>
        graph.VerticesOf(segment).From is var vertex && parts.Value.SizeOf(vertex) < ScrapVertices && !parts.Value.IsInLargest(vertex);

    // The nearest dead end of a road of one kind, or of an expressway the nearest junction too.
    private (int Segment, Foot Foot)? End(LonLat place, Access access, double metres)
    {
        var (plane, nearby) = (new LocalPlane(place), new List<int>());
        graph.Index.Search(plane.Around(metres), nearby);
        return nearby.Where(segment => AccessTo(segment) == access && IsClosed?.Invoke(segment) != true)
            .SelectMany(segment =>
                new[] { (segment, End: 0, Vertex: graph.VerticesOf(segment).From), (segment, End: 1, Vertex: graph.VerticesOf(segment).To) })
            .Where(end => graph.IsDeadEnd(end.Vertex) || (access == Access.AtJunctions && graph.Graph.At(end.Vertex).Length > 2))
            .Select(end => ((int Segment, Foot Foot)?)(end.segment, new(end.End, plane.MetresTo(graph.Points[end.Vertex]))))
            .Where(end => end!.Value.Foot.Metres < metres).MinBy(end => end!.Value.Foot.Metres);
    }

    // One ordinary copy makes a segment ordinary, but a copy that omits a bridge does not undo it.
    private Access AccessTo(int segment)
    {
        var (isOrdinary, isStructure) = (false, false);
        foreach (var stroke in graph.StrokesOf(segment))
        {
            var access = accessOf(stroke.Feature);
            (isOrdinary, isStructure) = (isOrdinary || access != Access.AtJunctions, isStructure || access == Access.AtEnds);
        }

        return !isOrdinary ? Access.AtJunctions : isStructure ? Access.AtEnds : Access.Open;
    }
}
