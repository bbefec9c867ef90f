using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Decomposition;

/// <summary>
/// An order of the nodes that keeps the front short: the next node is the neighbour that adds fewest nodes to it, and
/// among equals the one that has waited longest. O(n w d) for a front of w nodes of degree d.
/// </summary>
internal static class FrontOrder
{
    public static int[] From(Graph graph, int start)
    {
        var open = Enumerable.Range(0, graph.NodeCount).Select(node => graph.At(node).Length).ToArray();
        var (seen, taken) = (new bool[graph.NodeCount], new bool[graph.NodeCount]);
        var (order, waiting) = (new List<int>(), new List<int> { start });
        seen[start] = true;
        while (waiting.Count > 0)
        {
            // Where the front is hopelessly long anyway, do not spend quadratic time on it.
            var node = waiting.Take(4 * BranchTree.WidestFork).MinBy(Growth);
            waiting.Remove(node);
            order.Add(node);
            taken[node] = true;
            foreach (var (_, neighbour) in graph.At(node))
            {
                open[neighbour]--;
                if (!seen[neighbour])
                    waiting.Add(neighbour);
                seen[neighbour] = true;
            }
        }

        return [.. order];

        int Growth(int node)
        {
            var growth = open[node] > 0 ? 1 : 0;
            foreach (var (_, neighbour) in graph.At(node))
                growth -= taken[neighbour] && open[neighbour] == 1 ? 1 : 0;
            return growth;
        }
    }
}
