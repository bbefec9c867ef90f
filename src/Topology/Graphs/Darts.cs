namespace RoadRel.Topology.Graphs;

/// <summary>A dart is a link with a direction: 2a runs along link a from its first node to its second, and 2a + 1 runs back.</summary>
internal static class Darts
{
    public static int LinkOf(int dart) => dart >> 1;

    public static int Reverse(int dart) => dart ^ 1;

    public static int Tail(this Graph graph, int dart) => (dart & 1) == 0 ? graph.Links[dart >> 1].From : graph.Links[dart >> 1].To;

    public static int Head(this Graph graph, int dart) => graph.Tail(Reverse(dart));

    public static bool MayDrive(this Graph graph, int dart) => (dart & 1) == 0 || !graph.Links[dart >> 1].OneWay;

    public static int DartFrom(this Graph graph, int node, int link) => (2 * link) + (graph.Links[link].From == node ? 0 : 1);

    /// <summary>For each node, the dart by which a breadth-first search came to it: −1 at the start, null if it never did.</summary>
    public static int?[] Flood(this Graph graph, int start, Func<int, bool> passable)
    {
        var arrivals = new int?[graph.NodeCount];
        arrivals[start] = -1;
        var queue = new Queue<int>([start]);
        while (queue.TryDequeue(out var node))
        {
            foreach (var (link, neighbour) in graph.At(node))
            {
                if (arrivals[neighbour] is null && graph.DartFrom(node, link) is var dart && passable(dart))
                {
                    arrivals[neighbour] = dart;
                    queue.Enqueue(neighbour);
                }
            }
        }

        return arrivals;
    }
}
