using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Paths;

/// <summary>
/// The likeliest routes, of which no two differ only in roads that cannot fail. In a disaster most roads cannot, and the ways through
/// one town would otherwise fill the list. Each route takes the shortest way between its uncertain links.
/// </summary>
internal static class RiskyPaths
{
    public static (List<LinkSet> Sets, bool IsComplete) Of(Graph graph, double[] reliabilities, Pair pair, int count)
    {
        // A one-way link into the destination, such as a facility's, is as good as two-way: no route goes on from there.
        var (areas, sure) = (new DisjointSets(graph.NodeCount), new double[graph.LinkCount]);
        for (var link = 0; link < sure.Length; link++)
        {
            if (reliabilities[link] < 1 || (graph.Links[link].OneWay && graph.Links[link].To != pair.Destination))
                continue;
            sure[link] = 1;
            areas.Union(graph.Links[link].From, graph.Links[link].To);
        }

        var between = new Subgraph(
            graph, Enumerable.Range(0, sure.Length).Where(link => sure[link] == 0), [pair.Origin, pair.Destination], areas.Find);
        var ranked = MinimalPaths.Of(between.Graph, between.Keep(reliabilities), between.PairOf(pair), new(count));
        return ([.. ranked.Select(Driven)], ranked.IsComplete);

        LinkSet Driven(LinkSet risks)
        {
            double[] usable = [.. sure];
            foreach (var link in risks.Links.Select(link => between.Links[link]))
                usable[link] = reliabilities[link];
            return MinimalPaths.Of(graph, usable, pair, new(1)).First();
        }
    }
}
