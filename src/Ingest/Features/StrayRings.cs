using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace RoadRel.Ingest.Features;

/// <summary>
/// Mends polygons that list all their outlines as the rings of one. A ring outside its shell is no hole, but a further part.
/// </summary>
internal static class StrayRings
{
    // With more holes than this, an index of the shell pays.
    private const int FewHoles = 8;

    public static Geometry AsParts(Geometry shape)
    {
        if (shape is not IPolygonal)
            return shape;
        var polygons = Enumerable.Range(0, shape.NumGeometries).Select(part => (Polygon)shape.GetGeometryN(part));
        return polygons.Any(HasStrays)
            ? shape.Factory.BuildGeometry(polygons.SelectMany(polygon => HasStrays(polygon) ? Nested(polygon) : [polygon]))
            : shape;
    }

    private static bool HasStrays(Polygon polygon)
    {
        if (polygon.NumInteriorRings == 0 || !double.IsFinite(polygon.Area))
            return false;
        var shell = polygon.Shell;
        Func<Coordinate, Location> locate = polygon.NumInteriorRings > FewHoles
            ? new IndexedPointInAreaLocator(shell).Locate
            : vertex => PointLocation.LocateInRing(vertex, shell.CoordinateSequence);
        return polygon.Holes.Any(hole => !hole.Coordinates.Any(vertex => locate(vertex) == Location.Interior)
            && hole.Coordinates.Any(vertex => locate(vertex) == Location.Exterior));
    }

    // From the largest ring down, each is a hole of the smallest ring around it, unless that is a hole itself.
    private static List<Polygon> Nested(Polygon polygon)
    {
        var rings = polygon.Holes.Prepend(polygon.Shell).OrderByDescending(ring => Area.OfRing(ring.CoordinateSequence)).ToList();

        // By ring: its holes, or null if it is one.
        var holes = new List<LinearRing>?[rings.Count];
        for (var index = 0; index < rings.Count; index++)
        {
            var ring = rings[index];
            var around = rings.FindLastIndex(Math.Max(0, index - 1), index, outer => Holds(outer, ring));
            if (around >= 0 && holes[around] is { } siblings)
                siblings.Add(ring);
            else
                holes[index] = [];
        }

        return [.. rings.Zip(holes).Where(part => part.Second is not null)
            .Select(part => polygon.Factory.CreatePolygon(part.First, [.. part.Second!]))];
    }

    private static bool Holds(LinearRing outer, LinearRing inner) => outer.EnvelopeInternal.Covers(inner.EnvelopeInternal)
        && inner.Coordinates.Any(vertex => PointLocation.LocateInRing(vertex, outer.CoordinateSequence) == Location.Interior);
}
