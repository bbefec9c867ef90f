using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Paths;

/// <summary>The routes of a pair that meet no node twice. A pair on one node has one, without links.</summary>
internal static class MinimalPaths
{
    public static RankedSets Of(Graph graph, double[] reliabilities, Pair pair, Selection selection) => new(
        costs => Ranked(graph, costs, pair),
        LinkCosts.ForPaths(graph, reliabilities, selection.Order),
        link => reliabilities[link],
        selection,
        patience: long.MaxValue);

    private static IEnumerable<Candidate> Ranked(Graph graph, Cost[] costs, Pair pair)
    {
        var arcs = Enumerable.Range(0, 2 * graph.LinkCount)
            .Select(dart => new Arc(dart, graph.Tail(dart), graph.Head(dart), costs[Darts.LinkOf(dart)]))
            .Where(arc => graph.MayDrive(arc.Label) && !arc.Cost.IsInfinite);
        return SimpleWalks.Ranked(new(graph.NodeCount, [.. arcs]), 2 * pair.Origin, 2 * pair.Destination, _ => true)
            .Select(step => step with { Found = step.Found?.Select(Darts.LinkOf).ToArray() });
    }
}
