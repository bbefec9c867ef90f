using System.Runtime.CompilerServices;
using RoadRel.Traffic.Arcs;
using RoadRel.Traffic.Routes;

namespace RoadRel.Traffic.Equilibrium;

/// <summary>
/// User equilibrium on route flows. Each round finds every pair's shortest route and then balances flow among the routes
/// known. Elastic demand becomes fixed by a dummy arc for each pair, which carries the trips given up (Sheffi, 1985).
/// </summary>
internal sealed class Assignment
{
    private const int MostRounds = 500;

    // Balancing further than this in a round is wasted on routes that the next round replaces.
    private const double GapCutPerRound = 0.02;

    // Moves keep the arcs' flows up to date, but for rounding that only a finer gap than this could feel.
    private const double FinestUnsummedGap = 1e-11;

    private readonly TrafficProblem problem;
    private readonly RouteSet routes;
    private readonly ArcLoads loads;
    private readonly RoutePricer pricer;
    private readonly RouteBalancer balancer;
    private double[]? freeTimes;

    public Assignment(TrafficProblem problem)
    {
        (this.problem, routes, loads) = (problem, new(problem.Pairs.Length), new(problem));
        (pricer, balancer) = (new(problem, routes, loads), new(routes, loads));
        if (problem.Model.IsElastic)
            GiveUpAllTrips();
    }

    /// <summary>Each pair's least cost by road; infinite if it has no route.</summary>
    public ReadOnlySpan<double> Times => pricer.Times;

    /// <summary>The same on the empty network, before any link was closed.</summary>
    public ReadOnlySpan<double> FreeTimes => freeTimes ??= ShortestRoutes.Once(problem);

    /// <summary>The flow on each arc.</summary>
    public ReadOnlySpan<double> Flows => loads.Flows.AsSpan(0, loads.RoadArcs);

    /// <summary>The time plus the charge on each arc; infinite if it is closed.</summary>
    public ReadOnlySpan<double> Costs => loads.Costs.AsSpan(0, loads.RoadArcs);

    /// <summary>The cost of all trips over what it would be if each took its cheapest route, less 1.</summary>
    public double RelativeGap => pricer.Excess > 0 ? pricer.Excess / Math.Max(pricer.LeastCost, pricer.Excess) : 0;

    /// <summary>The rounds of the last <see cref="Solve"/>.</summary>
    public int Rounds { get; private set; }

    /// <summary>About how many arcs the last <see cref="Solve"/> visited.</summary>
    public long Work { get; private set; }

    // Route costs are sums, whose rounding may hide some of the excess.
    private double ExcessAtMost => pricer.Excess + (problem.Network.VertexCount * Math.ScaleB(pricer.LeastCost + pricer.Excess, -52));

    /// <summary>Beckmann's objective, with the terms of the trips given up where demand is elastic.</summary>
    public double Objective() => loads.Curves.Select((curve, arc) => curve.Integral(loads.Flows[arc])).Sum();

    /// <summary>The trips that a pair makes: its demand, less what is given up or has no route.</summary>
    public double Served(int pair) => double.IsInfinity(Times[pair]) ? 0 : problem.Pairs[pair].Demand - GivenUp(pair);

    /// <summary>The trips of all pairs that are given up.</summary>
    public double AllGivenUp() => Enumerable.Range(0, problem.Pairs.Length).Sum(GivenUp);

    /// <summary>The trips of a pair that have a route, but are not made because of its time.</summary>
    public double GivenUp(int pair) =>
        problem.Model.IsElastic && double.IsFinite(Times[pair])
            ? Math.Min(problem.Pairs[pair].Demand, loads.Flows[loads.RoadArcs + pair])
            : 0;

    /// <summary>A bound on how far any of <see cref="Times"/> lies from that of the exact equilibrium.</summary>
    public double TimeError() => EquilibriumError.OfTimes(loads, ExcessAtMost);

    /// <summary>The same for the sum of all that is <see cref="Served"/>.</summary>
    public double DemandError() => EquilibriumError.OfDemand(problem, ExcessAtMost);

    /// <summary>Takes over the routes, flows and closures of another assignment of the same problem, for a warm start.</summary>
    public void CopyFrom(Assignment other)
    {
        routes.CopyFrom(other.routes);
        pricer.CopyFrom(other.pricer);
        other.loads.Curves.CopyTo(loads.Curves, 0);
    }

    public void Close(ReadOnlySpan<int> links)
    {
        foreach (var link in links)
        {
            foreach (var arc in problem.Network.ArcsOf(link))
                loads.Curves[arc] = CostCurve.Closed;
        }
    }

    /// <summary>Goes on from the present flows, and tells whether it reached the gap.</summary>
    public bool Solve(double gap, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        var (workBefore, lastGap, strictness) = (balancer.Work, double.PositiveInfinity, 1.0);
        for (Rounds = 1; ; Rounds++)
        {
            cancellation.ThrowIfCancellationRequested();
            routes.Compact();
            if (Rounds == 1 || gap < FinestUnsummedGap)
                SumRouteFlows();
            pricer.Price(Math.Max(0.1 * gap, double.IsFinite(lastGap) ? 0.5 * GapCutPerRound * lastGap : 0));
            Work = balancer.Work - workBefore + (Rounds * (problem.SearchWork + routes.ArcCount));
            if (pricer.MovedTrips)
            {
                SumRouteFlows();
                balancer.Balance(pricer.PairsWithChoice, Math.Max(1e-6, gap) * pricer.LeastCost);
                continue;
            }

            if (RelativeGap <= gap || Rounds >= MostRounds)
                return RelativeGap <= gap;
            progress?.Report(Math.Log(RelativeGap) / Math.Log(gap));

            // The balancer sees only the excess against main routes, so after a round without gain it must aim lower.
            (strictness, lastGap) = (RelativeGap > 0.7 * lastGap ? strictness / 4 : Math.Min(1, strictness * 2), RelativeGap);
            balancer.Balance(pricer.PairsWithChoice, strictness * Math.Max(GapCutPerRound * pricer.Excess, 0.3 * gap * pricer.LeastCost));
        }
    }

    // Demand depends on the delay against the empty, intact network.
    private void GiveUpAllTrips()
    {
        foreach (var (pair, trips) in problem.Pairs.Index())
        {
            if (trips.Demand == 0 || trips.Origin == trips.Destination || double.IsInfinity(FreeTimes[pair]))
                continue;
            loads.Curves[loads.RoadArcs + pair] = CostCurve.OfTripsGivenUp(FreeTimes[pair], trips.Demand, problem.Model.Gamma);
            routes.Add(pair, [loads.RoadArcs + pair], trips.Demand);
        }
    }

    // Summed afresh, so that the rounding of many small moves does not pile up.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumRouteFlows()
    {
        var flows = loads.Flows;
        Array.Clear(flows);
        for (var route = 0; route < routes.Count; route++)
        {
            if (routes[route].Flow is not 0 and var flow)
            {
                foreach (var arc in routes.ArcsOf(route))
                    flows[arc] += flow;
            }
        }

        loads.Reprice();
    }
}
