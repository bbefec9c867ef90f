using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Strtree;

namespace RoadRel.Topology.Ground;

/// <summary>Polygons with codes, such as municipalities. A segment is shared among them in O(log n) for each border it crosses.</summary>
internal sealed class Districts
{
    // An overlap is measured at so many points across, and as many down.
    private const int Probes = 10;

    private readonly List<Part> parts = [];
    private readonly STRtree<Part> areas = new();
    private readonly List<string> codeOfBorder = [];
    private readonly SegmentIndex borders;
    private readonly List<int> nearby = [];

    public Districts(IEnumerable<(string Code, Geometry Shape)> districts)
    {
        var (points, segments) = (new List<LonLat>(), new List<(int, int)>());
        var polygons = districts.SelectMany(district => PolygonExtracter.GetPolygons(district.Shape)
            .Where(polygon => !polygon.IsEmpty).Select(polygon => (district.Code, Shape: polygon)));
        foreach (var (code, polygon) in polygons.OrderBy(polygon => LonLat.Of(polygon.Shape.Coordinate).CurveKey))
        {
            parts.Add(new(code, polygon.Area, polygon.EnvelopeInternal, new(polygon)));
            areas.Insert(polygon.EnvelopeInternal, parts[^1]);
            foreach (var ring in LinearComponentExtracter.GetLines(polygon).Where(ring => !ring.IsEmpty))
            {
                segments.AddRange(Enumerable.Range(points.Count, ring.NumPoints - 1).Select(point => (point, point + 1)));
                codeOfBorder.AddRange(Enumerable.Repeat(code, ring.NumPoints - 1));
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

    /// <summary>The code of the nearest border, if one is within reach.</summary>
    public string? CodeOfBorderNear(LonLat position, double metres) =>
        borders.Nearest(position, _ => true, metres) is { } border ? codeOfBorder[border.Segment] : null;

    /// <summary>Whether any border may pass through a box.</summary>
    public bool MayDivide(Box box)
    {
        borders.Search(box, nearby);
        return nearby.Count > 0;
    }

    /// <summary>Each two codes whose polygons overlap, with about the share of the smaller district that lies in both.</summary>
    public IEnumerable<(string One, string Other, double Share)> Overlaps()
    {
        var sizes = parts.AggregateBy(part => part.Code, 0.0, (sum, part) => sum + part.Area).ToDictionary();
        return parts
            .SelectMany(part => areas.Query(part.Bounds), (one, other) => (One: one, Other: other))
            .Where(both => string.CompareOrdinal(both.One.Code, both.Other.Code) < 0)
            .AggregateBy(both => (One: both.One.Code, Other: both.Other.Code), 0.0, (sum, both) => sum + Shared(both.One, both.Other))
            .Where(codes => codes.Value > 0)
            .Select(codes => (codes.Key.One, codes.Key.Other, codes.Value / Math.Min(sizes[codes.Key.One], sizes[codes.Key.Other])));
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

    // By points, since an overlay of polygons fails on the invalid ones that real files hold.
    private static double Shared(Part one, Part other)
    {
        var box = one.Bounds.Intersection(other.Bounds);
        var inside = 0;
        for (var probe = 0; probe < Probes * Probes && box.Area > 0; probe++)
        {
            var (row, column) = Math.DivRem(probe, Probes);
            var point = new Coordinate(box.MinX + (box.Width * (column + 0.5) / Probes), box.MinY + (box.Height * (row + 0.5) / Probes));
            if (one.Locator.Locate(point) == Location.Interior && other.Locator.Locate(point) == Location.Interior)
                inside++;
        }

        // A single point may have hit a sliver along a shared border.
        return inside > 1 ? box.Area * inside / (Probes * Probes) : 0;
    }

    private sealed record Part(string Code, double Area, Envelope Bounds, IndexedPointInAreaLocator Locator);
}
