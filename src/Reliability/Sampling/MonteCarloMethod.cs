using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Sampling;

/// <summary>Direct sampling of link states: all pairs, the network and every link's importance, each with a 99 % interval.</summary>
internal sealed class MonteCarloMethod : IMethod
{
    public const string Name = "monte-carlo";

    // Where importance costs more than this a sample, it takes fewer samples in proportion, and its errors show it.
    private const double MostImportanceWork = 50_000;
    private const long FewestImportanceSamples = 2 * Lanes.Count;

    /// <summary>
    /// The work that each of <see cref="SolveOptions.Samples"/> adds, in units of about a nanosecond on one core. It is
    /// counted in one trial batch, and is the same on every machine.
    /// </summary>
    public static double WorkPerSample(Problem problem, bool importance) =>
        new PairSampler(problem).WorkPerSample() + (importance ? Math.Min(new ImportanceSampler(problem).WorkPerSample(), MostImportanceWork) : 0);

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
        var pairs = pairSampler.Sample(options with { Progress = Part(options.Progress, 0, split) });
        var importance = importanceSampler.Sample(options with { Samples = samples, Progress = Part(options.Progress, split, 1) });
        return Solution(pairs, importance) with { Warnings = samples < options.Samples ? [FewerSamples(samples, options.Samples)] : [] };
    }

    private static Solution Solution((Estimate[] Pairs, Estimate Network) estimates, LinkImportance? importance) =>
        new(Name, estimates.Pairs, estimates.Network, importance);

    private static PartProgress? Part(IProgress<double>? whole, double from, double to) => whole is null ? null : new(whole, from, to);

    private static Phrase FewerSamples(long samples, long asked) => new(
        $"Link importance is costly on this network, so it rests on {samples:N0} samples and the pairs on {asked:N0}. "
            + "importance_error allows for that; a larger --samples raises both.",
        $"このネットワークではリンク重要度の計算量が大きいため、重要度は {samples:N0} 回、OD ペアは {asked:N0} 回の標本から求めました。"
            + "importance_error はこれを反映しています。--samples を増やすと両方とも増えます。");

    private sealed class PartProgress(IProgress<double> whole, double from, double to) : IProgress<double>
    {
        public void Report(double value) => whole.Report(Math.Min(to, from + (value * (to - from))));
    }
}
