namespace RoadRel.Topology.Paths;

/// <summary>A step to a node.</summary>
/// <param name="Label">What the caller knows it by.</param>
/// <param name="From">The node that it leaves.</param>
/// <param name="To">The node that it enters.</param>
/// <param name="Cost">Finite, and not negative.</param>
/// <param name="Parity">1 if it crosses the line whose crossings are counted, else 0.</param>
internal sealed record Arc(int Label, int From, int To, Cost Cost, int Parity = 0)
{
    /// <summary>The state after this arc, where a state is twice a node plus the parity of the crossings so far.</summary>
    public int After(int state) => (2 * To) + ((state & 1) ^ Parity);
}

/// <summary>Cheapest walks between states (see <see cref="Arc.After"/>), each in O(m log m). Not for several threads.</summary>
internal sealed class WalkSearch
{
    private readonly Arc[][] leaving, entering;
    private readonly Cost[] reached;
    private readonly Arc[] arrival;
    private readonly int[] reachedIn, closedIn;
    private readonly PriorityQueue<int, Cost> queue = new();
    private int search, closure = 1;

    public WalkSearch(int nodeCount, IReadOnlyCollection<Arc> arcs)
    {
        var (byTail, byHead) = (arcs.ToLookup(arc => arc.From), arcs.ToLookup(arc => arc.To));
        leaving = [.. Enumerable.Range(0, nodeCount).Select(node => byTail[node].ToArray())];
        entering = [.. Enumerable.Range(0, nodeCount).Select(node => byHead[node].ToArray())];
        (reached, arrival) = (new Cost[2 * nodeCount], new Arc[2 * nodeCount]);
        (reachedIn, closedIn) = (new int[2 * nodeCount], new int[nodeCount]);
    }

    public Arc[] Leaving(int node) => leaving[node];

    public void OpenAll() => closure++;

    /// <summary>Keeps walks from entering a node.</summary>
    public void Close(int node) => closedIn[node] = closure;

    public bool IsClosed(int node) => closedIn[node] == closure;

    /// <summary>The cost from every state to the goal, by Dijkstra's method. A walk ends where it first meets the goal's node.</summary>
    public Cost[] CostsTo(int goal, Func<Arc, bool> usable)
    {
        var costs = new Cost[reached.Length];
        Array.Fill(costs, Cost.Infinite);
        queue.Clear();
        queue.Enqueue(goal, costs[goal] = default);
        while (queue.TryDequeue(out var state, out var cost))
        {
            if (cost > costs[state])
                continue;
            foreach (var arc in entering[state >> 1])
            {
                var before = Before(arc, state);
                if (arc.From != goal >> 1 && cost + arc.Cost < costs[before] && usable(arc))
                    queue.Enqueue(before, costs[before] = cost + arc.Cost);
            }
        }

        return costs;
    }

    /// <summary>The cheapest walk that enters no closed node, or null. This is A*, guided by <see cref="CostsTo"/>.</summary>
    public (Arc[] Arcs, Cost Cost)? Cheapest(int start, int goal, Cost[] remaining, Func<Arc, bool> usable)
    {
        queue.Clear();
        (reached[start], reachedIn[start]) = (default, ++search);
        queue.Enqueue(start, remaining[start]);
        while (queue.TryDequeue(out var state, out var estimate))
        {
            if (state == goal)
                return (Trace(start, goal), estimate);
            if (estimate > reached[state] + remaining[state])
                continue;
            foreach (var arc in leaving[state >> 1])
            {
                var (next, cost) = (arc.After(state), reached[state] + arc.Cost);
                if (IsClosed(arc.To) || remaining[next].IsInfinite || (reachedIn[next] == search && cost >= reached[next]) || !usable(arc))
                    continue;
                (reached[next], arrival[next], reachedIn[next]) = (cost, arc, search);
                queue.Enqueue(next, cost + remaining[next]);
            }
        }

        return null;
    }

    private static int Before(Arc arc, int state) => (2 * arc.From) + ((state & 1) ^ arc.Parity);

    private Arc[] Trace(int start, int goal)
    {
        var arcs = new Stack<Arc>();
        for (var state = goal; state != start; state = Before(arrival[state], state))
            arcs.Push(arrival[state]);
        return [.. arcs];
    }
}
