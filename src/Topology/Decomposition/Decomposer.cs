using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Decomposition;

/// <summary>Finds trees over the links of a connected graph. The same arguments always give the same tree.</summary>
/// <param name="graph">The graph.</param>
/// <param name="leaves">Its links, then any loops that stand for things on its nodes. The tree hangs from the last.</param>
/// <param name="fails">Each link's chance to fail.</param>
/// <param name="cost">What makes one tree better than another.</param>
internal sealed class Decomposer(Graph graph, Link[] leaves, double[] fails, TreeCost cost)
{
    private readonly int[] firmness =
        [.. Enumerable.Range(0, leaves.Length).Select(leaf => leaf < fails.Length ? TreeCost.Firmness(fails[leaf]) : 1)];

    public double CostOf(BranchTree tree) => new Annealing(tree, firmness, cost).Cost;

    /// <summary>From a minimum-fill order; null if it is too wide.</summary>
    public BranchTree? ByElimination(ulong seed)
    {
        var random = new SplitMix(seed);
        return MinimumFill.Order(graph, ref random) is { } order
            ? BranchTree.Of(leaves, graph.NodeCount, Mergers.ByElimination(leaves, order))
            : null;
    }

    /// <summary>From a front that starts far from a random node, or for seed 0 far from the last leaf; null if it is too wide.</summary>
    public BranchTree? ByFront(ulong seed)
    {
        var end = seed == 0 ? leaves[^1].From : new SplitMix(seed).Next(graph.NodeCount);
        return BranchTree.Of(leaves, graph.NodeCount, Mergers.ByFront(leaves, FrontOrder.From(graph, FrontOrder.From(graph, end)[^1])));
    }

    public BranchTree Anneal(BranchTree tree, long rotations, ulong seed)
    {
        var annealing = new Annealing(tree, firmness, cost);
        var before = annealing.Cost;
        var children = annealing.Run(rotations, new(seed));
        return annealing.Cost < before ? BranchTree.OfChildren(leaves, graph.NodeCount, children) ?? tree : tree;
    }
}
