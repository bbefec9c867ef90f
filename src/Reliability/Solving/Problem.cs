using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Solving;

/// <summary>A network whose links work independently, each with its own probability, and the pairs asked about.</summary>
internal sealed class Problem
{
    public Problem(Graph graph, double[] reliabilities, Pair[] pairs, IReadOnlyList<WeightedNodes>? areas = null)
    {
        if (areas is not null && Array.Exists(pairs, pair => pair.Origin == pair.Destination))
            throw new ArgumentException("Trips inside an area do not count.", nameof(pairs));
        if (reliabilities.Length != graph.LinkCount || !reliabilities.All(r => r is >= 0 and <= 1))
            throw new ArgumentException("Every link needs a reliability from 0 to 1.", nameof(reliabilities));
        if (!pairs.All(pair => pair.Demand >= 0 && double.IsFinite(pair.Demand)) || !pairs.Any(pair => pair.Demand > 0))
            throw new ArgumentException("Demands must be finite, none negative and not all zero.", nameof(pairs));
        Graph = graph;
        Reliabilities = reliabilities;
        Pairs = pairs;
        Areas = areas;
        TotalDemand = pairs.Sum(pair => pair.Demand);
    }

    public Graph Graph { get; }

    public double[] Reliabilities { get; }

    /// <summary>Pairs of nodes, or of <see cref="Areas"/> if there are any.</summary>
    public Pair[] Pairs { get; }

    /// <summary>
    /// If there are areas, a pair stands for all trips from a node of one to a node of the other, each by the product of their shares.
    /// </summary>
    public IReadOnlyList<WeightedNodes>? Areas { get; }

    public double TotalDemand { get; }

    /// <summary>The nodes that pairs end on, with repeats.</summary>
    public IEnumerable<int> Terminals => Areas?.SelectMany(area => area.Nodes)
        ?? Pairs.Select(pair => pair.Origin).Concat(Pairs.Select(pair => pair.Destination));

    /// <summary>The same pairs on links of other reliabilities.</summary>
    public Problem With(double[] reliabilities) => new(Graph, reliabilities, Pairs, Areas);

    /// <summary>The same pairs on a network whose nodes are numbered otherwise, or merged.</summary>
    public Problem MovedTo(Graph graph, double[] reliabilities, Func<int, int> nodeOf) => Areas is null
        ? new(graph, reliabilities, Array.ConvertAll(Pairs, pair => new Pair(nodeOf(pair.Origin), nodeOf(pair.Destination), pair.Demand)))
        : new(graph, reliabilities, Pairs, [.. Areas.Select(area => area.Moved(nodeOf))]);

    /// <summary>Other pairs of the same nodes or areas.</summary>
    public Problem WithPairs(Pair[] pairs) => new(Graph, Reliabilities, pairs, Areas);
}
