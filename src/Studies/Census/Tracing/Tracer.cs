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

    // In tolerances. Lines leave out the bends of mountain roads, and tunnels have cut others short.
    private const double Loose = 2.5;

    // The table's lengths are rounded, so a junction lies at a fork of the lines that is this near.
    private const double ForkKm = 0.08;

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
        foreach (var least in (double[])[2, 1.2, 0.6, 0.25, 0.1, 0])
            tracer.Round(least, looseness: 1, cancellation);

        tracer.Round(0, Loose, cancellation);
        var reckoning = new DeadReckoning(lines, areas, tracer.traces, tracer.landmarks, tracer.finder);
        foreach (var match in tracer.Untraced().SelectMany(reckoning.Along))
            tracer.Keep(match);
        tracer.Round(0, Loose, cancellation);
        for (var junction = 0; junction < census.Network.Junctions.Count; junction++)
            tracer.Hint(junction);
        return tracer.traces;
    }

    public static bool EndsAtFork(Leg leg, SegmentGraph graph) => leg is { Segment: not Leg.Leap, To: 0 or 1 }
        && graph.Graph.At(leg.To == 0 ? graph.VerticesOf(leg.Segment).From : graph.VerticesOf(leg.Segment).To).Length > 2;

    private List<Strand> Untraced() => [.. Strand.Of(census, link => traces[link] is null)];

    private void Round(double leastSupport, double looseness, CancellationToken cancellation)
    {
        var (matcher, matches) = (new StrandMatcher(lines, areas, traces, landmarks, finder), new List<Match>());
        var anyLine = new AnyLineMatcher(census, lines, areas, traces, landmarks, finder);
        foreach (var strand in Untraced())
        {
            cancellation.ThrowIfCancellationRequested();
            matches.AddRange(matcher.Lay(strand, looseness));
            if (leastSupport < AnyLineMatcher.BestScore)
                matches.AddRange(anyLine.Lay(strand, looseness / Loose));
        }

        foreach (var match in matches.Where(match => Support(match) >= leastSupport).OrderByDescending(Support))
            Keep(match);
    }

    // Lines are often older than the table, so a new or unfinished road waits until the one beside it has taken its own line.
    private double Support(Match match)
    {
        var onMotorway = match.Way.Legs.Any(leg => leg.Segment != Leg.Leap && lines.GradeOf(leg.Segment) == Grade.Motorway);
        var waits = match.Rows.Rows.Any(row => row.IsClosed || (row.IsBypass && !onMotorway)) || match.Rows[0].IsMotorway != onMotorway;
        return Math.Round(match.Support / (waits ? 10 : 1), 3);
    }

    // The old road's crossing of a border is near the new road's, and a better start for a sketch than the middle of a municipality.
    private void Hint(int junction)
    {
        if (traces.PositionOf(junction) is null && census.ArmsAt(junction).Select(arm => lines.OfRoute(arm.Row)).OfType<RouteLines>()
            .SelectMany(route => landmarks.At(junction, route)).FirstOrDefault(mark => mark.IsSure) is { IsSure: true } sure)
        {
            traces.Hints[junction] = sure.Spot.At;
        }
    }

    private void Keep(Match match)
    {
        var rows = match.Rows;
        if (Enumerable.Range(rows.FirstLink, rows.Count).Any(link => traces[link] is not null) || !match.IsPlausible(areas, traces))
            return;
        var kmAt = Enumerable.Range(0, rows.Count + 1).Select(stop => KmOfStop(match, stop)).ToList();
        if (!Enumerable.Range(0, rows.Count + 1).All(stop => Fits(match, stop, match.Way.At(kmAt[stop]))))
            return;
        for (var row = 0; row < rows.Count; row++)
            traces.Add(rows.FirstLink + row, new(match.Way.Between(kmAt[row], kmAt[row + 1]), match.Agrees));
    }

    // Between two ends whose distance agrees, a neighbour that is out of reach is likelier to be misplaced itself.
    private bool Fits(Match match, int stop, LonLat position)
    {
        var (junction, isEnd) = (match.Rows.JunctionAt(stop), stop == 0 || stop == match.Rows.Count);
        return traces.PositionOf(junction) is not { } known
            ? (!isEnd && match.Agrees) || traces.Leash(junction)(position)
            : Ellipsoid.Metres(known, position) <= (isEnd ? landmarks.ReachMetres(junction, lines.OfRoute(match.Rows[0])) : AgreeingMetres);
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
