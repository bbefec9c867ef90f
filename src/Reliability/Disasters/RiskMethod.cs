using RoadRel.Reliability.Guaranteed;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.Disasters;

/// <summary>The answer for a disaster, or for trips within a limit.</summary>
/// <param name="Solution">The pairs, the network and the links.</param>
/// <param name="Losses">Null unless it was asked for.</param>
/// <param name="Gains">What holding each stretch open would add to the network's reliability; null without importance.</param>
/// <param name="Samples">How many states the pairs or the losses rest on; 0 if neither is sampled.</param>
internal sealed record RiskSolution(Solution Solution, LossCurve? Losses, Estimate[]? Gains, long Samples);

/// <summary>Answers a question about a disaster: each figure by proof where that is affordable, and otherwise by sampling.</summary>
internal sealed record RiskMethod
{
    // For a million samples, in about nanoseconds of one core. A larger --samples raises each in proportion.
    private const double PairWork = 2e9, WidePairWork = 2e10, ComponentWork = 5e9, RouteWork = 7e10;
    private const double ProofWork = 1e9, GainProofWork = 2e8;
    private const int MostProvenGains = 64;

    // So many samples make no interval wider than 0.01.
    private const long NarrowSamples = 70_000;

    // Where a sample sees all pairs, more than these change no ranking.
    private const long MostComponentSamples = 100_000;
    private const long FewestSamples = 2 * Lanes.Count;

    // The error aimed at where a sample sees one origin only. It falls with the root of --samples beyond a million.
    private const double RouteError = 1.9e-3;

    /// <summary>Whether proofs are tried at all.</summary>
    public bool Proves { get; init; } = true;

    /// <summary>
    /// Finds the pairs and the links where links fail independently and any route will do. Null leaves that to this class.
    /// </summary>
    public IMethod? Independent { get; init; }

    /// <summary>
    /// Whether the pairs may take fewer samples than the options say, where those are costly or more than the tolerance needs.
    /// </summary>
    public bool LimitsWork { get; init; } = true;

    public bool WantsLosses { get; init; } = true;

    public RiskSolution Solve(Question question, Disaster disaster, SolveOptions options)
    {
        var isIndependent = disaster.IsIndependent();
        var given = isIndependent && !question.IsLimited
            ? Independent?.Solve(question.Problem, WantsLosses ? options.Part(0, 0.5) : options)
            : null;
        var (wantsLinks, wantsGains) = (options.Importance && given is null, options.Importance && disaster.Stretches.Count > 0);
        var all = Proves && (given is null || WantsLosses || wantsGains) ? Enumeration.Of(question, disaster, options.Cancellation) : null;
        var figures = all?.Pairs();
        var stakes = wantsLinks || wantsGains ? all?.Stakes(wantsLinks) : null;
        var (links, gains, losses) =
            (given?.Importance ?? stakes?.Links, wantsGains ? stakes?.Stretches ?? all?.Gains() : null, figures?.Losses);
        if (Proves && given is null && (figures is null || (wantsLinks && links is null))
            && Conditioning.Prove(question, disaster, ProofWork, options.Part(0, 0.5)) is { } proven)
        {
            (figures, links) = (figures ?? proven.Figures, links ?? proven.Importance);
        }

        if (Proves && wantsGains && (given?.Network ?? figures?.Network) is { Basis: <= Basis.Guaranteed } network)
            gains ??= ProvenGains(question, disaster, network, options);

        var (source, samples) = (new Lazy<StateSource>(() => new(disaster, options.Parallel)), 0L);
        var lacks = (Links: wantsLinks && links is null, Gains: wantsGains && gains is null);
        var (from, to) = (given is null && figures is null ? 0 : 0.5, lacks.Links || lacks.Gains ? 0.6 : 1);
        if ((given is null && figures is null) || (WantsLosses && losses is null))
        {
            samples = PairSamples(SampledPairs.WorkPerState(question, source.Value), options);
            var sampled = SampledPairs.Of(question, source.Value, options.Part(from, to) with { Samples = samples });
            (figures, losses) = (figures ?? sampled, sampled.Losses);
        }

        if (lacks.Links || lacks.Gains)
        {
            stakes = Sample(new(question, source.Value, lacks.Links, lacks.Gains), question, options.Part(to, 1));
            (links, gains) = (links ?? stakes.Links, gains ?? stakes.Stretches);
        }

        options.Progress?.Report(1);
        var method = figures?.Network.Basis == Basis.Sampled ? MonteCarloMethod.Name : GuaranteedMethod.Name;
        links = isIndependent && links is not null ? links with { Improvements = null } : links;
        return new(given ?? new(method, figures!.Pairs, figures.Network, links), WantsLosses ? losses : null, gains, samples);
    }

    private static Estimate[]? ProvenGains(Question question, Disaster disaster, Estimate before, SolveOptions options)
    {
        var gains = new Estimate[disaster.Stretches.Count];
        if (gains.Length > MostProvenGains)
            return null;
        for (var stretch = 0; stretch < gains.Length; stretch++)
        {
            var held = disaster.Scaled([.. gains.Select((_, other) => other == stretch ? 1.0 : 0)]);
            var quiet = options with { Importance = false, Progress = null };
            if (Conditioning.Prove(question, held, GainProofWork / gains.Length, quiet)?.Figures.Network is not { } after)
                return null;
            gains[stretch] = after.Above(before);
        }

        return gains;
    }

    private Stakes Sample(SampledStakes sampler, Question question, SolveOptions options)
    {
        var scale = Math.Max(1, options.Samples / 1e6);
        var work = sampler.WorkPerState();
        var most = Affordable(
            question.IsUndirected && LimitsWork ? Math.Min(MostComponentSamples, ComponentWork / work) : scale * RouteWork / work, options);
        var pilot = Math.Min(most / 8, 6 * Lanes.Count);
        return !question.IsUndirected && pilot >= FewestSamples
            ? sampler.SampleTo(RouteError / Math.Sqrt(scale), pilot, options with { Samples = most })
            : sampler.Sample(options with { Samples = most });
    }

    private static long Affordable(double samples, SolveOptions options) =>
        (long)Math.Min(options.Samples, Math.Max(FewestSamples, samples));

    private long PairSamples(double work, SolveOptions options) => !LimitsWork ? options.Samples : Affordable(
        Math.Min(
            Math.Max(PairWork / work, Math.Min(NarrowSamples, WidePairWork / work)),
            SampledInterval.SamplesFor(0.25, Math.Max(options.Tolerance, 1e-6) / 2)),
        options);
}
