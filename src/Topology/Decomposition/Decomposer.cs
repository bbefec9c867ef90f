using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Decomposition;

/// <summary>Finds trees over the links of a connected graph. The same arguments always give the same tree.</summary>
/// <param name="graph">The graph.</param>
/// <param name="leaves">Its links, then any loops that stand for things on its nodes. The tree hangs from the last.</param>
/// <param name="cost">What makes one tree better than another.</param>
internal sealed class Decomposer(Graph graph, Link[] leaves, TreeCost cost)
{
    /// <summary>The cheapest of some minimum-fill orders; null if all are too wide.</summary>
    public BranchTree? ByElimination(int tries, ulong seed)
    {
        var random = new SplitMix(seed);
        return Cheapest(tries, _ => MinimumFill.Order(graph, ref random) is { } order ? Mergers.ByElimination(leaves, order) : null);
    }

    /// <summary>The cheapest of some fronts, the first of which ends near the last leaf; null if all are too wide.</summary>
    public BranchTree? ByFront(int tries, ulong seed)
    {
        var random = new SplitMix(seed);
        return Cheapest(tries, attempt =>
            Mergers.ByFront(
                leaves, FrontOrder.From(graph, FrontOrder.From(graph, attempt == 0 ? leaves[^1].From : random.Next(graph.NodeCount))[^1])));
    }

    public BranchTree Anneal(BranchTree tree, int passes, ulong seed)
    {
        var annealed = tree.Copy();
        new Annealing(annealed, graph.NodeCount, cost, new(seed)).Run(passes);
        return cost.Of(annealed) < cost.Of(tree) ? annealed : tree;
    }

    private BranchTree? Cheapest(int tries, Func<int, List<(int, int)>?> mergersOf) => Enumerable.Range(0, tries)
        .Select(attempt => mergersOf(attempt) is { } mergers ? BranchTree.Of(leaves, graph.NodeCount, mergers) : null)
        .OfType<BranchTree>().MinBy(cost.Of);
}
