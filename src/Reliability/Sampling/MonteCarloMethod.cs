using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Sampling;

/// <summary>Direct sampling of link states: all pairs, the network and every link's importance, each with a 99 % interval.</summary>
internal sealed class MonteCarloMethod : IMethod
{
    public const string Name = "monte-carlo";

    // Where importance costs more than this a sample, it takes fewer samples in proportion, and its errors show it.
    private const double MostImportanceWork = 50_000;
    private const long FewestImportanceSamples = 2 * Lanes.Count;

    // For a million samples, each is at most half a minute on two cores. Importance takes the second where its errors need it.
    private const double MostFallbackWork = 24_000;
    private const double MostCloseImportanceWork = 32_000;

    // Divided by the root of the samples asked for: 1e-3 at a million, as for a proof.
    private const double FallbackImportanceError = 1;

    /// <summary>
    /// Samples in place of another method. Where a sample is costly, it takes fewer in proportion. Work is counted in one
    /// trial batch, in units of about a nanosecond on one core, and is the same on every machine.
    /// </summary>
    public static (Solution Solution, long Samples) Affordably(Problem problem, SolveOptions options)
    {
        var samplers = new Samplers(problem, options);
        var samples = Affordable(options.Samples, MostFallbackWork / samplers.Work);
        var (error, mostWork) = (FallbackImportanceError / Math.Sqrt(options.Samples), MostCloseImportanceWork * options.Samples);
        return (samplers.Solve(options with { Samples = samples }, (sampler, part) => sampler.SampleTo(error, mostWork, part)), samples);
    }

    public Solution Solve(Problem problem, SolveOptions options)
    {
        var samplers = new Samplers(problem, options);
        var solution = samplers.Solve(options, (sampler, part) => sampler.Sample(part));
        var samples = samplers.ImportanceSamples(options.Samples);
        return solution with { Warnings = samples < options.Samples ? [FewerSamples(samples, options.Samples)] : [] };
    }

    private static long Affordable(long samples, double share) =>
        Math.Min(samples, Math.Max((long)(samples * Math.Min(1, share)), FewestImportanceSamples));

    private static Phrase FewerSamples(long samples, long asked) => new(
        $"Link importance is costly on this network, so it rests on {samples:N0} samples and the pairs on {asked:N0}. "
            + "importance_error allows for that; a larger --samples raises both.",
        $"このネットワークではリンク重要度の計算量が大きいため、重要度は {samples:N0} 回、OD ペアは {asked:N0} 回の標本から求めました。"
            + "importance_error はこれを反映しています。--samples を増やすと両方とも増えます。");

    private sealed class Samplers
    {
        private readonly PairSampler pairs;
        private readonly ImportanceSampler? importance;
        private readonly double pairWork;

        public Samplers(Problem problem, SolveOptions options)
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Samples);
            (pairs, importance) = (new(problem), options.Importance ? new(problem) : null);
            pairWork = pairs.WorkPerSample();
        }

        public double Work => pairWork + Math.Min(importance?.WorkPerSample ?? 0, MostImportanceWork);

        public long ImportanceSamples(long samples) =>
            importance is null ? samples : Affordable(samples, MostImportanceWork / importance.WorkPerSample);

        public Solution Solve(SolveOptions options, Func<ImportanceSampler, SolveOptions, LinkImportance> sampleImportance)
        {
            var split = pairWork / Work;
            var (estimates, network) = pairs.Sample(options.Part(0, split));
            var rest = options.Part(split, 1) with { Samples = ImportanceSamples(options.Samples) };
            return new(Name, estimates, network, importance is null ? null : sampleImportance(importance, rest));
        }
    }
}
