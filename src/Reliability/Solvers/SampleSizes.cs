using System.Numerics;
using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Solvers;

/// <summary>How many samples each figure takes. It is settled before any of them is seen, so that the intervals keep their level.</summary>
internal static class SampleSizes
{
    // The budgets and errors of importance are for so many samples.
    private const double UsualSamples = 1e6;

    // So many samples make no interval wider than 0.01.
    private const long NarrowSamples = 70_000;

    // Where a sample sees all pairs, more than these change no ranking.
    private const long MostComponentSamples = 100_000;

    // The errors of importance that are aimed at: as for a proof, and where a sample sees one origin only.
    private const double IndependentError = 1e-3;
    private const double RouteError = 1.9e-3;

    public static long ForPairs(double budget, double workPerSample, SolveOptions options)
    {
        var affordable = Math.Max(Round(budget / workPerSample), Math.Min(NarrowSamples, Round(Budgets.WidePairs / workPerSample)));
        var needed = SampledInterval.SamplesFor(0.25, Math.Max(options.Tolerance, 1e-6) / 2);
        return Math.Min(options.Samples, Math.Max(Budgets.FewestSamples, Math.Min(affordable, needed)));
    }

    /// <summary>What a budget affords that grows with the samples asked for.</summary>
    public static long Scaled(double budget, double workPerSample, SolveOptions options) =>
        Budgets.Samples(budget * options.Samples / UsualSamples, workPerSample, options.Samples);

    public static LinkImportance InPlaceOfProof(ImportanceSampler sampler, SolveOptions options)
    {
        var scale = options.Samples / UsualSamples;
        var samples = Scaled(Budgets.IndependentImportance, sampler.WorkPerSample, options);
        return sampler.SampleTo(IndependentError / Math.Sqrt(scale), scale * Budgets.CloseImportance, options with { Samples = samples });
    }

    public static LinksAndGains ForDisaster(DisasterImportance sampler, Question question, bool limitsWork, SolveOptions options)
    {
        var scale = Math.Max(1, options.Samples / UsualSamples);
        var most = question.IsUndirected && limitsWork
            ? Budgets.Samples(Budgets.ComponentImportance, sampler.WorkPerState(), Math.Min(MostComponentSamples, options.Samples))
            : Budgets.Samples(scale * Budgets.RouteImportance, sampler.WorkPerState(), options.Samples);
        var pilot = Math.Min(most / 8, 6 * Lanes.Count);
        return !question.IsUndirected && pilot >= Budgets.FewestSamples
            ? sampler.SampleTo(RouteError / Math.Sqrt(scale), pilot, options with { Samples = most })
            : sampler.Sample(options with { Samples = most });
    }

    // To the nearest of 2, 3, 4, 6, 8, 12 and so on, so that two runs that differ a little take the same samples.
    private static long Round(double samples)
    {
        var count = (long)Math.Clamp(samples, 2, 1e15);
        var step = 1L << (BitOperations.Log2((ulong)count) - 1);
        return (count + (step / 2)) / step * step;
    }
}
