using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Reduction;

/// <summary>
/// Finds the biconnected blocks that lie between terminals. No simple path from one terminal to another enters any
/// other block, so dead ends and whole districts without a terminal can go. One depth-first search: O(n + m).
/// </summary>
internal static class UsefulNodes
{
    public static bool[] Of(Graph graph, bool[] isTerminal)
    {
        var useful = new bool[graph.NodeCount];
        var holdsTerminal = (bool[])isTerminal.Clone();
        var (found, low, parent, next) = (new int[useful.Length], new int[useful.Length], new int[useful.Length], new int[useful.Length]);
        var order = new List<int>();
        for (var root = 0; root < useful.Length; root++)
        {
            if (isTerminal[root] && found[root] == 0)
                Search(root);
        }

        foreach (var node in order)
        {
            var startsBlock = parent[node] < 0 || low[node] >= found[parent[node]];
            useful[node] = startsBlock ? holdsTerminal[node] : useful[parent[node]];
        }

        return useful;

        void Search(int node)
        {
            Visit(node, -1);
            while (node >= 0)
            {
                if (next[node] < graph.At(node).Length)
                {
                    var neighbour = graph.At(node)[next[node]++].Neighbour;
                    if (found[neighbour] == 0)
                        node = Visit(neighbour, node);
                    else
                        low[node] = Math.Min(low[node], found[neighbour]);
                    continue;
                }

                if (parent[node] is >= 0 and var above)
                {
                    low[above] = Math.Min(low[above], low[node]);
                    holdsTerminal[above] |= holdsTerminal[node];
                }

                node = parent[node];
            }
        }

        int Visit(int node, int from)
        {
            order.Add(node);
            (found[node], low[node], parent[node]) = (order.Count, order.Count, from);
            return node;
        }
    }
}
