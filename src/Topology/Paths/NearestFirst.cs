namespace RoadRel.Topology.Paths;

/// <summary>Dijkstra's method for a search that stops early: its cost goes by the nodes taken, not by the network.</summary>
internal static class NearestFirst
{
    /// <param name="start">The first node, at distance 0.</param>
    /// <param name="stepsFrom">The neighbours of a node, each with its distance from it. It is asked once that node has been taken.</param>
    public static IEnumerable<(int Node, double Distance)> From(int start, Func<int, IEnumerable<(int Node, double Distance)>> stepsFrom)
    {
        var taken = new HashSet<int>();
        var queue = new PriorityQueue<int, double>([(start, 0)]);
        while (queue.TryDequeue(out var node, out var distance))
        {
            if (!taken.Add(node))
                continue;
            yield return (node, distance);
            foreach (var step in stepsFrom(node))
                queue.Enqueue(step.Node, distance + step.Distance);
        }
    }
}
