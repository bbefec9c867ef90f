using System.Collections.Concurrent;
using RoadRel.Traffic.Arcs;
using RoadRel.Traffic.Equilibrium;
using RoadRel.Traffic.Routes;

namespace RoadRel.Reliability.TravelTime;

/// <summary>The traffic in one state of the network.</summary>
/// <param name="Times">Each pair's least time, with any charges; infinite if it has no route.</param>
/// <param name="ServedDemand">The trips that are made: they have a route and are not given up.</param>
/// <param name="TotalTime">The time of all those trips together.</param>
/// <param name="Converged">Whether the equilibrium reached its gap.</param>
/// <param name="Work">About how many arcs were visited.</param>
internal sealed record StateOutcome(double[] Times, double ServedDemand, double TotalTime, bool Converged, long Work)
{
    /// <summary>A bound on how far any time is from that of the exact equilibrium; 0 for shortest routes.</summary>
    public double TimeError { get; init; }

    /// <summary>The same for the served demand.</summary>
    public double DemandError { get; init; }
}

/// <summary>
/// Finds the traffic when given links have failed: the equilibrium, started from that of the intact network, or the
/// shortest routes if nothing congests. It may be used from many threads; no outcome depends on the calls before it.
/// </summary>
internal sealed class StateEvaluator
{
    private readonly TrafficProblem problem;
    private readonly double gap;
    private readonly CancellationToken cancellation;
    private readonly ShortestRoutes? shortest;
    private readonly double[] freeTimes = [];
    private readonly Assignment? intact;
    private readonly ConcurrentBag<Assignment> idle = [];

    public StateEvaluator(TrafficProblem problem, double gap, CancellationToken cancellation = default)
    {
        (this.problem, this.gap, this.cancellation) = (problem, gap, cancellation);
        if (problem.Congests)
        {
            Usual = Solve(intact = new(problem));
            (UsualFlows, UsualGivenUp) = (intact.Flows.ToArray(), intact.AllGivenUp());
        }
        else
        {
            shortest = new(problem);
            Usual = Uncongested(freeTimes = shortest.Times([]));
        }
    }

    /// <summary>The outcome when every link works.</summary>
    public StateOutcome Usual { get; }

    /// <summary>The flow on each arc then; empty if nothing congests.</summary>
    public IReadOnlyList<double> UsualFlows { get; } = [];

    /// <summary>The trips that are given up even then.</summary>
    public double UsualGivenUp { get; }

    public StateOutcome Evaluate(ReadOnlySpan<int> failedLinks)
    {
        if (failedLinks.IsEmpty)
            return Usual;
        if (intact is null)
            return Uncongested(shortest!.Times(failedLinks));
        var assignment = idle.TryTake(out var spare) ? spare : new(problem);
        assignment.CopyFrom(intact);
        assignment.Close(failedLinks);
        var outcome = Solve(assignment);
        idle.Add(assignment);
        return outcome;
    }

    private StateOutcome Solve(Assignment assignment)
    {
        var converged = assignment.Solve(gap, cancellation: cancellation);
        var outcome = Outcome(assignment.Times.ToArray(), assignment.Served, converged, assignment.Work);
        return outcome with { TimeError = assignment.TimeError(), DemandError = assignment.DemandError() };
    }

    private StateOutcome Uncongested(double[] times)
    {
        double Served(int pair) =>
            problem.Pairs[pair].Demand * (problem.Model.IsElastic ? Math.Exp(problem.Model.Gamma * (freeTimes[pair] - times[pair])) : 1);
        return Outcome(times, Served, true, shortest!.Work);
    }

    private static StateOutcome Outcome(double[] times, Func<int, double> served, bool converged, long work)
    {
        double demand = 0, total = 0;
        for (var pair = 0; pair < times.Length; pair++)
        {
            var trips = double.IsFinite(times[pair]) ? served(pair) : 0;
            (demand, total) = trips > 0 ? (demand + trips, total + (trips * times[pair])) : (demand, total);
        }

        return new(times, demand, total, converged, work);
    }
}
