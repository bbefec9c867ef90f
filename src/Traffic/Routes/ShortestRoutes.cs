using RoadRel.Traffic.Arcs;

namespace RoadRel.Traffic.Routes;

/// <summary>
/// The pairs' times on empty roads, with any links closed: by a hierarchy, or where that would be too dense, by repairing
/// each origin's tree. It may be used from many threads at once.
/// </summary>
internal sealed class ShortestRoutes
{
    public const long MostTriangles = 30_000_000;

    // A search, with its queue, takes about this many times as long over an arc as a sweep does.
    private const int SearchCost = 4;

    private readonly TrafficProblem problem;
    private readonly double[] freeCosts;
    private readonly RouteHierarchy? hierarchy;
    private readonly OriginTrees? intact;

    public ShortestRoutes(TrafficProblem problem)
    {
        this.problem = problem = FromFewerEnds(problem);
        freeCosts = FreeCosts(problem);
        if (Elimination.Of(problem.Network, Math.Min(MostTriangles, SearchCost * problem.SearchWork)) is { } elimination)
        {
            hierarchy = new(problem, elimination);
            return;
        }

        intact = new(problem);
        var search = new RouteSearch(problem.Network);
        foreach (var (tree, _) in intact.All)
            search.Update(tree, freeCosts);
    }

    /// <summary>What one call of <see cref="Times"/> takes, as so many arcs visited.</summary>
    public long Work => hierarchy?.Work ?? (SearchCost * problem.SearchWork);

    /// <summary>The times with nothing closed, for a caller that needs no others.</summary>
    public static double[] Once(TrafficProblem problem)
    {
        problem = FromFewerEnds(problem);
        return Search(problem, new(problem), FreeCosts(problem));
    }

    /// <summary>Infinite for a pair without a route.</summary>
    public double[] Times(ReadOnlySpan<int> closedLinks)
    {
        var costs = freeCosts.ToArray();
        foreach (var link in closedLinks)
        {
            foreach (var arc in problem.Network.ArcsOf(link))
                costs[arc] = double.PositiveInfinity;
        }

        return hierarchy?.Times(costs) ?? Search(problem, intact!, costs);
    }

    private static TrafficProblem FromFewerEnds(TrafficProblem problem) =>
        2 * problem.Pairs.DistinctBy(pair => pair.Destination).Count() < problem.Pairs.DistinctBy(pair => pair.Origin).Count()
            ? problem.Reversed()
            : problem;

    private static double[] FreeCosts(TrafficProblem problem) =>
        [.. problem.Network.Arcs.Select(arc => CostCurve.Of(arc, problem.Model).At(0).Cost)];

    private static double[] Search(TrafficProblem problem, OriginTrees trees, double[] costs)
    {
        var (search, times) = (new RouteSearch(problem.Network), new double[problem.Pairs.Length]);
        foreach (var (tree, pairs) in trees.All)
        {
            search.Measure(tree, costs);
            foreach (var pair in pairs)
                times[pair] = search.Costs[problem.Network.EndOf(problem.Pairs[pair])];
        }

        return times;
    }
}
