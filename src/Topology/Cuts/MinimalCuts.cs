using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;
using RoadRel.Topology.Planar;

namespace RoadRel.Topology.Cuts;

/// <summary>
/// The sets of links whose failure parts a pair, and of which no link can be spared. A pair without any route has one,
/// without links. Each planar part of the network is searched in its dual, and each other part by maximum flows.
/// </summary>
internal static class MinimalCuts
{
    // Finding the next minimal cut is NP-hard in general, so the search must be able to stop.
    private const long Patience = 100_000;

    // Among many one-way links, countless dual cycles give one cut. Flows then take over where the dual left off.
    private const int PatienceInDual = 5_000;

    public static RankedSets Of(Graph graph, double[] reliabilities, Pair pair, Selection selection) =>
        Of(graph, reliabilities, pair, selection, InDualOrByFlows);

    /// <summary>The same, with a given search for the cuts of each biconnected part, which it finds as darts.</summary>
    public static RankedSets Of(
        Graph graph, double[] reliabilities, Pair pair, Selection selection,
        Func<Graph, Cost[], Pair, IEnumerable<Candidate>> search) => new(
        costs => Ranked(graph, costs, pair, search),
        LinkCosts.ForCuts(reliabilities, selection.Order),
        link => 1 - reliabilities[link],
        selection,
        Patience);

    /// <summary>
    /// A minimal cut within a cut: its darts that the origin reaches, and of those the ones that lead to the destination.
    /// </summary>
    public static int[] Within(Graph graph, Pair pair, int[] darts)
    {
        var reached = graph.Flood(pair.Origin, dart => graph.MayDrive(dart) && !darts.Contains(dart));
        var met = Array.FindAll(darts, dart => reached[graph.Tail(dart)] is not null);
        var leading = graph.Flood(pair.Destination, back => graph.MayDrive(Darts.Reverse(back)) && !met.Contains(Darts.Reverse(back)));
        return Array.FindAll(met, dart => leading[graph.Head(dart)] is not null);
    }

    private static IEnumerable<Candidate> InDualOrByFlows(Graph graph, Cost[] costs, Pair pair)
    {
        var (reached, lastFound, misses) = (default(Cost), default(Cost), 0);
        if (PlanarityTest.Embed(graph) is { } embedding)
        {
            foreach (var step in DualCuts.Ranked(embedding, costs, pair).TakeWhile(_ => misses <= PatienceInDual))
            {
                yield return step;
                (reached, lastFound, misses) = step.Found is null ? (step.Cost, lastFound, misses + 1) : (step.Cost, step.Cost, 0);
            }

            if (misses <= PatienceInDual)
                yield break;
        }

        foreach (var step in FlowCuts.Ranked(graph, costs, pair).SkipWhile(step => step.Cost < reached || step.Cost == lastFound))
            yield return step;
    }

    private static IEnumerable<Candidate> Ranked(
        Graph graph, Cost[] costs, Pair pair, Func<Graph, Cost[], Pair, IEnumerable<Candidate>> search)
    {
        var reached = graph.Flood(pair.Origin, graph.MayDrive);
        if (reached[pair.Destination] is null)
            return [new(default, [])];
        var leading = graph.Flood(pair.Destination, back => graph.MayDrive(Darts.Reverse(back)));
        var useful = Enumerable.Range(0, graph.LinkCount)
            .Where(link => reached[graph.Links[link].From] is not null && leading[graph.Links[link].To] is not null).ToList();

        // The ends of a two-way link that cannot fail are always on one side.
        var inseparable = new DisjointSets(graph.NodeCount);
        foreach (var link in useful.Where(link => costs[link].IsInfinite && !graph.Links[link].OneWay))
            inseparable.Union(graph.Links[link].From, graph.Links[link].To);
        var merged = new Subgraph(graph, useful, [pair.Origin, pair.Destination], inseparable.Find);

        return Candidate.Merge(BlockChain.Between(merged.Graph, merged.PairOf(pair)).Select(block =>
        {
            var part = new Subgraph(merged.Graph, block.Links, []);
            var links = part.Keep(merged.Links);
            return search(part.Graph, Array.ConvertAll(links, link => costs[link]), part.PairOf(block.Ends))
                .Select(step => step with { Found = step.Found?.Select(dart => links[Darts.LinkOf(dart)]).Order().ToArray() });
        }));
    }
}
