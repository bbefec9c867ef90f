namespace RoadRel.Topology.Graphs;

/// <summary>One end of many trips, such as a municipality: the nodes at which they start or end, each with its share of them.</summary>
internal sealed class WeightedNodes
{
    /// <summary>The weights of one node add up, and a node without weight is left out. Some weight must be positive.</summary>
    public WeightedNodes(IEnumerable<(int Node, double Weight)> weights)
    {
        var given = weights.Where(each => each.Weight > 0).ToList();
        var total = given.Sum(each => each.Weight);
        if (total is not (> 0 and < double.PositiveInfinity))
            throw new ArgumentException("The weights must have a positive, finite sum.", nameof(weights));
        var byNode = given.GroupBy(each => each.Node, each => each.Weight).ToList();
        Nodes = [.. byNode.Select(node => node.Key)];
        Shares = [.. byNode.Select(node => node.Sum() / total)];
        Roundings = 2.0 * given.Count;
    }

    /// <summary>Distinct nodes.</summary>
    public int[] Nodes { get; }

    /// <summary>One for each node. They add up to 1.</summary>
    public double[] Shares { get; }

    /// <summary>No share has met more roundings than this.</summary>
    public double Roundings { get; private init; }

    /// <summary>Every trip from here to another end, with its share of them as its demand.</summary>
    public IEnumerable<Pair> TripsTo(WeightedNodes other) =>
        Nodes.SelectMany(
            (origin, from) => other.Nodes.Select((destination, to) => new Pair(origin, destination, Shares[from] * other.Shares[to])));

    /// <summary>The same on a network whose nodes are numbered otherwise, or merged.</summary>
    public WeightedNodes Moved(Func<int, int> nodeOf) =>
        new(Nodes.Select(nodeOf).Zip(Shares)) { Roundings = (2 * Roundings) + (2.0 * Nodes.Length) };
}
