using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Solving;

/// <summary>A network whose links work independently, each with its own probability, and the pairs asked about.</summary>
internal sealed class Problem
{
    public Problem(Graph graph, double[] reliabilities, Pair[] pairs)
    {
        if (reliabilities.Length != graph.LinkCount || !reliabilities.All(r => r is >= 0 and <= 1))
            throw new ArgumentException("Every link needs a reliability from 0 to 1.", nameof(reliabilities));
        if (!pairs.All(pair => pair.Demand >= 0 && double.IsFinite(pair.Demand)) || !pairs.Any(pair => pair.Demand > 0))
            throw new ArgumentException("Demands must be finite, none negative and not all zero.", nameof(pairs));
        (Graph, Reliabilities, Pairs) = (graph, reliabilities, pairs);
        TotalDemand = pairs.Sum(pair => pair.Demand);
    }

    public Graph Graph { get; }

    public double[] Reliabilities { get; }

    public Pair[] Pairs { get; }

    public double TotalDemand { get; }

    /// <summary>The nodes that pairs end on, with repeats.</summary>
    public IEnumerable<int> Terminals => Pairs.Select(pair => pair.Origin).Concat(Pairs.Select(pair => pair.Destination));
}
