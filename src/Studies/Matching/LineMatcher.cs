using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Matching;

/// <summary>Turns one line into the spans of road that it runs along, without roads that it only crosses or overshoots into.</summary>
internal sealed class LineMatcher(GroundLinks links, RouteLabel route)
{
    private const double JumpMetres = 400;
    private const double OvershootMetres = 20;

    // A line with vertices this far apart may give only the ends of a stretch, between which the road winds.
    private const double ChordMetres = 150, ChordEndMetres = 100, MostWinding = 5;

    private readonly SpotRoutes routes = new(links, JumpMetres);

    /// <summary>The spans, how many metres of the line they account for, and how far off they lie.</summary>
    public (List<LinkSpan> Spans, double FollowedMetres, double OffMetres) Match(Course line)
    {
        if (ThroughVertices(line) is { } legs)
            return (SpansOf(legs, OvershootMetres), line.Metres, 0);

        var spans = new List<LinkSpan>();
        var followed = 0.0;
        var farthest = 0.0;
        foreach (var run in new LineFollower(links, route, routes).Follow(line).Where(run => !IsChance(run, line)))
        {
            var driven = run.Zip(run.Skip(1)).SelectMany(step => routes.Legs(step.First.Road.Spot, step.Second.Road.Spot));
            var usualOffset = run.Select(fix => fix.Road.Metres).Order().ElementAt(run.Count / 2);
            var found = SpansOf(driven, Math.Max(OvershootMetres, usualOffset));
            if (found.Count == 0)
                continue;
            spans.AddRange(found);
            followed += run[^1].Metres - run[0].Metres;
            farthest = Math.Max(farthest, usualOffset);
        }

        return (spans, followed, farthest);
    }

    private static bool IsChords(Course line) => line.Metres >= ChordMetres * (line.Points.Count - 1);

    // A road that crosses or forks at a shallow angle is near for a while, but moves steadily from one side to the other.
    // The lanes that a long straight line happens to pass over weave about it.
    private static bool IsChance(List<Fix> run, Course line)
    {
        const double Steady = 0.8, WeavingMetres = 5;
        var meanAlong = run.Average(fix => fix.Metres);
        var meanLeft = run.Average(fix => fix.LeftMetres);
        var alongSquares = run.Sum(fix => Math.Pow(fix.Metres - meanAlong, 2));
        var leftSquares = run.Sum(fix => Math.Pow(fix.LeftMetres - meanLeft, 2));
        var products = run.Sum(fix => (fix.Metres - meanAlong) * (fix.LeftMetres - meanLeft));
        var isSteady = products * products > Steady * alongSquares * leftSquares;
        var isWholeLine = run[^1].Metres - run[0].Metres >= 0.9 * line.Metres;
        var isSameRoute = run.Count(fix => fix.Road.Fit == RouteFit.Same) > run.Count / 2;
        if (!isWholeLine && !isSameRoute && IsChords(line) && Math.Sqrt(leftSquares / run.Count) > WeavingMetres)
            return true;
        var mostDegrees = (isSameRoute, isWholeLine) switch
        {
            (true, true) => 30,
            (false, false) => 2,
            _ => 15,
        };
        return isSteady && double.RadiansToDegrees(Math.Atan(Math.Abs(products / alongSquares))) > mostDegrees;
    }

    // The named route from vertex to vertex; null unless the line has few vertices and all lie on that route.
    private List<Leg>? ThroughVertices(Course line)
    {
        if (route.IsBlank || !IsChords(line))
            return null;
        var spots = new List<LinkSpot>();
        foreach (var vertex in line.Points)
        {
            var near = links.Near(vertex, ChordEndMetres, route).Where(road => road.Fit == RouteFit.Same).ToList();
            if (near.Count == 0)
                return null;
            spots.Add(near.MinBy(road => road.Metres).Spot);
        }

        var legs = new List<Leg>();
        for (var end = 1; end < spots.Count; end++)
        {
            var chord = Ellipsoid.Metres(line.Points[end - 1], line.Points[end]);
            var limit = (MostWinding * chord) + (2 * ChordEndMetres);
            var around = new LocalPlane(line.Points[end - 1]).Around(chord).With(new LocalPlane(line.Points[end]).Around(chord));
            var alongRoute = new SpotRoutes(links, limit, links.LinksOf(route, around));
            if (alongRoute.Metres(spots[end - 1], spots[end]) > limit)
                return null;
            legs.AddRange(alongRoute.Legs(spots[end - 1], spots[end]));
        }

        return legs;
    }

    private List<LinkSpan> SpansOf(IEnumerable<Leg> driven, double overshootMetres)
    {
        // A step into a side road and back cancels out.
        var legs = new List<Leg>();
        foreach (var leg in driven)
        {
            if (legs is [.., var last] && last.Link == leg.Link && last.ToMetres == leg.FromMetres)
                legs[^1] = last with { ToMetres = leg.ToMetres };
            else
                legs.Add(leg);
            if (legs[^1].Metres == 0 && links.MetresOf(leg.Link) > 0)
                legs.RemoveAt(legs.Count - 1);
        }

        if (legs.Count == 0)
            return [];

        // A line that ends a few metres past a junction does not mean the next link.
        var longest = legs.MaxBy(leg => leg.Metres);
        bool IsOvershoot(Leg leg) => leg != longest && leg.Metres < Math.Min(overshootMetres, 0.9 * links.MetresOf(leg.Link));
        return [.. legs.Where((leg, at) => !((at == 0 || at == legs.Count - 1) && IsOvershoot(leg)))
            .Select(leg => links.SpanOf(leg.Link, leg.FromMetres, leg.ToMetres))];
    }
}
