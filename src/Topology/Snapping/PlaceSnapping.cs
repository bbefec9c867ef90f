using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Snapping;

/// <summary>Where a place joins the roads.</summary>
/// <param name="Vertex">The vertex there; null if the place is too far from any road.</param>
/// <param name="Metres">The distance to that road.</param>
internal readonly record struct SnappedPoint(int? Vertex, double Metres);

/// <summary>Joins places to the nearest point of a road. O(log n) a place, and one rebuilding of the graph.</summary>
internal static class PlaceSnapping
{
    /// <summary>An ordinary road within reach is preferred to an expressway, which cannot be entered just anywhere.</summary>
    public static (SegmentGraph Graph, SnappedPoint[] Points) Attach(
        SegmentGraph graph, IReadOnlyList<LonLat> places, Func<int, bool> isExpresswayFeature, double reachMetres)
    {
        var edit = new GraphEdit(graph);
        var feet = places.Select(place =>
        {
            var (segment, foot) = (graph.Index.Nearest(place, IsOrdinary, reachMetres) ?? graph.Index.Nearest(place, _ => true))!.Value;
            var metres = Ellipsoid.Metres(place, graph.PointOn(segment, foot.Fraction));
            return (Position: metres <= reachMetres ? edit.PositionOf(edit.VertexOn(segment, foot.Fraction)) : (LonLat?)null, metres);
        }).ToList();
        var split = edit.Apply();
        return (split,
            [.. feet.Select(foot => new SnappedPoint(foot.Position is { } position ? split.VertexAt(position) : null, foot.metres))]);

        bool IsOrdinary(int segment)
        {
            foreach (var stroke in graph.StrokesOf(segment))
            {
                if (!isExpresswayFeature(stroke.Feature))
                    return true;
            }

            return false;
        }
    }
}
