using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;

namespace RoadRel.Topology.Snapping;

/// <summary>
/// Keeps the main roads, and of the minor ones only the ways that lead to them. The ways of all places grow as one forest from the main
/// roads, so two of them may share a lane but never meet as a route between main roads. Parts of the main roads that only lanes connect
/// are joined by a shortest spanning tree (Mehlhorn, 1988). So what was connected stays so, and unless some roads are one-way, no kept
/// lane lies on a cycle. O(m log m).
/// </summary>
internal sealed class AccessWays
{
    private readonly Graph graph;
    private readonly bool[] isClosed;
    private readonly bool[] isKept;

    // The nodes that open, kept links hold together.
    private readonly DisjointSets parts;

    private AccessWays(Graph graph, Func<int, bool> isMinor, Func<int, bool> isClosed)
    {
        this.graph = graph;
        this.isClosed = [.. Enumerable.Range(0, graph.LinkCount).Select(isClosed)];
        isKept = new bool[graph.LinkCount];
        parts = new(graph.NodeCount);
        for (var link = 0; link < graph.LinkCount; link++)
        {
            if (!isMinor(link))
                Keep(link);
        }
    }

    /// <summary>Whether each link is kept.</summary>
    /// <param name="graph">All the roads.</param>
    /// <param name="isMinor">Whether a link is a minor road.</param>
    /// <param name="isClosed">Whether a link is known to be closed, and so is no way.</param>
    /// <param name="places">The nodes at which places and facilities join. Each keeps a link.</param>
    public static bool[] Choose(Graph graph, Func<int, bool> isMinor, Func<int, bool> isClosed, IReadOnlyList<int> places)
    {
        var ways = new AccessWays(graph, isMinor, isClosed);
        var onMainRoads = Enumerable.Range(0, graph.NodeCount).Where(node => ways.parts.SizeOf(node) > 1).ToList();
        ways.Connect(onMainRoads, places, link => !graph.IsDirected || !graph.Links[link].OneWay);
        if (graph.IsDirected && onMainRoads.Count > 0)
            ways.AddOneWayRoutes(onMainRoads.MaxBy(ways.parts.SizeOf), places);

        // On an island of lanes, the places keep their ways to each other.
        if (graph.IsDirected || places.Any(ways.IsAlone))
            ways.Connect([.. Enumerable.Range(0, graph.NodeCount).Where(node => !ways.IsAlone(node)).Union(places.Order())], [], _ => true);
        foreach (var place in places.Order().Where(place => ways.IsAlone(place) && !graph.At(place).IsEmpty))
            ways.Keep(graph.At(place)[0].Link);
        return ways.isKept;
    }

    private bool IsAlone(int node) => parts.SizeOf(node) == 1;

    private void Keep(int link)
    {
        isKept[link] = true;
        if (!isClosed[link])
            parts.Union(graph.Links[link].From, graph.Links[link].To);
    }

    // Leads each place to its nearest root, and then joins the roots' parts by the shortest ways between them.
    private void Connect(List<int> roots, IEnumerable<int> places, Func<int, bool> mayUse)
    {
        bool IsWay(int link) => !isKept[link] && !isClosed[link] && mayUse(link);

        var forest = new ShortestForest(graph, roots, dart => IsWay(Darts.LinkOf(dart)) ? graph.Links[Darts.LinkOf(dart)].Length : null);
        var joints = new List<(double Km, int Link)>();
        for (var link = 0; link < graph.LinkCount; link++)
        {
            var (from, to, _, km) = graph.Links[link];
            if (IsWay(link) && forest.RootOf(from) is { } one && forest.RootOf(to) is { } other && parts.Find(one) != parts.Find(other))
                joints.Add((forest.DistanceOf(from) + km + forest.DistanceOf(to), link));
        }

        var isTraced = new bool[graph.NodeCount];
        foreach (var place in places)
            KeepWay(forest, place, isTraced);
        foreach (var (_, link) in joints.Order())
        {
            var (from, to, _, _) = graph.Links[link];
            if (parts.Find(forest.RootOf(from)!.Value) == parts.Find(forest.RootOf(to)!.Value))
                continue;
            Keep(link);
            KeepWay(forest, from, isTraced);
            KeepWay(forest, to, isTraced);
        }
    }

    // Where one-way roads bar the way out or back, a place also keeps the route that needs the least of further lanes.
    private void AddOneWayRoutes(int hub, IReadOnlyList<int> places)
    {
        foreach (var isOutward in new[] { true, false })
        {
            double? Cost(int dart)
            {
                var link = Darts.LinkOf(dart);
                if (isClosed[link] || !graph.MayDrive(isOutward ? dart : Darts.Reverse(dart)))
                    return null;
                return isKept[link] ? 0 : graph.Links[link].Length;
            }

            var forest = new ShortestForest(graph, [hub], Cost);
            var isTraced = new bool[graph.NodeCount];
            foreach (var place in places)
                KeepWay(forest, place, isTraced);
        }
    }

    private void KeepWay(ShortestForest forest, int node, bool[] isTraced)
    {
        while (!isTraced[node] && forest.LinkTo(node) is { } link)
        {
            isTraced[node] = true;
            Keep(link);
            node = graph.Links[link].Other(node);
        }
    }
}
