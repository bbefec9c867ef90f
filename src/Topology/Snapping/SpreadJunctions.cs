using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;

namespace RoadRel.Topology.Snapping;

/// <summary>Chooses junctions that stand for a whole network: each is the farthest by road from those before (Gonzalez, 1985).</summary>
internal static class SpreadJunctions
{
    /// <summary>Junctions of the largest component, in rising order; true forks if there are enough. At most O(count × m log n).</summary>
    public static List<int> Choose(Graph graph, int count)
    {
        var components = new Components(graph);
        var main = Enumerable.Range(0, graph.NodeCount).Where(components.IsInLargest).ToList();
        var forks = main.FindAll(node => graph.At(node).Length > 2);
        var candidates = forks.Count >= count ? forks : main;
        if (candidates.Count <= count)
            return candidates;

        var chosen = new SortedSet<int>();
        var forest = new ShortestForest(graph, []);
        var distance = forest.Distances;
        while (chosen.Count < count)
        {
            // The margin lets the first of equally far junctions win, whatever the rounding of lengths.
            var farthest = candidates.Where(node => !chosen.Contains(node))
                .Aggregate((best, node) => distance[node] > distance[best] + 1e-4 ? node : best);
            chosen.Add(farthest);
            forest.AddRoots([farthest]);
        }

        return [.. chosen];
    }
}
