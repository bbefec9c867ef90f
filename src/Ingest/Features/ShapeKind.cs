using NetTopologySuite.Geometries;

namespace RoadRel.Ingest.Features;

/// <summary>A kind of geometry, numbered by its dimension.</summary>
internal enum ShapeKind
{
    Points,
    Lines,
    Polygons,

    /// <summary>Only to ask for: the layers with points and those with outlines of such places, or else the layers with polygons.</summary>
    PointsOrPolygons,

    /// <summary>Only to ask for: all that the layers with polygons hold, or else the layers of points and lines.</summary>
    Any,

    /// <summary>Only to ask for: the points, lines and polygons of all layers, of which there may be none.</summary>
    Mixed,
}

internal static class ShapeKinds
{
    public static Phrase Name(this ShapeKind kind) => kind switch
    {
        ShapeKind.Points => new("points", "ポイント"),
        ShapeKind.Lines => new("lines", "ライン"),
        ShapeKind.Polygons => new("polygons", "ポリゴン"),
        ShapeKind.Any or ShapeKind.Mixed => new("shapes", "図形"),
        _ => new("points or polygons", "ポイントやポリゴン"),
    };

    public static ShapeKind KindOf(Geometry shape) => (ShapeKind)Math.Max(0, (int)shape.Dimension);

    /// <summary>The parts of this kind as one geometry, or null. A line that stays on one spot is not a line.</summary>
    public static Geometry? PartsOf(this ShapeKind kind, Geometry shape)
    {
        if (kind == ShapeKind.PointsOrPolygons)
            return ShapeKind.Points.PartsOf(shape) ?? ShapeKind.Polygons.PartsOf(shape);
        if (kind == ShapeKind.Mixed)
            return shape.IsEmpty ? null : shape;
        if (kind == ShapeKind.Any)
            return ShapeKind.Polygons.PartsOf(shape) ?? ShapeKind.Lines.PartsOf(shape) ?? ShapeKind.Points.PartsOf(shape);
        if (shape is not GeometryCollection)
            return KindOf(shape) == kind && !IsVoid(shape) ? shape : null;
        var parts = new List<Geometry>();
        for (var index = 0; index < shape.NumGeometries; index++)
        {
            var kept = kind.PartsOf(shape.GetGeometryN(index));
            for (var part = 0; part < kept?.NumGeometries; part++)
                parts.Add(kept.GetGeometryN(part));
        }

        return parts.Count switch { 0 => null, 1 => parts[0], _ => shape.Factory.BuildGeometry(parts) };
    }

    private static bool IsVoid(Geometry part) => part.IsEmpty || (part is LineString && part.Length == 0);
}
