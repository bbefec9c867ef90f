using RoadRel.Reliability.Solving;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Sampling;

/// <summary>Samples the reliability of all pairs and of the network.</summary>
internal sealed class PairSampler(Problem problem)
{
    // Fewer groups than this tell too little of the variance, and its greatest possible value is used instead.
    private const int FewestGroups = 30;

    private readonly PairLayout layout =
        PairLayout.Of(ReducedNetwork.Contracted(problem.Graph, problem.Reliabilities, problem.Terminals), problem.Pairs);

    public double WorkPerSample() => Batches.Trial(new PairCounter(layout), Lanes.Count);

    public (Estimate[] Pairs, Estimate Network) Sample(SolveOptions options)
    {
        var samples = options.Samples;
        var counters = Batches.Run(() => new PairCounter(layout), samples, options);
        var failures = new long[layout.Pairs.Length];
        foreach (var counter in counters)
        {
            for (var pair = 0; pair < failures.Length; pair++)
                failures[pair] += counter.Failures[pair];
        }

        var pairs = Array.ConvertAll(failures, count => SampledInterval.OfShare(samples - count, samples));
        var lost = layout.Pairs.Select((pair, index) => pair.Demand * failures[index]).Sum() / samples;
        var network = pairs.Length == 1
            ? pairs[0]
            : Network(1 - lost, Moments.Total(counters.Select(counter => counter.LostByGroup)), samples);
        return (Array.ConvertAll(layout.Positions, position => pairs[position]), network);
    }

    // The variance of a group's total is that of one sample times the group's size. The factor 1 + 6 / groups allows
    // for the noise of this estimate, a little more than Student's t would.
    private static Estimate Network(double mean, Moments lostByGroup, long samples)
    {
        var groups = samples / PairCounter.GroupSize;
        var variance = groups < FewestGroups
            ? mean * (1 - mean)
            : (lostByGroup.Squares - (lostByGroup.Sum * lostByGroup.Sum / groups)) / (groups - 1) / PairCounter.GroupSize
                * (1 + (6.0 / groups));
        return SampledInterval.OfMean(mean * samples, (variance + (mean * mean)) * samples, samples);
    }
}
