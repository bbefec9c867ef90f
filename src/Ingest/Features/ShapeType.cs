using NetTopologySuite.Geometries;

namespace RoadRel.Ingest.Features;

/// <summary>The types of ISO 13249-3, by the numbers that well-known binary and FlatGeobuf give them.</summary>
internal enum ShapeType
{
    Geometry,
    Point,
    LineString,
    Polygon,
    MultiPoint,
    MultiLineString,
    MultiPolygon,
    GeometryCollection,
    CircularString,
    CompoundCurve,
    CurvePolygon,
    MultiCurve,
    MultiSurface,
    Curve,
    Surface,
    PolyhedralSurface,
    Tin,
    Triangle,
}

/// <summary>Builds each type from straight lines, since NetTopologySuite has no curves.</summary>
internal static class ShapeTypes
{
    private static LenientFactory Factory => LenientFactory.Instance;

    public static ShapeKind? Kind(this ShapeType type) => type switch
    {
        ShapeType.Point or ShapeType.MultiPoint => ShapeKind.Points,
        ShapeType.LineString or ShapeType.MultiLineString or ShapeType.CircularString or ShapeType.CompoundCurve or ShapeType.MultiCurve
            or ShapeType.Curve => ShapeKind.Lines,
        ShapeType.Geometry or ShapeType.GeometryCollection or > ShapeType.Triangle => null,
        _ => ShapeKind.Polygons,
    };

    /// <summary>Whether it is one run of vertices, as opposed to being made of parts.</summary>
    public static bool IsRun(this ShapeType type) => type is ShapeType.Point or ShapeType.LineString or ShapeType.CircularString;

    /// <exception cref="FormatException">The vertices do not make one.</exception>
    public static Geometry Through(this ShapeType type, Coordinate[] vertices) => (type, vertices) switch
    {
        (ShapeType.Point, [] or [{ X: double.NaN, Y: double.NaN }]) => Factory.CreatePoint(),
        (ShapeType.Point, [var only]) => Factory.CreatePoint(only),
        (ShapeType.LineString, _) => Factory.CreateLineString(vertices),
        (ShapeType.CircularString, _) => Factory.CreateLineString(Arcs.Through(vertices)),
        _ => throw new FormatException(),
    };

    /// <exception cref="FormatException">The parts do not make one.</exception>
    public static Geometry Of(this ShapeType type, List<Geometry> parts)
    {
        if (type is not (ShapeType.CompoundCurve or ShapeType.Polygon or ShapeType.CurvePolygon or ShapeType.Triangle))
            return type > ShapeType.Triangle ? throw new FormatException() : Factory.CreateGeometryCollection([.. parts]);
        var lines = parts.ConvertAll(part => part is LineString line ? line.Coordinates : throw new FormatException());
        if (type == ShapeType.CompoundCurve)
        {
            var joined = new List<Coordinate>();
            foreach (var line in lines)
                joined.AddRange(line.AsSpan(joined.Count > 0 && line.Length > 0 && line[0].Equals2D(joined[^1]) ? 1 : 0));
            return Factory.CreateLineString([.. joined]);
        }

        return lines.ConvertAll(Factory.RingThrough) is [{ } outline, .. var holes]
            ? Factory.CreatePolygon(outline, [.. holes.OfType<LinearRing>()])
            : Factory.CreatePolygon();
    }
}
