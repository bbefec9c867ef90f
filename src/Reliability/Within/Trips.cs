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
    public double Share { get; } = Goals.Sum(goal => goal.Share);
}

/// <summary>
/// Distinct trips with their time limits, grouped by origin. Where fewer vertices end trips than start them, all runs backwards.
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
        Network = new(vertexCount, linkCount, arcs.Where(arc => arc.From != arc.To && double.IsFinite(arc.FreeTime)));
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

    public bool IsUnlimited { get; }

    /// <summary>The number of each pair's goal.</summary>
    public int[] Positions { get; }

    public double[] Shares => [.. Origins.SelectMany(origin => origin.Goals.Select(goal => goal.Share))];

    /// <param name="problem">The roads and the pairs; nothing congests.</param>
    /// <param name="limits">For each pair, the same for pairs of the same nodes. An infinite one asks for any route.</param>
    public static Trips Of(TrafficProblem problem, double[] limits)
    {
        var network = problem.Network;
        return new(
            network.VertexCount,
            network.LinkCount,
            network.Arcs.Select((arc, index) => new Arc(arc.Link, network.Tails[index], network.Heads[index], arc.FreeTime + arc.Charge)),
            Array.ConvertAll(problem.Pairs, pair => pair with { Destination = network.EndOf(pair) }),
            Array.ConvertAll(limits, limit => Math.Min(limit * Slack, NoLimit)));
    }

    /// <summary>Plain connectivity: every link takes a step, and any number of steps will do.</summary>
    public static Trips Unlimited(Problem problem) => new(
        problem.Graph.NodeCount,
        problem.Graph.LinkCount,
        problem.Graph.Links.ToArray().SelectMany((link, index) =>
            new Arc[] { new(index, link.From, link.To, 1), new(index, link.To, link.From, 1) }.Take(link.OneWay ? 1 : 2)),
        problem.Pairs,
        Array.ConvertAll(problem.Pairs, _ => NoLimit));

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
    public bool IsSymmetric() => Network.Arcs.ToHashSet().IsSupersetOf(Network.Arcs.Select(Reverse));

    /// <summary>Draws an origin, from a uniform number, by its share of the demand.</summary>
    public Func<double, Origin> OriginAt()
    {
        var (origins, sum) = (Array.FindAll(Origins, origin => origin.Share > 0), 0.0);
        var cumulative = Array.ConvertAll(origins, origin => sum += origin.Share);
        return uniform =>
            origins[Math.Min(Array.BinarySearch(cumulative, uniform * sum) is var at && at < 0 ? ~at : at, origins.Length - 1)];
    }

    private static Arc Reverse(Arc arc) => arc with { From = arc.To, To = arc.From };
}
