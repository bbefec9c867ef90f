using System.Runtime.InteropServices;
using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Decomposition;

/// <summary>
/// An elimination order that always takes the node whose neighbours lack the fewest links among themselves, with ties
/// broken at random. It suits sprawling networks. Hubs with very many links are set aside, and come last. O(n w³) for width w.
/// </summary>
internal sealed class MinimumFill
{
    private readonly List<int>[] neighbours;
    private readonly int[] marks;
    private int mark;

    private MinimumFill(Graph graph)
    {
        neighbours = new List<int>[graph.NodeCount];
        marks = new int[graph.NodeCount];
        for (var node = 0; node < graph.NodeCount; node++)
        {
            neighbours[node] = [];
            foreach (var (_, neighbour) in graph.At(node))
            {
                if (!IsHub(graph, node) && !IsHub(graph, neighbour) && !neighbours[node].Contains(neighbour))
                    neighbours[node].Add(neighbour);
            }
        }
    }

    /// <summary>Null if the network turns out wider than a tree may be.</summary>
    public static int[]? Order(Graph graph, ref SplitMix random)
    {
        var state = new MinimumFill(graph);
        var (ties, keys) = (new double[graph.NodeCount], new double[graph.NodeCount]);
        var queue = new PriorityQueue<int, double>();
        for (var node = 0; node < ties.Length; node++)
        {
            ties[node] = random.NextDouble() + (IsHub(graph, node) ? 1e9 : 0);
            Rank(node);
        }

        var order = new List<int>();
        while (queue.TryDequeue(out var node, out var key))
        {
            if (key != keys[node])
                continue;
            if (state.neighbours[node].Count >= BranchTree.WidestFork)
                return null;
            keys[node] = -1;
            order.Add(node);
            state.Eliminate(node);
            state.neighbours[node].ForEach(Rank);
        }

        return [.. order];

        void Rank(int node) => queue.Enqueue(node, keys[node] = state.Fill(node) + ties[node]);
    }

    private static bool IsHub(Graph graph, int node) => graph.At(node).Length > BranchTree.WidestFork;

    private int Fill(int node)
    {
        var around = MarkNeighbours(node);
        var present = 0;
        foreach (var neighbour in around)
        {
            foreach (var next in CollectionsMarshal.AsSpan(neighbours[neighbour]))
                present += marks[next] == mark ? 1 : 0;
        }

        return ((around.Length * (around.Length - 1)) - present) / 2;
    }

    private void Eliminate(int node)
    {
        foreach (var neighbour in neighbours[node])
        {
            neighbours[neighbour].Remove(node);
            MarkNeighbours(neighbour);
            foreach (var other in neighbours[node])
            {
                if (other != neighbour && marks[other] != mark)
                    neighbours[neighbour].Add(other);
            }
        }
    }

    private Span<int> MarkNeighbours(int node)
    {
        mark++;
        var around = CollectionsMarshal.AsSpan(neighbours[node]);
        foreach (var neighbour in around)
            marks[neighbour] = mark;
        return around;
    }
}
