using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace RoadRel.Export.Layers;

internal static class Rings
{
    /// <summary>A polygon's outline, anticlockwise, and then its holes, clockwise.</summary>
    public static Geometry[] Of(Polygon polygon) =>
        [Wound(polygon.Shell, anticlockwise: true), .. polygon.Holes.Select(hole => Wound(hole, anticlockwise: false))];

    private static Geometry Wound(Geometry ring, bool anticlockwise) =>
        Orientation.IsCCW(ring.Coordinates) == anticlockwise ? ring : ring.Reverse();
}
