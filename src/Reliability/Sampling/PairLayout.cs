using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Sampling;

/// <summary>A problem laid out for sampling: its arcs, its distinct places, and its distinct pairs grouped by origin.</summary>
internal sealed class PairLayout
{
    public PairLayout(Problem problem)
    {
        Reliabilities = problem.Reliabilities;
        IsDirected = problem.Graph.IsDirected;
        if (problem.Areas is not null)
        {
            var heaviestFirst = NodesInOrder(problem, problem.Areas);
            Graph = ArcGraph.Of(problem.Graph, heaviestFirst);
            Places = [.. heaviestFirst.Select(Graph.NumberOf)];
            Areas = [.. problem.Areas.Select(area => area.Moved(Graph.NumberOf))];
            AreaDemands = DemandsOf(problem, Areas.Count);
            return;
        }

        problem = FromFewerEnds(problem);
        var nodes = PlacesInOrder(problem);
        Graph = ArcGraph.Of(problem.Graph, nodes);
        Places = [.. nodes.Select(Graph.NumberOf)];

        var placeAt = new int[problem.Graph.NodeCount];
        for (var place = 0; place < nodes.Length; place++)
            placeAt[nodes[place]] = place;
        var keys = problem.Pairs.Select(pair => Key(placeAt[pair.Origin], placeAt[pair.Destination])).ToArray();

        // Not by a hash set: a long's hash is the XOR of its halves, which millions of pairs share a few thousand of.
        long[] sorted = [.. keys.Order()];
        long[] distinct = [.. sorted.Where((key, at) => at == 0 || key != sorted[at - 1])];
        Positions = [.. keys.Select(key => Array.BinarySearch(distinct, key))];
        var demands = new double[distinct.Length];
        for (var pair = 0; pair < keys.Length; pair++)
            demands[Positions[pair]] += problem.Pairs[pair].Demand;
        Pairs = [.. distinct.Select((key, pair) => new Pair((int)(key >> 32), (int)key, demands[pair] / problem.TotalDemand))];

        FirstPair = new int[Places.Length + 1];
        foreach (var pair in Pairs)
            FirstPair[pair.Origin + 1]++;
        for (var place = 0; place < Places.Length; place++)
            FirstPair[place + 1] += FirstPair[place];
    }

    public ArcGraph Graph { get; }

    public double[] Reliabilities { get; }

    public bool IsDirected { get; }

    /// <summary>The node of each place, the place with most demand first.</summary>
    public int[] Places { get; }

    /// <summary>Pairs of indices into <see cref="Places"/>, each with its share of all demand.</summary>
    public Pair[] Pairs { get; } = [];

    /// <summary>Where the pairs of each origin start, and where the last one's end.</summary>
    public int[] FirstPair { get; } = [];

    /// <summary>For each pair of the problem, its index in <see cref="Pairs"/>.</summary>
    public int[] Positions { get; } = [];

    /// <summary>Null unless the problem is one of areas, whose pairs of places are never listed.</summary>
    public IReadOnlyList<WeightedNodes>? Areas { get; }

    /// <summary>By two areas in either order: their share of all demand, both ways together.</summary>
    public double[,] AreaDemands { get; } = new double[0, 0];

    public static PairLayout Of(ReducedNetwork reduced, Pair[] pairs) =>
        new(new(reduced.Graph, Array.ConvertAll(reduced.Odds, odds => Math.Min(1, odds.Works)), Array.ConvertAll(pairs, reduced.PairOf)));

    public static bool EndAtFewerNodes(Pair[] pairs) =>
        pairs.DistinctBy(pair => pair.Destination).Count() < pairs.DistinctBy(pair => pair.Origin).Count();

    public ReadOnlySpan<Pair> From(int origin) => Pairs.AsSpan(FirstPair[origin], FirstPair[origin + 1] - FirstPair[origin]);

    private long Key(int origin, int destination) =>
        IsDirected || origin < destination ? ((long)origin << 32) + destination : ((long)destination << 32) + origin;

    private static double[,] DemandsOf(Problem problem, int areas)
    {
        var shares = new double[areas, areas];
        foreach (var (origin, destination, demand) in problem.Pairs)
        {
            shares[origin, destination] += demand / problem.TotalDemand;
            shares[destination, origin] += demand / problem.TotalDemand;
        }

        return shares;
    }

    private static int[] NodesInOrder(Problem problem, IReadOnlyList<WeightedNodes> areas)
    {
        var demands = new double[areas.Count];
        foreach (var (origin, destination, demand) in problem.Pairs)
        {
            demands[origin] += demand;
            demands[destination] += demand;
        }

        var byNode = areas
            .SelectMany((area, number) => area.Nodes.Zip(area.Shares, (node, share) => (Node: node, Demand: share * demands[number])))
            .AggregateBy(end => end.Node, 0.0, (sum, end) => sum + end.Demand);
        return [.. byNode.OrderByDescending(node => node.Value).ThenBy(node => node.Key).Select(node => node.Key)];
    }

    // With one-way links each origin takes a search, so trips to a few places are followed backwards.
    private static Problem FromFewerEnds(Problem problem) =>
        problem.Graph.IsDirected && EndAtFewerNodes(problem.Pairs)
            ? new(
                new(problem.Graph.NodeCount, problem.Graph.Links.ToArray().Select(link => link with { From = link.To, To = link.From })),
                problem.Reliabilities,
                Array.ConvertAll(problem.Pairs, pair => new Pair(pair.Destination, pair.Origin, pair.Demand)))
            : problem;

    // Among equals a well-connected place comes first: its flood then covers most lanes, and leaves the others little.
    private static int[] PlacesInOrder(Problem problem)
    {
        var demand = new Dictionary<int, double>();
        foreach (var (origin, destination, amount) in problem.Pairs)
        {
            demand[origin] = demand.GetValueOrDefault(origin) + (origin == destination ? 0 : amount);
            demand[destination] = demand.GetValueOrDefault(destination) + (origin == destination ? 0 : amount);
        }

        return [.. demand.Keys.OrderByDescending(node => demand[node])
            .ThenByDescending(node => problem.Graph.At(node).ToArray().Sum(incidence => problem.Reliabilities[incidence.Link]))
            .ThenBy(node => node)];
    }
}
