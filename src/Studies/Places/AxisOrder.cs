using NetTopologySuite.Geometries;
using RoadRel.Ingest.Coordinates;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Places;

/// <summary>
/// Settles whether X is the easting, as in a GIS, or the northing, as Japan's surveyors write it, by where the points fall.
/// </summary>
internal static class AxisOrder
{
    private const int Sampled = 200;

    // Nearer than this, a point is on the road whatever the distance.
    private const double OnRoadMetres = 20;
    private const double ClearRatio = 3, TieRatio = 1.1;

    public static Phrase Taken(string file, bool xIsNorth) => new(
        $"{file}: X was taken as the {(xIsNorth ? "northing" : "easting")}.", $"{file}: X は{(xIsNorth ? "北" : "東")}向きの座標とみなしました。");

    /// <summary>The sites the other way round, if that puts them nearer the roads; else null.</summary>
    public static List<Site>? Swapped(InputReader reader, Input input, List<Site> sites, RoadNetwork network)
    {
        var open = sites.FindAll(site => site is { Position: not null, Swapped: not null });
        if (open.Count == 0 || !network.HasCoordinates)
            return null;
        var (points, segments) = (new List<LonLat>(), new List<(int, int)>());
        foreach (var shape in network.Links.Select(link => link.Shape).OfType<LineString>())
        {
            segments.AddRange(Enumerable.Range(points.Count, shape.NumPoints - 1).Select(point => (point, point + 1)));
            points.AddRange(shape.Coordinates.Select(LonLat.Of));
        }

        var roads = new SegmentIndex([.. points], [.. segments]);
        double Typical(Func<Site, LonLat?> position) => Math.Exp(open.Where((_, index) => index % (1 + (open.Count / Sampled)) == 0)
            .Average(site => Math.Log(OnRoadMetres + roads.Nearest(position(site)!.Value, _ => true)!.Value.Foot.Metres)));
        var ratio = Typical(site => site.Position) / Typical(site => site.Swapped);

        // In a tie the system's own order stands.
        var isJapanese = reader.Options.Crs is { } crs && CoordinateSystem.FromOption(crs).Name.Replace('_', ' ')
            .Contains("Japan", StringComparison.Ordinal);
        var swaps = ratio > (isJapanese ? 1 / TieRatio : ClearRatio);
        if (ratio is < ClearRatio and > 1 / ClearRatio && isJapanese)
        {
            reader.Warn(Taken(reader.NamesOf(input), swaps) + new Phrase(
                " The places lie about as near the roads with X and Y swapped. To be sure, name the columns easting and northing.",
                "X と Y を入れ替えても道路までの距離は同程度です。確実にするには、列名を easting と northing にしてください。"));
        }
        else if (swaps)
        {
            reader.Remark(Taken(reader.NamesOf(input), swaps));
        }

        return swaps ? sites.ConvertAll(site => site with { Position = site.Swapped ?? site.Position, Swapped = null }) : null;
    }
}
