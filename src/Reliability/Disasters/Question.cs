using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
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
    // No closure and no change of a reliability spoils these, so questions about the same trips share them.
    private static readonly ConditionalWeakTable<Trips, Routing> Routings = [];

    private readonly Lazy<Trips> trips;
    private readonly Lazy<ConnectedPairs.Plan> reduced;

    /// <param name="problem">The network and the pairs. A link whose reliability is 1 here must work in every state.</param>
    /// <param name="limited">The same pairs with their limits; null asks for any route.</param>
    public Question(Problem problem, Trips? limited = null)
    {
        Problem = problem;
        IsLimited = limited is not null;
        trips = new(() => limited ?? Trips.Unlimited(problem));
        reduced = new(() => new(problem.Areas is null ? problem : ConnectedAreas.WithSpurs(problem)));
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
    public Trips Balanced => Routes.Balanced.Value;

    /// <summary>The reduced network, which is of use only without a limit.</summary>
    public ConnectedPairs.Plan Reduced => reduced.Value;

    /// <summary>For each pair, its number among the distinct ones that a judge tells of.</summary>
    public int[] Positions => IsLimited ? Trips.Positions : Reduced.Layout.Positions;

    /// <summary>Each distinct pair's share of the demand.</summary>
    public double[] Shares => field ??= IsLimited ? Trips.Shares : Array.ConvertAll(Reduced.Layout.Pairs, pair => pair.Demand);

    private Routing Routes => Routings.GetValue(Trips, each => new(each));

    /// <summary>Whether a pair is served in every state, because only certain links lie between its ends.</summary>
    public bool IsCertain(int pair)
    {
        var ends = IsLimited ? Problem.Pairs[pair] : Reduced.Layout.Pairs[Positions[pair]];
        return ends.Origin == ends.Destination;
    }

    public IJudge NewJudge(LinkStates states) => IsLimited ? Routes.NewJudge.Value(states) : Connected(states);

    public RouteImportance NewImportance() => new(Balanced, Routes.Deadlines);

    /// <summary>The network with its certain two-way links contracted, and all links under their own numbers.</summary>
    public PairLayout Contracted()
    {
        var links = Problem.Graph.Links.ToArray();
        var sure = new DisjointSets(Problem.Graph.NodeCount);
        foreach (var (link, _) in links.Zip(Problem.Reliabilities).Where(link => link.Second == 1 && !link.First.OneWay))
            sure.Union(link.From, link.To);
        var graph = new Graph(
            Problem.Graph.NodeCount, links.Select(link => link with { From = sure.Find(link.From), To = sure.Find(link.To) }));
        return new(Problem.MovedTo(graph, Problem.Reliabilities, sure.Find));
    }

    private IJudge Connected(LinkStates states) =>
        Problem.Areas is null ? new ConnectedPairs(Reduced, states) : new ConnectedAreas(Problem, Reduced, states);

    private sealed class Routing(Trips trips)
    {
        public Lazy<Trips> Balanced { get; } = new(trips.Balanced);

        public Lazy<Func<LinkStates, IJudge>> NewJudge { get; } = new(() => LaneRoutes.For(trips));

        public ConcurrentDictionary<int, double[]> Deadlines { get; } = [];
    }
}
