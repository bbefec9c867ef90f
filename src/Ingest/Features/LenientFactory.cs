using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Implementation;

namespace RoadRel.Ingest.Features;

/// <summary>Accepts a line of one vertex, which would otherwise make a whole file unreadable. It becomes a line of no length.</summary>
internal sealed class LenientFactory : GeometryFactory
{
    public static LenientFactory Instance { get; } = new();

    public override LineString CreateLineString(CoordinateSequence coordinates) => base.CreateLineString(coordinates?.Count == 1
        ? new CoordinateArraySequence([coordinates.GetCoordinateCopy(0), coordinates.GetCoordinateCopy(0)])
        : coordinates);

    /// <summary>The ring through the vertices, closed if it was not; null if they are too few.</summary>
    public LinearRing? RingThrough(Coordinate[] vertices)
    {
        if (vertices.Length > 0 && !vertices[0].Equals2D(vertices[^1]))
            vertices = [.. vertices, vertices[0].Copy()];
        return vertices.Length < 4 ? null : CreateLinearRing(vertices);
    }
}
