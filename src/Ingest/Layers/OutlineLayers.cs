using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using RoadRel.Ingest.Features;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Layers;

/// <summary>
/// Tells whether a layer of polygons holds the same subject as a layer of points beside it, as the grounds of hospitals do beside
/// clinics, or another, as municipalities do beside towns.
/// </summary>
internal static partial class OutlineLayers
{
    private const int Sampled = 100;
    private const double WidestMetres = 2000;
    private const double WidestDegrees = 0.02;

    /// <summary>Whether their names differ only by a word for the shape, as health_points and health_polygons do.</summary>
    public static bool IsNamedAfter(StoredLayer polygons, StoredLayer points) =>
        Subject(polygons.Title).Equals(Subject(points.Title), StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the polygons have the size of premises, and mostly the attributes of the points.</summary>
    public static bool IsLike(StoredLayer polygons, StoredLayer points)
    {
        var arePremises = polygons.Records().Take(Sampled).All(record => record.Shape is null || IsSmall(record.Shape.EnvelopeInternal));
        var fields = polygons.Description.Fields;
        return arePremises && 2 * fields.Count(field => points.Description.IndexOf(field) >= 0) >= fields.Count;
    }

    private static bool IsSmall(Envelope box) => box.MaxExtent < (LonLat.AreDegrees(box.MinX, box.MinY) ? WidestDegrees : WidestMetres);

    private static string Subject(string title) => string.Concat(ShapeWord().Replace(title, "").Where(char.IsLetterOrDigit));

    // Geofabrik marks its layers of areas with _a.
    [GeneratedRegex("(?<![a-z])(?:(?:multi)?(?:point|polygon)s?|pts?|poly|areas?|nodes?|ways?|a)(?![a-z])|ポイント|ポリゴン|[点面]$",
        RegexOptions.IgnoreCase)]
    private static partial Regex ShapeWord();
}
