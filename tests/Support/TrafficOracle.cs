using RoadRel.Topology.Graphs;

namespace RoadRel.Support;

/// <summary>Least costs by Bellman and Ford's method, which shares nothing with the product's searches.</summary>
internal static class TrafficOracle
{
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
}
