using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Simplify;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Census.Areas;

/// <summary>The ground of one municipality, true to about 15 m. A query takes O(log n).</summary>
internal sealed class Area
{
    private const double ToleranceDegrees = 1.5e-4;

    private readonly (Envelope Bounds, IndexedPointInAreaLocator Locator)[] parts;

    /// <param name="polygons">At least one.</param>
    public Area(IEnumerable<Geometry> polygons)
    {
        var plain = polygons.Select(Simplified).OrderByDescending(polygon => polygon.Area).ToList();
        parts = [.. plain.Select(polygon => (polygon.EnvelopeInternal, new IndexedPointInAreaLocator(polygon)))];
        Middle = LonLat.Of(plain[0].InteriorPoint.Coordinate ?? plain[0].Coordinate);
        Outline = new(plain.SelectMany(LinearComponentExtracter.GetLines).Select(ring => ring.Coordinates.Select(LonLat.Of).ToList())
            .SelectMany(ring => ring.Zip(ring.Skip(1))));
    }

    public LonLat Middle { get; }

    public Outline Outline { get; }

    public bool Contains(LonLat position)
    {
        var point = position.ToCoordinate();
        return Array.Exists(parts, part => part.Bounds.Contains(point) && part.Locator.Locate(point) != Location.Exterior);
    }

    public bool IsNear(LonLat position, double metres) => Contains(position) || Outline.IsNear(position, metres);

    /// <summary>The position itself if it lies inside.</summary>
    public LonLat NearestTo(LonLat position) => Contains(position) ? position : Outline.NearestTo(position);

    private static Geometry Simplified(Geometry polygon) =>
        new DouglasPeuckerSimplifier(polygon) { DistanceTolerance = ToleranceDegrees, EnsureValidTopology = false }
            .GetResultGeometry() is { IsEmpty: false, Area: > 0 } plain ? plain : polygon;
}
