using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Reduction;

/// <summary>
/// Nodes on a cycle of two-way links that always work stay connected whichever one link is closed, so no link between
/// them has any importance. One depth-first search: O(n + m).
/// </summary>
internal static class SureCycles
{
    public static DisjointSets Of(Graph graph, double[] reliabilities)
    {
        var sure = new Graph(graph.NodeCount, graph.Links.ToArray().Where((link, index) => reliabilities[index] == 1 && !link.OneWay));
        var (forest, sets) = (new DepthFirstForest(sure), new DisjointSets(graph.NodeCount));
        var highest = (int[])forest.Depth.Clone();
        foreach (var node in Enumerable.Reverse(forest.Order).Where(node => forest.Arrival[node] >= 0))
        {
            foreach (var (link, neighbour) in sure.At(node))
            {
                if (sure.DartFrom(neighbour, link) != forest.Arrival[node])
                    highest[node] = Math.Min(highest[node], forest.Depth[neighbour]);
            }

            var parent = sure.Tail(forest.Arrival[node]);
            highest[parent] = Math.Min(highest[parent], highest[node]);
            if (highest[node] < forest.Depth[node])
                sets.Union(node, parent);
        }

        return sets;
    }
}
