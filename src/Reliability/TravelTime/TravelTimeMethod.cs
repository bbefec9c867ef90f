using RoadRel.Reliability.Solving;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;
using RoadRel.Traffic.Arcs;

namespace RoadRel.Reliability.TravelTime;

/// <summary>What a travel-time analysis found, and what it took.</summary>
/// <param name="Usual">The traffic on the intact network.</param>
/// <param name="Distributions">Every pair's distribution of travel time.</param>
/// <param name="States">How many states were visited in order, and how many sampled.</param>
/// <param name="Unconverged">How many equilibria, of those without a proven error, fell short of their gap.</param>
/// <param name="Widest">The widest interval of any pair at the θ asked for.</param>
internal sealed record TravelTimeSolution(
    StateOutcome Usual, TimeDistributions Distributions, StatePlan States, long Unconverged, double Widest);

/// <summary>
/// The probability that a trip takes at most θ times its usual time (Fujiwara, Asakura and Kashiwadani): bounds from
/// the likeliest states, and sampling where the rest is too much to leave open. One traffic solution for each state.
/// </summary>
internal sealed class TravelTimeMethod
{
    /// <summary>The gap of equilibria beside which sampling error is far larger.</summary>
    public const double SampledGap = 1e-6;

    /// <summary>The gap under proven bounds. The error bound of a time goes with its square root.</summary>
    public const double ProvenGap = 1e-13;

    private const int LeastLimit = 100;
    private const int MostTrivialStates = 1 << 16;

    private readonly TrafficProblem problem;
    private readonly IReadOnlyList<double> thetas;
    private readonly SolveOptions options;
    private readonly OrderedStates states;
    private readonly DisasterStates? correlated;
    private readonly TimeDistributions distributions;
    private readonly StatePlan plan;
    private readonly long limit;
    private long evaluated, unconverged;

    /// <summary>
    /// Solves the intact network and plans at most <see cref="SolveOptions.Samples"/> states; with
    /// <paramref name="limitWork"/>, fewer where each is costly. A disaster whose links are not independent replaces the reliabilities.
    /// </summary>
    public TravelTimeMethod(
        TrafficProblem problem, double[] reliabilities, IReadOnlyList<double> thetas, SolveOptions options, bool limitWork = false,
        Disaster? disaster = null)
    {
        (this.problem, this.thetas, this.options, states) = (problem, thetas, options, new(reliabilities));
        Evaluator = new(problem, SampledGap, options.Cancellation);
        var work = Budgets.WorkPerArc * (Evaluator.Usual.Work + problem.Pairs.Length);
        limit = limitWork ? Math.Min(options.Samples, (long)Math.Max(LeastLimit, Budgets.TrafficStates / work)) : options.Samples;
        var all = Math.Pow(2, reliabilities.Count(r => r is > 0 and < 1));
        var trivial = (long)Math.Min(Math.Min(limit, MostTrivialStates), Budgets.AllTrafficStates / work);
        correlated = disaster?.IsIndependent() == false ? new(disaster, Math.Max(trivial, Math.Min(limit, LeastLimit)), options) : null;
        plan = correlated is not null ? correlated.Plan(limit)
            : all <= trivial ? new((int)all, 0)
            : StatePlan.For(reliabilities, options.Tolerance, limit);
        if (IsProven && problem.Congests)
            Evaluator = new(problem, ProvenGap, options.Cancellation);
        distributions = new(problem.Pairs, Evaluator.Usual, new(thetas));
    }

    public StateEvaluator Evaluator { get; }

    private bool IsProven => plan.Samples == 0;

    // About 16 MB of times, and never so few that threads stand idle.
    private int BatchSize => Math.Max(4 * options.Threads, Math.Min(1024, 2_000_000 / problem.Pairs.Length));

    public TravelTimeSolution Solve()
    {
        if (correlated is not null)
            return SolveCorrelated(correlated);
        Visit(plan.Ordered);

        // Times too close to θ to call widen the bounds, which more states can make up for while enough is unvisited.
        while (IsProven && states.Count < limit && distributions.Rest.Mass > options.Tolerance / 8 && Widest() > options.Tolerance)
            Visit((int)Math.Min(1 + (states.Count / 2), limit - states.Count));
        if (!IsProven)
            Sample();
        return new(Evaluator.Usual, distributions, plan with { Ordered = states.Count }, unconverged, Widest());
    }

    private TravelTimeSolution SolveCorrelated(DisasterStates disaster)
    {
        foreach (var batch in disaster.States(plan).Chunk(BatchSize))
        {
            var outcomes = Evaluate(batch.Length, state => batch[state].Failed);
            if (IsProven)
                distributions.AddVisited(batch, outcomes, proven: true, options.Parallel);
            else
                distributions.AddSampled(outcomes, options.Parallel);
        }

        distributions.Rest = (IsProven ? 0 : 1, IsProven, disaster.RelativeError + Rounding.After(distributions.Scale.Ratios.Length));
        return new(Evaluator.Usual, distributions, plan, unconverged, Widest());
    }

    private void Visit(int count)
    {
        for (var end = states.Count + count; states.Count < end && !states.IsComplete;)
        {
            var batch = states.Take(Math.Min(BatchSize, end - states.Count));
            distributions.AddVisited(batch, Evaluate(batch.Count, state => batch[state].Failed), IsProven, options.Parallel);
        }

        distributions.Rest =
            (states.Unvisited(), states.IsComplete, states.RelativeError + Rounding.After(distributions.Scale.Ratios.Length));
    }

    private void Sample()
    {
        var draw = states.RestSampler();
        for (var first = 0L; first < plan.Samples; first += BatchSize)
        {
            var outcomes = Evaluate(
                (int)Math.Min(BatchSize, plan.Samples - first), state => draw(new SplitMix(options.Seed, (ulong)(first + state))));
            distributions.AddSampled(outcomes, options.Parallel);
        }
    }

    private StateOutcome[] Evaluate(int count, Func<int, int[]> failedLinks)
    {
        var outcomes = new StateOutcome[count];
        Parallel.For(0, count, options.Parallel, state =>
        {
            outcomes[state] = Evaluator.Evaluate(failedLinks(state));
            options.Progress?.Report(Math.Min(1, Interlocked.Increment(ref evaluated) / ((double)plan.Ordered + plan.Samples)));
        });
        unconverged += IsProven ? 0 : outcomes.Count(outcome => !outcome.Converged);
        return outcomes;
    }

    private double Widest() => Enumerable.Range(0, problem.Pairs.Length).SelectMany(_ => thetas, distributions.Within)
        .Max(estimate => estimate.Basis == Basis.Exact ? 0 : estimate.Width);
}
