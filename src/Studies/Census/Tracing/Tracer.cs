using RoadRel.Ingest.Census;
using RoadRel.Studies.Census.Areas;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Census.Tracing;

/// <summary>
/// Locates the census's rows on road lines, the surest first. Each round lays every strand along its route, and keeps the matches that
/// have enough support and fit those kept before. What is kept fixes junctions for the next round, and takes its lines from the others.
/// </summary>
internal sealed class Tracer
{
    private const double AgreeingMetres = 150;

    // The table's lengths are rounded, so a junction lies at a fork of the lines that is this near.
    private const double ForkKm = 0.08;

    private static readonly (double LeastSupport, bool AnyLine, bool IsLoose)[] Rounds =
    [
        (2, false, false), (1.2, false, false), (0.6, false, false), (0.25, false, false), (0.1, true, false), (0, true, false),
        (0, true, false), (0, false, true),
    ];

    private readonly CensusNetwork census;
    private readonly NamedLines lines;
    private readonly CensusAreas areas;
    private readonly Traces traces;
    private readonly Landmarks landmarks;
    private readonly WayFinder finder;

    private Tracer(CensusNetwork census, NamedLines lines, CensusAreas areas)
    {
        (this.census, this.lines, this.areas, traces) = (census, lines, areas, new(census));
        (landmarks, finder) = (new(census, lines, areas, traces), new(lines.Graph, traces));
    }

    public static Traces Trace(CensusNetwork census, NamedLines lines, CensusAreas areas, CancellationToken cancellation)
    {
        var tracer = new Tracer(census, lines, areas);
        var matcher = new StrandMatcher(lines, areas, tracer.traces, tracer.landmarks, tracer.finder);
        foreach (var (least, anyLine, isLoose) in Rounds)
        {
            var matches = Strand.Of(census, link => tracer.traces[link] is null).SelectMany(strand =>
            {
                cancellation.ThrowIfCancellationRequested();
                return matcher.Lay(strand, isLoose).Concat(anyLine ? tracer.AlongAnyLine(strand) : []);
            });

            // A road that is not open yet must not take the line of the one that it will replace.
            foreach (var match in matches.Select(match => (Match: match, Support: match.Support / (match.Rows.Rows.Any(row => row.IsClosed) ? 2 : 1)))
                .Where(match => match.Support >= least).OrderByDescending(match => Math.Round(match.Support, 3)).ToList())
            {
                tracer.Keep(match.Match);
            }
        }

        return tracer.traces;
    }

    public static bool EndsAtFork(Leg leg, SegmentGraph graph) => leg is { Segment: not Leg.Leap, To: 0 or 1 }
        && graph.Graph.At(leg.To == 0 ? graph.VerticesOf(leg.Segment).From : graph.VerticesOf(leg.Segment).To).Length > 2;

    // Between located junctions, a line of any name will do if its length agrees closely: routes are renamed, and names left out.
    private IEnumerable<Match> AlongAnyLine(Strand strand)
    {
        var located = Enumerable.Range(0, strand.Count + 1).Where(stop => traces.PositionOf(strand.JunctionAt(stop)) is not null).ToList();
        foreach (var rows in located.Zip(located.Skip(1), strand.Between).Where(rows => !rows.Rows.Any(row => row.IsClosed)))
        {
            var (route, grade) = (lines.OfRoute(rows[0]), rows[0].Class == RouteClass.Expressway ? Grade.Motorway : Grade.Road);
            double CostPerKm(int segment) => route?.Has(segment) == true ? 1
                : lines.GradeOf(segment) == grade || (rows[0].IsMotorway && lines.GradeOf(segment) == Grade.Motorway) ? 1.3
                : double.PositiveInfinity;

            Spot? SpotAt(int stop) => lines.Graph.Index.Nearest(
                traces.PositionOf(rows.JunctionAt(stop))!.Value, segment => double.IsFinite(CostPerKm(segment)),
                landmarks.ReachMetres(rows.JunctionAt(stop)) / 2) is var (segment, foot)
                ? new(segment, foot.Fraction, lines.Graph.PointOn(segment, foot.Fraction))
                : null;

            if ((SpotAt(0), SpotAt(rows.Count)) is not ({ } from, { } to))
                continue;
            var tolerance = Match.ToleranceKm(rows.Km) / 2;
            finder.Explore(from, new(CostPerKm, route?.Leaps, rows.Km + tolerance, to.At));
            if (finder.KmTo(to) is var km && Math.Abs(km - rows.Km) <= tolerance)
                yield return new(rows, finder.WayTo(to), Match.Fit(km, rows.Km, rows.Count) / 4);
        }
    }

    private void Keep(Match match)
    {
        var rows = match.Rows;
        if (Enumerable.Range(rows.FirstLink, rows.Count).Any(link => traces[link] is not null) || !match.IsPlausible(areas, traces))
            return;
        var kmAt = Enumerable.Range(0, rows.Count + 1).Select(stop => KmOfStop(match, stop)).ToList();
        if (!Enumerable.Range(0, rows.Count + 1).All(stop => Fits(rows, stop, match.Way.At(kmAt[stop]))))
            return;
        for (var row = 0; row < rows.Count; row++)
            traces.Add(rows.FirstLink + row, new(match.Way.Between(kmAt[row], kmAt[row + 1]), match.Agrees));
    }

    private bool Fits(Strand rows, int stop, LonLat position)
    {
        var junction = rows.JunctionAt(stop);
        return traces.PositionOf(junction) is not { } known
            ? traces.Allows(junction, position)
            : Ellipsoid.Metres(known, position) <= (stop == 0 || stop == rows.Count ? landmarks.ReachMetres(junction) : AgreeingMetres);
    }

    private double KmOfStop(Match match, int stop)
    {
        var km = match.KmAt(stop);
        if (stop == 0 || stop == match.Rows.Count || match.Rows[stop].Start.Neighbour is null)
            return km;
        var (nearest, reach, done) = (km, Math.Min(ForkKm, Math.Min(km - match.KmAt(stop - 1), match.KmAt(stop + 1) - km) / 2), 0.0);
        foreach (var leg in match.Way.Legs)
        {
            done += leg.Km;
            if (Math.Abs(done - km) < reach && EndsAtFork(leg, lines.Graph))
                (nearest, reach) = (done, Math.Abs(done - km));
        }

        return nearest;
    }
}
