using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;
using RoadRel.Traffic.Arcs;
using Arc = RoadRel.Traffic.Arcs.Arc;

namespace RoadRel.Reliability.Within;

/// <summary>A vertex that trips from one origin must reach within a limit, and their share of all demand.</summary>
internal readonly record struct Goal(int Vertex, double Limit, double Share);

/// <summary>A vertex where trips start. Its goals are numbered on from <c>FirstGoal</c>.</summary>
internal sealed record Origin(int Vertex, Goal[] Goals, int FirstGoal)
{
    /// <summary>The first goal of an origin that was made for one sample, and whose goals have no numbers.</summary>
    public const int Drawn = -1;

    public double Share { get; } = Goals.Sum(goal => goal.Share);
}

/// <summary>
/// Distinct trips with their time limits, grouped by origin. Where fewer vertices end trips than start them, all runs backwards.
/// Trips between areas are not listed: they have no origins here, and are drawn.
/// </summary>
internal sealed class Trips
{
    /// <summary>A route of exactly the limit is within it, however its sum was rounded.</summary>
    public const double Slack = 1 + 1e-9;

    // Finite, so that no route is always too late.
    private const double NoLimit = 1e300;

    private readonly Lazy<TrafficNetwork> reversed;

    private Trips(int vertexCount, int linkCount, IEnumerable<Arc> arcs, Pair[] pairs, double[] limits)
    {
        if (PairLayout.EndAtFewerNodes(pairs))
            (arcs, pairs) = (arcs.Select(Reverse), Array.ConvertAll(pairs, pair => new Pair(pair.Destination, pair.Origin, pair.Demand)));
        Network = new(vertexCount, linkCount, arcs);
        reversed = new(() => new(vertexCount, linkCount, Network.Arcs.Select(Reverse)));
        Positions = new int[pairs.Length];
        var (origins, count, total) = (new List<Origin>(), 0, pairs.Sum(pair => pair.Demand));
        foreach (var from in Enumerable.Range(0, pairs.Length).GroupBy(pair => pairs[pair].Origin))
        {
            var goals = new List<Goal>();
            foreach (var same in from.GroupBy(pair => pairs[pair].Destination))
            {
                foreach (var pair in same)
                    Positions[pair] = count + goals.Count;
                goals.Add(new(same.Key, limits[same.First()], same.Sum(pair => pairs[pair].Demand) / total));
            }

            origins.Add(new(from.Key, [.. goals], count));
            count += goals.Count;
        }

        (Origins, IsUnlimited) = ([.. origins], Array.TrueForAll(limits, limit => limit == NoLimit));
    }

    /// <summary>Its nodes are its vertices, and an arc's free time is all its cost.</summary>
    public TrafficNetwork Network { get; }

    /// <summary>The same arcs under the same numbers, each turned round.</summary>
    public TrafficNetwork Reversed => reversed.Value;

    public Origin[] Origins { get; }

    /// <summary>Null unless the pairs are of areas.</summary>
    public AreaTrips? Areas { get; private init; }

    public bool IsUnlimited { get; private init; }

    /// <summary>The number of each pair's goal.</summary>
    public int[] Positions { get; private init; }

    public double[] Shares
    {
        get => field ?? [.. Origins.SelectMany(origin => origin.Goals.Select(goal => goal.Share))];
        private init;
    }

    /// <param name="problem">The roads and the pairs; nothing congests.</param>
    /// <param name="limits">For each pair, the same for pairs of the same nodes. An infinite one asks for any route.</param>
    public static Trips Of(TrafficProblem problem, double[] limits) => Of(problem.Network, problem.Pairs, limits);

    public static Trips Of(TrafficNetwork network, Pair[] pairs, double[] limits) => new(
        network.VertexCount,
        network.LinkCount,
        PlainArcs(network),
        Array.ConvertAll(pairs, pair => pair with { Destination = network.EndOf(pair) }),
        Array.ConvertAll(limits, Loosened));

