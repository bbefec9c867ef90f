using System.Collections.Concurrent;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.TravelTime;

/// <summary>
/// Each pair's distribution of travel time, and the share of demand that goes unserved, from the states added so far.
/// Memory is pairs × levels, however many states there are.
/// </summary>
internal sealed class TimeDistributions(Pair[] pairs, StateOutcome usual, RatioScale scale)
{
    private readonly Level[][] levels = [.. pairs.Select(_ => new Level[scale.Ratios.Length])];
    private readonly double totalDemand = pairs.Sum(pair => pair.Demand);
    private double unserved, unservedError, sampledUnserved, sampledSquares;
    private long samples;

    public RatioScale Scale => scale;

    /// <summary>The probability of the states that were not visited in order, and a bound on the rounding of such sums.</summary>
    public (double Mass, bool IsEmpty, double Rounding) Rest { get; set; } = (1, false, 0);

    /// <summary>
    /// Adds states visited in order. If <paramref name="proven"/>, a time too close to a level to call counts on both sides.
    /// </summary>
    public void AddVisited(IReadOnlyList<NetworkState> states, StateOutcome[] outcomes, bool proven, ParallelOptions parallel)
    {
        foreach (var (state, outcome) in states.Zip(outcomes))
        {
            unserved += state.Probability * UnservedShare(outcome);
            unservedError += state.Probability * outcome.DemandError / totalDemand;
        }

        ForEachTrip(outcomes, parallel, (pair, state, time) =>
        {
            var (error, usualError) = proven && !ReferenceEquals(outcomes[state], usual)
                ? (outcomes[state].TimeError, usual.TimeError)
                : (0, 0);
            ref var worst = ref levels[pair][LevelOf(pair, time, error, -usualError)];
            (worst.AtWorst, worst.Longest) = (worst.AtWorst + states[state].Probability, Math.Max(worst.Longest, time));
            levels[pair][LevelOf(pair, time, -error, usualError)].AtBest += states[state].Probability;
        });
    }

    /// <summary>Adds states drawn from the rest.</summary>
    public void AddSampled(StateOutcome[] outcomes, ParallelOptions parallel)
    {
        foreach (var share in outcomes.Select(UnservedShare))
            (samples, sampledUnserved, sampledSquares) = (samples + 1, sampledUnserved + share, sampledSquares + (share * share));
        ForEachTrip(outcomes, parallel, (pair, _, time) =>
        {
            ref var level = ref levels[pair][LevelOf(pair, time, 0, 0)];
            (level.Samples, level.Longest) = (level.Samples + 1, Math.Max(level.Longest, time));
        });
    }

    /// <summary>
    /// The probability that a trip takes at most θ times its usual time. θ must be on the scale; infinity asks for any route.
    /// </summary>
    public Estimate Within(int pair, double theta)
    {
        var last = Array.BinarySearch(scale.Ratios, theta);
        if (double.IsInfinity(usual.Times[pair]) || pairs[pair].Origin == pairs[pair].Destination)
            return Estimate.Exactly(usual.Times[pair] == 0 ? 1 : 0);
        var (worst, best, successes) = (0.0, 0.0, 0L);
        foreach (var level in levels[pair].AsSpan(0, last + 1))
            (worst, best, successes) = (worst + level.AtWorst, best + level.AtBest, successes + level.Samples);
        return Combine(worst, best, samples == 0 ? null : SampledInterval.OfShare(successes, samples));
    }

    /// <summary>The ratios on the scale at which a pair's distribution rises.</summary>
    public IEnumerable<double> Rises(int pair) =>
        scale.Ratios.Where((_, level) => levels[pair][level] is { AtWorst: > 0 } or { Samples: > 0 });

    /// <summary>
    /// A time within which a trip is made with this probability: the longest seen on the level where the distribution
    /// reaches it, and so at most one step of the scale too long. Infinite if it is cut off too often.
    /// </summary>
    /// <param name="trips">The pairs among which the trip is drawn, with weights that add up to 1.</param>
    /// <param name="probability">From 0 to 1.</param>
    public double Percentile(IEnumerable<WeightedPair> trips, double probability)
    {
        var reached = samples == 0 ? Rest.Mass / 2 : 0;
        var seen = trips.SelectMany(trip => levels[trip.Pair], (trip, level) => (trip.Weight, Level: level))
            .Where(entry => entry.Level is { AtWorst: > 0 } or { Samples: > 0 });
        foreach (var (weight, level) in seen.OrderBy(entry => entry.Level.Longest))
        {
            reached += weight * (level.AtWorst + (samples == 0 ? 0 : Rest.Mass * level.Samples / samples));
            if (reached >= probability * (1 - Rest.Rounding))
                return level.Longest;
        }

        return double.PositiveInfinity;
    }

    /// <summary>The expected share of all demand that has no route or is given up.</summary>
    public Estimate UnservedShare()
    {
        var error = unservedError + Rounding.After((2.0 * pairs.Length) + 2);
        var estimate = Combine(
            unserved - error, unserved + error, samples == 0 ? null : SampledInterval.OfMean(sampledUnserved, sampledSquares, samples));
        return Rest.IsEmpty && unservedError == 0 ? Estimate.Between(estimate.Lower, estimate.Upper, Basis.Exact) : estimate;
    }

    private Estimate Combine(double least, double most, Estimate? inRest)
    {
        var lower = (least + (Rest.Mass * (inRest?.Lower ?? 0))) * (1 - Rest.Rounding);
        var upper = (most + (Rest.Mass * (inRest?.Upper ?? 1))) * (1 + Rest.Rounding);
        var bounds = Estimate.Between(
            lower, upper, inRest is not null ? Basis.Sampled : Rest.IsEmpty && Agree(least, most) ? Basis.Exact : Basis.Guaranteed);
        return inRest is { } share
            ? new(Math.Clamp(((least + most) / 2) + (Rest.Mass * share.Value), bounds.Lower, bounds.Upper),
                bounds.Lower, bounds.Upper, bounds.Basis)
            : bounds;
    }

    private bool Agree(double least, double most) => most - least <= Rest.Rounding * most;

    private double UnservedShare(StateOutcome outcome) => Math.Clamp(1 - (outcome.ServedDemand / totalDemand), 0, 1);

    // A route that takes no time has no arc that congests, so its time has no error.
    private int LevelOf(int pair, double time, double error, double usualError) =>
        time == 0 ? 0 : scale.LevelOf((time + error) / Math.Max(0, usual.Times[pair] + usualError));

    // Threads share out the pairs, and each pair takes the states in order, so that sums do not depend on the threads.
    private void ForEachTrip(StateOutcome[] outcomes, ParallelOptions parallel, Action<int, int, double> add) =>
        Parallel.ForEach(Partitioner.Create(0, pairs.Length, 64), parallel, range =>
        {
            for (var state = 0; state < outcomes.Length; state++)
            {
                for (var pair = range.Item1; pair < range.Item2; pair++)
                {
                    if (outcomes[state].Times[pair] is < double.PositiveInfinity and var time)
                        add(pair, state, time);
                }
            }
        });

    // The visited probability that falls on this level if times are as long, and as short, as their errors allow.
    private record struct Level(double AtWorst, double AtBest, long Samples, double Longest);
}
