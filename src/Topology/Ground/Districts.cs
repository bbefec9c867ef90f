using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Strtree;

namespace RoadRel.Topology.Ground;

/// <summary>Polygons with codes, such as municipalities. A segment is shared among them in O(log n) for each border it crosses.</summary>
internal sealed class Districts
{
    private readonly STRtree<(string Code, double Area, IndexedPointInAreaLocator Locator)> areas = new();
    private readonly SegmentIndex borders;
    private readonly List<int> nearby = [];

    public Districts(IEnumerable<(string Code, Geometry Shape)> districts)
    {
        var (points, segments) = (new List<LonLat>(), new List<(int, int)>());
        var polygons = districts.SelectMany(district => PolygonExtracter.GetPolygons(district.Shape)
            .Where(polygon => !polygon.IsEmpty).Select(polygon => (district.Code, Shape: polygon)));
        foreach (var (code, polygon) in polygons.OrderBy(polygon => LonLat.Of(polygon.Shape.Coordinate).CurveKey))
        {
            areas.Insert(polygon.EnvelopeInternal, (code, polygon.Area, new IndexedPointInAreaLocator(polygon)));
            foreach (var ring in LinearComponentExtracter.GetLines(polygon).Where(ring => !ring.IsEmpty))
            {
                segments.AddRange(Enumerable.Range(points.Count, ring.NumPoints - 1).Select(point => (point, point + 1)));
                points.AddRange(ring.Coordinates.Select(LonLat.Of));
            }
        }

        borders = new([.. points], [.. segments]);
    }

    /// <summary>The code at a position. Where polygons overlap, as a city and its wards do, the smallest wins.</summary>
    public string? CodeAt(LonLat position)
    {
        var point = position.ToCoordinate();
        return areas.Query(new Envelope(point)).Where(area => area.Locator.Locate(point) != Location.Exterior)
            .OrderBy(area => area.Area).ThenBy(area => area.Code, StringComparer.Ordinal).Select(area => area.Code).FirstOrDefault();
    }

    /// <summary>The districts that a segment runs through, in order, each with its share of the length; null outside them all.</summary>
    public List<(string? Code, double Share)> Along(LonLat from, LonLat to)
    {
        borders.Search(Box.Of(from, to), nearby);
        var cuts = nearby.Select(border => borders.Crossing(from, to, border)?.Line ?? 0).Append(1).Order();
        var (shares, done) = (new List<(string?, double)>(), 0.0);
        foreach (var cut in cuts)
        {
            if (cut > done)
                shares.Add((CodeAt(from.Toward(to, (done + cut) / 2)), cut - done));
            done = cut;
        }

        return shares;
    }
}
