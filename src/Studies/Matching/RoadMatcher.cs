using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using RoadRel.Studies.Census;
using RoadRel.Studies.Hazards;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Matching;

/// <summary>
/// Finds the road that a shape means. A line means the stretch that it runs along, a point the nearest road within 50 m, and a polygon the
/// roads inside it. The roads are indexed once, and a match then costs time by the size of its shape. Threads take turns.
/// </summary>
internal sealed class RoadMatcher(Alignment roads)
{
    public const double PointMetres = 50;

    // A line counts as matched although its ends stick out by this much, or a tenth of it has no road.
    private const double SpareMetres = 30, SpareShare = 0.1;

    // A line shorter than this has no direction to speak of, and stands for a point.
    private const double ShortestLineMetres = 2;

    private readonly GroundLinks links = new(roads);
    private readonly Lock gate = new();

    /// <param name="shape">In longitude and latitude. It may have many parts, of any kinds.</param>
    /// <param name="route">What the shape's attributes say of its route, which decides between roads side by side.</param>
    public RoadMatch Match(Geometry shape, RoadRoute? route = null)
    {
        lock (gate)
            return Match(shape, route is null ? RouteLabel.None : new RouteLabel(route));
    }

    /// <summary>The nearest spot of any road; null if none is within so many metres.</summary>
    public LinkSpan? NearestSpot(LonLat position, double metres)
    {
        lock (gate)
            return Nearest(position, RouteLabel.None, metres) is [var spot] ? spot : null;
    }

    private RoadMatch Match(Geometry shape, RouteLabel label)
    {
        var spans = new List<LinkSpan>();
        var lacksPart = false;
        var lineMetres = 0.0;
        var followedMetres = 0.0;
        var offMetres = 0.0;
        void Add(List<LinkSpan> found)
        {
            spans.AddRange(found);
            lacksPart |= found.Count == 0;
        }

        foreach (var polygon in PolygonExtracter.GetPolygons(shape).Where(polygon => !polygon.IsEmpty))
            Add(Clipping.Of(roads, polygon, 0).Spans.ConvertAll(span => new LinkSpan(span.Link, span.StartKm, span.EndKm)));
        foreach (var point in PointExtracter.GetPoints(shape).Where(point => !point.IsEmpty))
            Add(Nearest(LonLat.Of(point.Coordinate), label));
        foreach (var part in LineStringExtracter.GetLines(shape).Where(part => !part.IsEmpty))
        {
            var line = new Course((LineString)part);
            if (line.Metres < ShortestLineMetres)
            {
                Add(Nearest(line.Points[0], label));
                continue;
            }

            var (found, followed, off) = new LineMatcher(links, label).Match(line);
            spans.AddRange(found);
            lineMetres += line.Metres;
            followedMetres += followed;
            offMetres = Math.Max(offMetres, off);
        }

        lacksPart |= lineMetres - followedMetres > Math.Max(SpareMetres, SpareShare * lineMetres);
        var merged = LinkSpan.Merge(spans);
        var status = merged.Count == 0 ? MatchStatus.Unmatched : lacksPart ? MatchStatus.Partly : MatchStatus.Matched;
        return new(merged, status, NameOf(merged))
        {
            LineKm = lineMetres / 1000,
            FollowedKm = followedMetres / 1000,
            OffMetres = offMetres,
        };
    }

    private List<LinkSpan> Nearest(LonLat position, RouteLabel route, double metres = PointMetres) =>
    [
        .. links.Near(position, metres, route)
            .OrderBy(road => road.Fit < RouteFit.Unknown ? road.Fit : RouteFit.Unknown).ThenBy(road => road.Metres).Take(1)
            .Select(road => links.SpanOf(road.Spot.Link, road.Spot.Metres, road.Spot.Metres)),
    ];

    private string NameOf(List<LinkSpan> spans) => spans
        .GroupBy(span => roads.Network.Links[span.Link].Name).Where(road => road.Key != "")
        .MaxBy(road => road.Sum(span => span.Km))?.Key ?? "";
}
