using RoadRel.Topology.Graphs;
using RoadRel.Traffic.Arcs;

namespace RoadRel.Support;

/// <summary>Plain networks of traffic, and answers for them.</summary>
internal static class TrafficOracle
{
    /// <summary>By Bellman and Ford's method, which shares nothing with the product's searches.</summary>
    public static double LeastCost(int nodeCount, IReadOnlyList<(int From, int To, double Cost)> arcs, Pair pair, int zones = 0)
    {
        var costs = Enumerable.Repeat(double.PositiveInfinity, nodeCount).ToArray();
        costs[pair.Origin] = 0;
        for (var pass = 0; pass < nodeCount; pass++)
        {
            foreach (var (from, to, cost) in arcs)
            {
                if (from >= zones || from == pair.Origin)
                    costs[to] = Math.Min(costs[to], costs[from] + cost);
            }
        }

        return costs[pair.Destination];
    }

    /// <summary>A graph without congestion, in which time is length.</summary>
    public static TrafficNetwork ByLength(Graph graph) =>
        new(graph.NodeCount, graph.LinkCount, graph.Links.ToArray().SelectMany((link, index) =>
            new Arc[] { new(index, link.From, link.To, link.Length), new(index, link.To, link.From, link.Length) }.Take(
                link.OneWay ? 1 : 2)));
}
