using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Sampling;

/// <summary>Direct sampling of link states: all pairs, the network and every link's importance, each with a 99 % interval.</summary>
internal sealed class MonteCarloMethod : IMethod
{
    public const string Name = "monte-carlo";

    // Where importance costs more than this a sample, it takes fewer samples in proportion, and its errors show it.
    private const double MostImportanceWork = 50_000;
    private const long FewestImportanceSamples = 2 * Lanes.Count;

    // For a million samples, at most half a minute on two cores.
    private const double MostFallbackWork = 24_000;

    /// <summary>
    /// Samples in place of another method. Where a sample is costly, it takes fewer in proportion. Work is counted in one
    /// trial batch, in units of about a nanosecond on one core, and is the same on every machine.
    /// </summary>
    public static (Solution Solution, long Samples) Affordably(Problem problem, SolveOptions options)
    {
        var work = new PairSampler(problem).WorkPerSample()
            + (options.Importance ? Math.Min(new ImportanceSampler(problem).WorkPerSample(), MostImportanceWork) : 0);
        var samples = Math.Min(
            options.Samples, Math.Max((long)(options.Samples * Math.Min(1, MostFallbackWork / work)), FewestImportanceSamples));
        return (new MonteCarloMethod().Solve(problem, options with { Samples = samples }), samples);
    }

    public Solution Solve(Problem problem, SolveOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Samples);
        var pairSampler = new PairSampler(problem);
        if (!options.Importance)
            return Solution(pairSampler.Sample(options), null);

        var importanceSampler = new ImportanceSampler(problem);
        var (pairWork, importanceWork) = (pairSampler.WorkPerSample(), importanceSampler.WorkPerSample());
        var affordable = (long)(options.Samples * Math.Min(1, MostImportanceWork / importanceWork));
        var samples = Math.Min(options.Samples, Math.Max(affordable, FewestImportanceSamples));
        var split = pairWork / (pairWork + Math.Min(importanceWork, MostImportanceWork));
        var pairs = pairSampler.Sample(options.Part(0, split));
        var importance = importanceSampler.Sample(options.Part(split, 1) with { Samples = samples });
        return Solution(pairs, importance) with { Warnings = samples < options.Samples ? [FewerSamples(samples, options.Samples)] : [] };
    }

    private static Solution Solution((Estimate[] Pairs, Estimate Network) estimates, LinkImportance? importance) =>
        new(Name, estimates.Pairs, estimates.Network, importance);

    private static Phrase FewerSamples(long samples, long asked) => new(
        $"Link importance is costly on this network, so it rests on {samples:N0} samples and the pairs on {asked:N0}. "
            + "importance_error allows for that; a larger --samples raises both.",
        $"このネットワークではリンク重要度の計算量が大きいため、重要度は {samples:N0} 回、OD ペアは {asked:N0} 回の標本から求めました。"
            + "importance_error はこれを反映しています。--samples を増やすと両方とも増えます。");
}
