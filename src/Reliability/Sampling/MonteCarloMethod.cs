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
        var (samples, split) = (samplers.FallbackSamples(options.Samples), samplers.PairShare);
        var (pairs, network) = samplers.Pairs.Sample(options.Part(0, split) with { Samples = samples });
        return (new(Name, pairs, network, samplers.FallbackImportance(options.Part(split, 1))), samples);
    }

    /// <summary>The importance that <see cref="Affordably"/> gives, without sampling the pairs.</summary>
    public static LinkImportance? ImportanceAffordably(Problem problem, SolveOptions options) =>
        new Samplers(problem, options).FallbackImportance(options);

    public Solution Solve(Problem problem, SolveOptions options)
    {
        var samplers = new Samplers(problem, options);
        var (samples, split) = (samplers.ImportanceSamples(options.Samples), samplers.PairShare);
        var (pairs, network) = samplers.Pairs.Sample(options.Part(0, split));
        var importance = samplers.Importance?.Sample(options.Part(split, 1) with { Samples = samples });
        Phrase[] warnings = samples < options.Samples ? [FewerSamples(samples, options.Samples)] : [];
        return new(Name, pairs, network, importance) { Warnings = warnings };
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
        // A plain run without importance never asks, and is spared the trial.
        private double? pairWork;

        public Samplers(Problem problem, SolveOptions options)
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Samples);
            (Pairs, Importance) = (new(problem), options.Importance ? new(problem) : null);
        }

        public PairSampler Pairs { get; }

        public ImportanceSampler? Importance { get; }

        public double PairShare => Importance is null ? 1 : PairWork / Work;

        private double PairWork => pairWork ??= Pairs.WorkPerSample();

        private double Work => PairWork + Math.Min(Importance?.WorkPerSample ?? 0, MostImportanceWork);

        public long FallbackSamples(long asked) => Affordable(asked, MostFallbackWork / Work);

        public long ImportanceSamples(long samples) =>
            Importance is null ? samples : Affordable(samples, MostImportanceWork / Importance.WorkPerSample);

        public LinkImportance? FallbackImportance(SolveOptions options) => Importance?.SampleTo(
            FallbackImportanceError / Math.Sqrt(options.Samples),
            MostCloseImportanceWork * options.Samples,
            options with { Samples = ImportanceSamples(FallbackSamples(options.Samples)) });
    }
}
