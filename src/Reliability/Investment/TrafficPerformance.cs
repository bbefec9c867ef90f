using System.Collections.Concurrent;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Reliability.TravelTime;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Investment;

/// <summary>
/// A measure of the traffic in each state of the network. A small network has all its states solved once. A larger one is
/// searched on sampled states, drawn again when a plan has moved far from them, and judged on other states than those.
/// </summary>
internal sealed class TrafficPerformance : IPerformance
{
    private const int MostEnumerated = 1 << 16;
    private const int MostRedraws = 30;
    private const int SampledPasses = 3;

    private readonly StateEvaluator evaluator;
    private readonly Func<StateOutcome, double> measure;
    private readonly Upgrades upgrades;
    private readonly SolveOptions options;
    private readonly ConcurrentDictionary<(ulong, ulong), double> known = [];
    private StateTable table;
    private double freshStates;
    private int redraws;

    /// <param name="evaluator">Solves the traffic.</param>
    /// <param name="measure">The performance of an outcome; more is better.</param>
    /// <param name="upgrades">What can be bought.</param>
    /// <param name="states">How many states to a set; by default as many as a few seconds allow.</param>
    /// <param name="options">The seed and the threads.</param>
    public TrafficPerformance(
        StateEvaluator evaluator, Func<StateOutcome, double> measure, Upgrades upgrades, long? states, SolveOptions options)
    {
        (this.evaluator, this.measure, this.upgrades, this.options) = (evaluator, measure, upgrades, options);
        States = (int)(states ?? Math.Clamp(Budgets.PlanTrafficStates / Budgets.WorkPerArc / (evaluator.Usual.Work + 1), 200, 20_000));
        var uncertain = upgrades.Present.Index().Where(link => link.Item < 1).Select(link => new Threat([link.Index], [0.5]));
        var all = Outcomes.Of(uncertain, Math.Min(MostEnumerated, 8L * States));
        IsExact = all is not null;
        table = all is null ? Draw(upgrades.Present) : Table(
            [.. Enumerable.Range(0, (int)all.Count).Select(outcome => all.ClosedLinks(outcome).ToArray())],
            Array.ConvertAll(upgrades.Present, _ => 0.5));
    }

    /// <summary>The size of each sampled set.</summary>
    public int States { get; }

    public bool IsExact { get; }

    public int Explorations => IsExact ? Math.Clamp(20_000_000 / table.Values.Length, 600, 4000) : 60;

    public Slope Explore(double[] reliabilities)
    {
        var (slope, effective) = table.At(reliabilities, IsExact ? 1 : SampledPasses);
        if (IsExact || effective > freshStates / 4 || redraws == MostRedraws)
            return slope;
        redraws++;
        return (table = Draw(reliabilities)).At(reliabilities, SampledPasses).Slope;
    }

    public double Judge(double[] reliabilities) =>
        IsExact ? table.At(reliabilities, passes: 0).Slope.Value : Sample(reliabilities, set: 0).Values.Average();

    // The same random numbers serve before and after, so that all that the plan leaves alone cancels.
    public Gain GainOf(double[] reliabilities)
    {
        if (IsExact)
        {
            var gain = Judge(reliabilities) - Judge(upgrades.Present);
            return new(gain, gain, gain, Basis.Exact);
        }

        var changes = Sample(reliabilities, set: 0).Values.Zip(
            Sample(upgrades.Present, set: 0).Values, (after, before) => after - before).ToList();
        var mean = changes.Average();
        var error = SampledInterval.Z * Math.Sqrt(changes.Sum(change => (change - mean) * (change - mean)) / (States - 1) / States);
        return new(mean, mean - error, mean + error, Basis.Sampled);
    }

    // 128 bits, so that no two states will share one.
    private static (ulong, ulong) Fingerprint(int[] failed) => failed.Aggregate(
        (1UL, 2UL), (bits, link) => (SplitMix.Mix(bits.Item1 + (ulong)link), SplitMix.Mix(bits.Item2 ^ ((ulong)link << 20))));

    // Each link that money can change must be seen both working and failed, or its gradient would be unknown.
    private StateTable Draw(double[] reliabilities)
    {
        var (funded, closed) =
            (upgrades.Candidates.Count(link => reliabilities[link] > upgrades.Present[link]), reliabilities.Count(r => r < 0.1));
        var anchor = (double[])reliabilities.Clone();
        foreach (var link in upgrades.Candidates)
        {
            var rivals = reliabilities[link] > upgrades.Present[link] ? funded : upgrades.Candidates.Length;
            anchor[link] = Math.Clamp(anchor[link], anchor[link] < 0.1 ? 1.0 / (2 + closed) : 0, 1 - (0.5 / (1 + rivals)));
        }

        var drawn = Sample(anchor, set: 1 + redraws);
        freshStates = drawn.At(reliabilities, passes: 0).EffectiveStates;
        return drawn;
    }

    private StateTable Sample(double[] reliabilities, int set)
    {
        var seed = new SplitMix(options.Seed, (ulong)set).NextBits();
        return Table([.. new StateSource(Disaster.None(reliabilities), options.Parallel).FailedLinks(States, seed)], reliabilities);
    }

    private StateTable Table(int[][] states, double[] anchor)
    {
        var values = new double[states.Length];
        Parallel.For(0, states.Length, options.Parallel, state =>
            values[state] = known.GetOrAdd(Fingerprint(states[state]), _ => measure(evaluator.Evaluate(states[state]))));
        return new(states, values, anchor);
    }
}
