using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Cuts;

/// <summary>
/// The biconnected components that every route of a connected pair passes through in turn (Hopcroft and Tarjan, 1973).
/// Each minimal cut lies within one of them. Linear time.
/// </summary>
internal static class BlockChain
{
    /// <summary>The links of each component, with the nodes where routes enter and leave it.</summary>
    public static IEnumerable<(int[] Links, Pair Ends)> Between(Graph graph, Pair pair)
    {
        var forest = new DepthFirstForest(graph, pair.Origin);
        var tops = TopsOfComponents(graph, forest);
        int Deeper(Link link) => forest.Depth[link.From] > forest.Depth[link.To] ? link.From : link.To;
        var links = Enumerable.Range(0, graph.LinkCount).Where(link => !graph.Links[link].IsLoop)
            .ToLookup(link => tops[Deeper(graph.Links[link])]);
        for (var exit = pair.Destination; exit != pair.Origin;)
        {
            var entry = graph.Tail(forest.Arrival[tops[exit]]);
            yield return ([.. links[tops[exit]]], new(entry, exit));
            exit = entry;
        }
    }

    // For each node, the first node that the search found in the component of the link that led to it.
    private static int[] TopsOfComponents(Graph graph, DepthFirstForest forest)
    {
        int[] low = [.. forest.Depth];
        foreach (var node in Enumerable.Reverse(forest.Order))
        {
            foreach (var (_, neighbour) in graph.At(node))
                low[node] = Math.Min(low[node], forest.Depth[neighbour] > forest.Depth[node] ? low[neighbour] : forest.Depth[neighbour]);
        }

        var tops = new int[graph.NodeCount];
        foreach (var node in forest.Order)
            tops[node] = low[node] >= forest.Depth[node] - 1 ? node : tops[graph.Tail(forest.Arrival[node])];
        return tops;
    }
}
