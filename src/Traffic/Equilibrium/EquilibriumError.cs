using RoadRel.Traffic.Arcs;

namespace RoadRel.Traffic.Equilibrium;

/// <summary>
/// How far route costs can be from those of the exact equilibrium. With G the excess cost, the two variational
/// inequalities give Σ Δt Δv ≤ G over the arcs. If L bounds an arc's slope between its two flows, Δt² ≤ L Δt Δv, and by
/// Cauchy and Schwarz no route's cost is off by more than √(G Σ L). O(m log(1/G)).
/// </summary>
internal static class EquilibriumError
{
    // For the rounding of flows and curves, which is of second order.
    private const double Room = 1.01;

    public static double OfTimes(ArcLoads loads, double excess) => Room * Math.Sqrt(
        excess * Enumerable.Range(0, loads.RoadArcs).Where(arc => !loads.Curves[arc].IsFlat).Sum(arc => SteepestSlope(loads, arc, excess)));

    /// <summary>The same argument on the dummy arcs, whose slopes are at least 1 / (γ D_max).</summary>
    public static double OfDemand(TrafficProblem problem, double excess) =>
        Room * Math.Sqrt(excess * problem.Model.Gamma * problem.Pairs.Sum(pair => pair.Demand));

    // The exact flow cannot lie above a point where this arc's Δt Δv alone exceeds G, and the curve is convex.
    private static double SteepestSlope(ArcLoads loads, int arc, double excess)
    {
        var beyond = Math.Max(1e-12, 1e-9 * loads.Flows[arc]);
        while ((loads.CostAt(arc, beyond) - loads.Costs[arc]) * beyond < excess)
            beyond *= 2;
        return loads.Curves[arc].At(loads.Flows[arc] + beyond).Slope;
    }
}
