using RoadRel.Traffic.Arcs;

namespace RoadRel.Traffic.Routes;

/// <summary>The pairs' times on empty roads, with any links closed. It may be used from many threads at once.</summary>
internal sealed class ShortestRoutes
{
    private readonly TrafficProblem problem;
    private readonly OriginTrees intact;
    private readonly double[] freeCosts;

    public ShortestRoutes(TrafficProblem problem)
    {
        (this.problem, intact) = (problem, new(problem));
        freeCosts = [.. problem.Network.Arcs.Select(arc => CostCurve.Of(arc, problem.Model).At(0).Cost)];
        var search = new RouteSearch(problem.Network);
        foreach (var (tree, _) in intact.All)
            search.Update(tree, freeCosts);
    }

    /// <summary>Infinite for a pair without a route. Only the parts of the intact trees beyond a closed link are searched again.</summary>
    public double[] Times(ReadOnlySpan<int> closedLinks)
    {
        var (network, costs, times) = (problem.Network, freeCosts.ToArray(), new double[problem.Pairs.Length]);
        foreach (var link in closedLinks)
        {
            foreach (var arc in network.ArcsOf(link))
                costs[arc] = double.PositiveInfinity;
        }

        var search = new RouteSearch(network);
        foreach (var (tree, pairs) in intact.All)
        {
            search.Measure(tree, costs);
            foreach (var pair in pairs)
                times[pair] = search.Costs[network.EndOf(problem.Pairs[pair])];
        }

        return times;
    }
}
