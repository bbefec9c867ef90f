namespace RoadRel.Topology.Graphs;

/// <summary>A depth-first search of the whole graph that ignores one-way signs. Linear time, and no recursion.</summary>
internal sealed class DepthFirstForest
{
    public DepthFirstForest(Graph graph, int firstRoot = 0)
    {
        Depth = new int[graph.NodeCount];
        Arrival = new int[graph.NodeCount];
        Array.Fill(Depth, -1);
        var tried = new int[graph.NodeCount];
        foreach (var root in Enumerable.Range(0, graph.NodeCount).OrderBy(node => node != firstRoot).Where(node => Depth[node] < 0))
        {
            Visit(root, -1, 0);
            for (var node = root; node != root || tried[root] < graph.At(root).Length;)
            {
                if (tried[node] == graph.At(node).Length)
                    node = graph.Tail(Arrival[node]);
                else if (graph.At(node)[tried[node]++] is var (link, neighbour) && Depth[neighbour] < 0)
                    node = Visit(neighbour, graph.DartFrom(node, link), Depth[node] + 1);
            }
        }
    }

    /// <summary>The nodes, each before its descendants.</summary>
    public List<int> Order { get; } = [];

    public int[] Depth { get; }

    /// <summary>The dart from each node's parent to it; −1 at a root.</summary>
    public int[] Arrival { get; }

    private int Visit(int node, int dart, int depth)
    {
        (Arrival[node], Depth[node]) = (dart, depth);
        Order.Add(node);
        return node;
    }
}
