using System.Runtime.CompilerServices;
using RoadRel.Traffic.Arcs;

namespace RoadRel.Traffic.Routes;

/// <summary>
/// Shortest routes by repairing an old tree: cost its routes anew, find the arcs that now give a shortcut, and run
/// Dijkstra's algorithm from those alone. O(n + m), plus O(log n) for each vertex that gains; all gain in an empty tree.
/// </summary>
internal sealed class RouteSearch(TrafficNetwork network)
{
    private readonly VertexHeap heap = new(network.VertexCount);
    private readonly int[] shortcuts = new int[network.Arcs.Length];
    private readonly int[] gainers = new int[network.VertexCount];
    private readonly int[] newArcs = new int[network.VertexCount];
    private readonly bool[] gained = new bool[network.VertexCount];
    private int gainerCount;

    /// <summary>The least cost from the origin of the last search to each vertex; infinite where there is no route.</summary>
    public double[] Costs { get; } = new double[network.VertexCount];

    /// <summary>The vertices to which the last <see cref="Update"/> found another route.</summary>
    public ReadOnlySpan<int> Rerouted => gainers.AsSpan(0, gainerCount);

    /// <summary>Fills <see cref="Costs"/> and leaves the tree as it is. A closed arc costs infinity.</summary>
    public void Measure(RouteTree tree, double[] arcCosts)
    {
        FollowTree(tree, arcCosts);
        FindShortcuts(arcCosts);
        Spread(arcCosts);
    }

    /// <summary>Fills <see cref="Costs"/> and brings the tree up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(RouteTree tree, double[] arcCosts)
    {
        Measure(tree, arcCosts);
        if (gainerCount == 0)
            return;

        // The gainers move to the end of the order, and with them any child whose own gain was lost in rounding.
        foreach (var vertex in gainers.AsSpan(0, gainerCount))
            (gained[vertex], tree.LastArcs[vertex]) = (true, newArcs[vertex]);
        var (order, count) = (tree.Order, 0);
        foreach (var vertex in order.AsSpan(0, tree.Count))
        {
            if (gained[vertex] || Costs[vertex] == double.PositiveInfinity)
                continue;
            if (gained[network.Tails[tree.LastArcs[vertex]]])
                (gained[vertex], gainers[gainerCount++]) = (true, vertex);
            else
                order[count++] = vertex;
        }

        foreach (var vertex in gainers.AsSpan(0, gainerCount))
            count = Append(tree, vertex, count);
        tree.Count = count;
    }

    // Lists a gainer after its ancestors. The depth is 1 but for ties in rounding.
    private int Append(RouteTree tree, int vertex, int count)
    {
        if (!gained[vertex])
            return count;
        gained[vertex] = false;
        count = Append(tree, network.Tails[tree.LastArcs[vertex]], count);
        tree.Order[count] = vertex;
        return count + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowTree(RouteTree tree, double[] arcCosts)
    {
        var (costs, tails, lastArcs) = (Costs, network.Tails, tree.LastArcs);
        Array.Fill(costs, double.PositiveInfinity);
        costs[tree.Origin] = 0;
        foreach (var vertex in tree.Order.AsSpan(0, tree.Count))
            costs[vertex] = costs[tails[lastArcs[vertex]]] + arcCosts[lastArcs[vertex]];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindShortcuts(double[] arcCosts)
    {
        var (costs, tails, heads) = (Costs, network.Tails, network.Heads);
        var (found, count) = (shortcuts, 0);
        for (var arc = 0; arc < tails.Length; arc++)
        {
            if (costs[tails[arc]] + arcCosts[arc] < costs[heads[arc]])
                found[count++] = arc;
        }

        foreach (var arc in found.AsSpan(0, count))
        {
            if (costs[tails[arc]] + arcCosts[arc] < costs[heads[arc]])
                Lower(arc, costs[tails[arc]] + arcCosts[arc]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(double[] arcCosts)
    {
        var (costs, heads) = (Costs, network.Heads);
        gainerCount = 0;
        while (heap.Count > 0)
        {
            var vertex = gainers[gainerCount++] = heap.TakeLeast();
            foreach (var arc in network.Leaving(vertex))
            {
                if (costs[vertex] + arcCosts[arc] < costs[heads[arc]])
                    Lower(arc, costs[vertex] + arcCosts[arc]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lower(int arc, double cost)
    {
        var head = network.Heads[arc];
        (Costs[head], newArcs[head]) = (cost, arc);
        heap.AddOrLower(head, cost);
    }
}