    public static Trips Of(AreaTrips areas)
    {
        var total = areas.Pairs.Sum(pair => pair.Demand);
        return new(areas.Roads.VertexCount, areas.Roads.LinkCount, PlainArcs(areas.Roads), [], [])
        {
            Areas = areas,
            IsUnlimited = areas.Limit is null,
            Positions = [.. Enumerable.Range(0, areas.Pairs.Length)],
            Shares = Array.ConvertAll(areas.Pairs, pair => pair.Demand / total),
        };
    }

    /// <summary>Plain connectivity: every link takes a step, and any number of steps will do.</summary>
    public static Trips Unlimited(Problem problem)
    {
        var graph = problem.Graph;
        var steps = graph.Links.ToArray().SelectMany((link, index) =>
            new Arc[] { new(index, link.From, link.To, 1), new(index, link.To, link.From, 1) }.Take(link.IsLoop ? 0 : link.OneWay ? 1 : 2));
        return problem.Areas is null
            ? new(graph.NodeCount, graph.LinkCount, steps, problem.Pairs, Array.ConvertAll(problem.Pairs, _ => NoLimit))
            : Of(new AreaTrips(new(graph.NodeCount, graph.LinkCount, steps), problem.Areas, problem.Pairs, null));
    }

    /// <summary>The roads in the form of <see cref="Network"/>.</summary>
    public static TrafficNetwork Plain(TrafficNetwork network) => new(network.VertexCount, network.LinkCount, PlainArcs(network));

    /// <summary>A limit as routes are held to it.</summary>
    public static double Loosened(double limit) => Math.Min(limit * Slack, NoLimit);

    /// <summary>
    /// Where most pairs of places are asked about and times are the same both ways, each trip is shared with its return. That
    /// changes no mean, and halves the variance of what is seen from one origin.
    /// </summary>
    public Trips Balanced()
    {
        var trips = Origins.SelectMany(origin => origin.Goals.Select(goal => (origin.Vertex, Goal: goal))).ToList();
        if (Origins.Length < 4 || trips.Count < (double)Origins.Length * Origins.Length / 4 || trips.Count > 1_000_000 || !IsSymmetric())
            return this;
        return new(
            Network.VertexCount,
            Network.LinkCount,
            Network.Arcs,
            [.. trips.SelectMany(trip =>
                new Pair[] { new(trip.Vertex, trip.Goal.Vertex, trip.Goal.Share), new(trip.Goal.Vertex, trip.Vertex, trip.Goal.Share) })],
            [.. trips.SelectMany(trip => new[] { trip.Goal.Limit, trip.Goal.Limit })]);
    }

    /// <summary>Whether every link takes the same time both ways.</summary>
    public bool IsSymmetric() => IsSymmetric(Network);

    /// <summary>Draws an origin, from a uniform number, by its share of the demand.</summary>
    public Func<double, Origin> OriginAt()
    {
        if (Areas is not null)
            return Areas.OriginAt(IsSymmetric() && (Areas.Usual is null || IsSymmetric(Areas.Usual)));
        var origins = Array.FindAll(Origins, origin => origin.Share > 0);
        var cumulative = DrawnEnds.Cumulative(origins.Select(origin => origin.Share));
        return uniform => origins[DrawnEnds.IndexAt(cumulative, uniform)];
    }

    private static bool IsSymmetric(TrafficNetwork network) => network.Arcs.ToHashSet().IsSupersetOf(network.Arcs.Select(Reverse));

    private static IEnumerable<Arc> PlainArcs(TrafficNetwork network) => network.Arcs
        .Select((arc, index) => new Arc(arc.Link, network.Tails[index], network.Heads[index], arc.FreeTime + arc.Charge))
        .Where(arc => arc.From != arc.To && double.IsFinite(arc.FreeTime));

    private static Arc Reverse(Arc arc) => arc with { From = arc.To, To = arc.From };
}
