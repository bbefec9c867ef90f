using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RoadRel.Topology.Graphs;
using RoadRel.Traffic.Arcs;
using RoadRel.Traffic.Routes;

namespace RoadRel.Traffic.Equilibrium;

/// <summary>
/// Compares each pair's routes with its shortest one at fixed costs: measures the gap, adds the shortest route if it is
/// new, and drops routes that are closed or no longer worth keeping. Linear in the routes, plus one search an origin.
/// </summary>
internal sealed class RoutePricer(TrafficProblem problem, RouteSet routes, ArcLoads loads)
{
    private readonly OriginTrees origins = new(problem);
    private readonly RouteSearch search = new(problem.Network);
    private readonly List<int> pairsWithChoice = [];
    private readonly int[] trace = new int[problem.Network.VertexCount];
    private readonly bool[] rerouted = new bool[problem.Network.VertexCount];

    // Most pairs have one route, that of their tree. Until the tree changes there, it need not be looked at.
    private readonly bool[] followsTree = new bool[problem.Pairs.Length];

    /// <summary>The least cost by road for each pair; infinite if it has no route.</summary>
    public double[] Times { get; } = new double[problem.Pairs.Length];

    /// <summary>What all trips would cost, each by its cheapest route.</summary>
    public double LeastCost { get; private set; }

    /// <summary>How much more they do cost.</summary>
    public double Excess { get; private set; }

    /// <summary>Whether trips without a route were given one, so that the costs and the gap are out of date.</summary>
    public bool MovedTrips { get; private set; }

    public ReadOnlySpan<int> PairsWithChoice => CollectionsMarshal.AsSpan(pairsWithChoice);

    public void CopyFrom(RoutePricer other)
    {
        origins.CopyFrom(other.origins);
        other.followsTree.CopyTo(followsTree, 0);
    }

    /// <param name="slack">No route is added for a pair that has one within this share of the shortest. The gap is exact even so.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Price(double slack)
    {
        pairsWithChoice.Clear();
        (LeastCost, Excess, MovedTrips) = (0, 0, false);
        foreach (var (tree, pairs) in origins.All)
        {
            search.Update(tree, loads.Costs);
            Array.Clear(rerouted);
            foreach (var vertex in search.Rerouted)
                rerouted[vertex] = true;
            foreach (var pair in pairs)
            {
                var trips = problem.Pairs[pair];
                var end = problem.Network.EndOf(trips);
                var time = Times[pair] = search.Costs[end];
                if (followsTree[pair] && !rerouted[end] && time < double.PositiveInfinity)
                    LeastCost += trips.Demand * time;
                else if (trips.Demand > 0 && trips.Origin != trips.Destination)
                    Price(pair, trips, tree, slack);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price(int pair, Pair trips, RouteTree tree, double slack)
    {
        var (shortest, dummy) = (Times[pair], RouteSet.None);
        var least = problem.Model.IsElastic ? double.MinNative(shortest, loads.Costs[loads.RoadArcs + pair]) : shortest;
        var (best, unplaced, stranded) = (RouteSet.None, routes.FirstOf(pair) == RouteSet.None, 0.0);
        for (var route = routes.FirstOf(pair); route != RouteSet.None; route = routes[route].Next)
        {
            var arcs = routes.ArcsOf(route);
            var (cost, flow) = (loads.CostOf(arcs), routes[route].Flow);
            if (arcs[0] >= loads.RoadArcs)
                dummy = route;
            else if (cost == double.PositiveInfinity || (flow == 0 && cost > shortest))
                stranded += routes.Remove(pair, route);
            else if (cost <= shortest * (1 + slack))
                best = route;
            Excess += cost < double.PositiveInfinity ? flow * (cost - least) : 0;
        }

        followsTree[pair] = false;
        if (shortest < double.PositiveInfinity)
        {
            LeastCost += trips.Demand * least;
            best = best == RouteSet.None ? routes.Add(pair, Trace(tree, problem.Network.EndOf(trips)), 0) : best;
            if (routes[routes.FirstOf(pair)].Next != RouteSet.None)
                pairsWithChoice.Add(pair);
            else
                followsTree[pair] = IsInTree(routes.ArcsOf(best), tree);
        }

        // Stranded trips wait on the dummy route if there is one, so that they never push an arc over its capacity.
        var refuge = dummy == RouteSet.None ? best : dummy;
        if (refuge != RouteSet.None)
            routes[refuge].Flow += unplaced ? trips.Demand : stranded;
        MovedTrips |= stranded > 0 || (unplaced && refuge != RouteSet.None);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsInTree(ReadOnlySpan<int> route, RouteTree tree)
    {
        foreach (var arc in route)
        {
            if (tree.LastArcs[problem.Network.Heads[arc]] != arc)
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Trace(RouteTree tree, int end)
    {
        var start = trace.Length;
        for (var vertex = end; vertex != tree.Origin; vertex = problem.Network.Tails[trace[start]])
            trace[--start] = tree.LastArcs[vertex];
        return trace.AsSpan(start);
    }
}
