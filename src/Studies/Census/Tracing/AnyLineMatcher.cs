using RoadRel.Ingest.Census;
using RoadRel.Studies.Census.Areas;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Census.Tracing;

/// <summary>
/// Routes are renamed, and names left out. So from a located junction to the next, or to a border, a line of any name will do if it is
/// the only one whose length agrees closely. Streets are not tried, since some way through them always does.
/// </summary>
internal sealed class AnyLineMatcher(
    CensusNetwork census, NamedLines lines, CensusAreas areas, Traces traces, Landmarks landmarks, WayFinder finder)
{
    public const double BestScore = 0.25;

    /// <param name="strand">Rows that are not located yet.</param>
    /// <param name="tolerances">By how many tolerances the lengths may differ.</param>
    public IEnumerable<Match> Lay(Strand strand, double tolerances)
    {
        bool IsLocated(int stop) => traces.PositionOf(strand.JunctionAt(stop)) is not null;

        var stops = Enumerable.Range(0, strand.Count + 1).Where(stop => IsLocated(stop) || BorderAt(strand, stop) is not null).ToList();
        var located = stops.FindAll(IsLocated);
        return located.Zip(located.Skip(1)).Union(stops.Zip(stops.Skip(1)).Where(ends => IsLocated(ends.First) || IsLocated(ends.Second)))
            .Select(ends => strand.Between(ends.First, ends.Second)).Where(rows => !rows.Rows.Any(row => row.IsClosed))
            .Select(rows => Along(rows, tolerances * Match.ToleranceKm(rows.Km))).OfType<Match>();
    }

    private Outline? BorderAt(Strand rows, int stop) => areas.BorderAt(census.ArmsAt(rows.JunctionAt(stop)));

    private Match? Along(Strand rows, double toleranceKm)
    {
        var (route, grade) = (lines.OfRoute(rows[0]), rows[0].Class == RouteClass.Expressway ? Grade.Motorway : Grade.Road);
        double CostPerKm(int segment) => route?.Has(segment) == true ? 1
            : lines.GradeOf(segment) == grade || (rows[0].IsMotorway && lines.GradeOf(segment) == Grade.Motorway) ? 1.3
            : double.PositiveInfinity;

        bool IsUsable(int segment) => double.IsFinite(CostPerKm(segment));

        Spot SpotOn(int segment, double fraction) => new(segment, fraction, lines.Graph.PointOn(segment, fraction));

        Spot? Near(int stop) => traces.PositionOf(rows.JunctionAt(stop)) is { } position
            && lines.Graph.Index.Nearest(position, IsUsable, landmarks.ReachMetres(rows.JunctionAt(stop))) is var (segment, foot)
            ? SpotOn(segment, foot.Fraction)
            : null;

        var isForward = traces.PositionOf(rows.JunctionAt(0)) is not null;
        var (first, last) = isForward ? (0, rows.Count) : (rows.Count, 0);
        var (isLocated, goal) = (traces.PositionOf(rows.JunctionAt(last)) is not null, Near(last));
        if (Near(first) is not { } from || (isLocated && goal is null))
            return null;
        finder.Explore(from, new(CostPerKm, route?.Leaps, rows.Km + toleranceKm, goal?.At));
        IEnumerable<Spot> Crossings(int segment) => BorderAt(rows, last)!
            .Crossings(lines.Graph.PointOn(segment, 0), lines.Graph.PointOn(segment, 1)).Select(at => SpotOn(segment, at));

        var goals = goal is { } only ? [only] : finder.Segments().SelectMany(Crossings);
        var matches = goals.Where(to => Math.Abs(finder.KmTo(to) - rows.Km) <= toleranceKm).Select(finder.WayTo)
            .Select(way => new Match(rows, isForward ? way : way.Reversed(), BestScore * Match.Fit(way.Km, rows.Km, rows.Count)))
            .Where(match => match.IsPlausible(areas, traces)).OrderByDescending(match => match.Score).ToList();
        LonLat End(Match match) => isForward ? match.Way.Legs[^1].End : match.Way.Legs[0].Start;

        return matches.TrueForAll(match => Ellipsoid.Metres(End(match), End(matches[0])) < 300) ? matches.FirstOrDefault() : null;
    }
}
