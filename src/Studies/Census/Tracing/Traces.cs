using RoadRel.Topology.Ground;
using RoadRel.Topology.Paths;

namespace RoadRel.Studies.Census.Tracing;

/// <summary>Where a row runs, from its start to its end.</summary>
/// <param name="Way">Its course along the lines.</param>
/// <param name="Agrees">Whether the lengths agree. If not, the course is only a good guess.</param>
internal sealed record Trace(Way Way, bool Agrees);

/// <summary>What has been located: the course of rows, the position of junctions, and the parts of the lines that are taken.</summary>
internal sealed class Traces(CensusNetwork census)
{
    // Old lines put a junction some way from where it is today.
    private const double SlackMetres = 500;
    private const int LeashJunctions = 4;

    private readonly Trace?[] rows = new Trace?[census.Rows.Count];
    private readonly (LonLat At, bool OnMotorway)?[] junctions = new (LonLat, bool)?[census.Network.Junctions.Count];
    private readonly Dictionary<int, List<(double From, double To, int Link)>> claims = [];

    /// <summary>Likely positions of junctions that could not be located.</summary>
    public Dictionary<int, LonLat> Hints { get; } = [];

    public Trace? this[int link] => rows[link];

    public LonLat? PositionOf(int junction) => junctions[junction]?.At;

    /// <summary>The fractions of a segment that rows run along, the lower first, in the order in which they were found.</summary>
    public IReadOnlyList<(double From, double To, int Link)> On(int segment) => claims.TryGetValue(segment, out var taken) ? taken : [];

    /// <summary>The share of a segment, between two fractions of it, that is taken.</summary>
    public double Taken(int segment, double from, double to)
    {
        if (!claims.TryGetValue(segment, out var taken))
            return 0;
        var share = 0.0;
        foreach (var claim in taken)
            share += Math.Max(0, Math.Min(claim.To, Math.Max(from, to)) - Math.Max(claim.From, Math.Min(from, to)));
        return share;
    }

    public double TakenKm(Way way) =>
        way.Legs.Where(leg => leg.From != leg.To).Sum(leg => leg.Km * Taken(leg.Segment, leg.From, leg.To) / Math.Abs(leg.To - leg.From));

    /// <summary>
    /// Tells where a junction could lie: no farther from the nearest located ones than the table's roads to them are long.
    /// </summary>
    public Predicate<LonLat> Leash(int junction)
    {
        var located = NearestFirst
            .From(junction, next => PositionOf(next) is null ? census.ArmsAt(next).Select(arm => (arm.Neighbour, arm.Row.LengthKm)) : [])
            .Take(10 * LeashJunctions).Where(near => PositionOf(near.Node) is not null).Take(LeashJunctions)
            .Select(near => (At: PositionOf(near.Node)!.Value, Km: near.Distance)).ToList();
        return position => located.TrueForAll(other => Ellipsoid.Metres(other.At, position) <= (1200 * other.Km) + SlackMetres);
    }

    public void Add(int link, Trace trace)
    {
        rows[link] = trace;
        foreach (var leg in trace.Way.Legs.Where(leg => leg.Segment != Leg.Leap))
        {
            if (!claims.TryGetValue(leg.Segment, out var taken))
                taken = claims[leg.Segment] = [];
            taken.Add((Math.Min(leg.From, leg.To), Math.Max(leg.From, leg.To), link));
        }

        Fix(census.StartOf(link), trace.Way.Legs[0].Start, census.Rows[link].IsMotorway);
        Fix(census.EndOf(link), trace.Way.Legs[^1].End, census.Rows[link].IsMotorway);
    }

    // An interchange lies on the ordinary road, and the motorway reaches it as by a ramp.
    private void Fix(int junction, LonLat position, bool onMotorway)
    {
        if (junctions[junction] is null || (junctions[junction]!.Value.OnMotorway && !onMotorway))
            junctions[junction] = (position, onMotorway);
    }
}
