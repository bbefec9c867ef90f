using System.Collections.Concurrent;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Reliability.Within;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Disasters;

/// <summary>
/// What is asked of each state of the network: whether pairs are connected, or whether they are so within a limit of time.
/// </summary>
internal sealed class Question
{
    private readonly Lazy<Trips> trips;
    private readonly Lazy<Trips> balanced;
    private readonly Lazy<ConnectedPairs.Plan> reduced;
    private readonly Lazy<Func<LinkStates, IJudge>> newJudge;
    private readonly ConcurrentDictionary<int, double[]> deadlines = [];

    /// <param name="problem">The network and the pairs. A link whose reliability is 1 here must work in every state.</param>
    /// <param name="limited">The same pairs with their limits; null asks for any route.</param>
    public Question(Problem problem, Trips? limited = null)
    {
        Problem = problem;
        IsLimited = limited is not null;
        trips = new(() => limited ?? Trips.Unlimited(problem));
        balanced = new(() => Trips.Balanced());
        reduced = new(() => new(problem.Areas is null ? problem : ConnectedAreas.WithSpurs(problem)));
        newJudge = new(() => limited is null ? Connected : LaneRoutes.For(limited));
    }

    public Problem Problem { get; }

    public bool IsLimited { get; }

    /// <summary>
    /// The ids of the links, or of the first of them. A link draws by its id, so it meets the same states in a network that differs
    /// elsewhere.
    /// </summary>
    public IReadOnlyList<string> LinkIds { get; init; } = [];

    /// <summary>The distinct key of each link's draws.</summary>
    public ulong[] LinkKeys
    {
        get => field ??= KeyedDraws.KeysOf(LinkIds, Problem.Graph.LinkCount);
        init;
    }

    /// <summary>Whether the components of a state tell everything.</summary>
    public bool IsUndirected => !IsLimited && !Problem.Graph.IsDirected;

    /// <summary>Whether a state tells all that it loses. Where each origin takes a search, it sees only one trip of two areas.</summary>
    public bool TellsLosses => Problem.Areas is null || IsUndirected;

    public Trips Trips => trips.Value;

    /// <summary>The trips that <see cref="NewImportance"/> weighs.</summary>
    public Trips Balanced => balanced.Value;

    /// <summary>The reduced network, which is of use only without a limit.</summary>
    public ConnectedPairs.Plan Reduced => reduced.Value;

    /// <summary>For each pair, its number among the distinct ones that a judge tells of.</summary>
    public int[] Positions => IsLimited ? Trips.Positions : Reduced.Layout.Positions;

    /// <summary>Each distinct pair's share of the demand.</summary>
    public double[] Shares => field ??= IsLimited ? Trips.Shares : Array.ConvertAll(Reduced.Layout.Pairs, pair => pair.Demand);

    /// <summary>Whether a pair is served in every state, because only certain links lie between its ends.</summary>
    public bool IsCertain(int pair)
    {
        var ends = IsLimited ? Problem.Pairs[pair] : Reduced.Layout.Pairs[Positions[pair]];
        return ends.Origin == ends.Destination;
    }

    public IJudge NewJudge(LinkStates states) => newJudge.Value(states);

    public RouteImportance NewImportance() => new(Balanced, deadlines);

    /// <summary>The network with its certain two-way links contracted, and all links under their own numbers.</summary>
    public PairLayout Contracted()
    {
        var links = Problem.Graph.Links.ToArray();
        var sure = new DisjointSets(Problem.Graph.NodeCount);
        foreach (var (link, _) in links.Zip(Problem.Reliabilities).Where(link => link.Second == 1 && !link.First.OneWay))
            sure.Union(link.From, link.To);
        var graph = new Graph(Problem.Graph.NodeCount, links.Select(link => link with { From = sure.Find(link.From), To = sure.Find(link.To) }));
        return new(Problem.MovedTo(graph, Problem.Reliabilities, sure.Find));
    }

    private IJudge Connected(LinkStates states) =>
        Problem.Areas is null ? new ConnectedPairs(Reduced, states) : new ConnectedAreas(Problem, Reduced, states);
}
