using RoadRel.Reliability.Classical.PathsAndCuts;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Classical.Restricted;

/// <summary>
/// Restricted sampling (Kumamoto, Tanaka and Inoue, 1977; Wakabayashi, 1989, 6.3): only states that a few paths and cuts
/// leave undecided are drawn, and R = R_L + (R_U − R_L) × the share connected. Unbiased, with variance (R_U − R)(R − R_L) / N.
/// </summary>
internal sealed class RestrictedMethod(SetChoice choice) : PathCutMethod(Name, choice, UsualCount)
{
    public const string Name = "restricted";
    public const int UsualCount = 10;

    private static readonly Phrase LeftOut = new(
        "For some pairs restricted sampling used fewer paths and cuts than were asked for, since more would cost more time than they save. "
        + "The intervals hold.",
        "一部のペアでは、かえって計算時間が増えるため、指定より少ない数のパス・カットで標本を制限しました。信頼区間はそのまま成り立ちます。");

    protected override PairAnswer Solve(PairSets sets, SolveOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Samples);
        var region = RestrictedRegion.Of(sets, options.Cancellation);
        var (least, mass) = (region.ByPaths, region.Mass);
        if (mass.Upper == 0)
            return new(least);

        // Each pair has random numbers of its own, so that the errors of the pairs partly cancel in their mean.
        var seed = new SplitMix(options.Seed, ((ulong)sets.Pair.Origin << 32) + (ulong)sets.Pair.Destination).NextBits();
        var samplers = Batches.Run(
            () => new RegionSampler(sets.Graph, sets.Reliabilities, sets.Pair, region), options.Samples, options with { Seed = seed });
        var share = SampledInterval.OfShare(samplers.Sum(sampler => sampler.Connected), options.Samples);
        double Whole(double byPaths, double undecided, double connected) => Math.Min(1, byPaths + (undecided * connected));
        return new(new Estimate(
            Whole(least.Value, mass.Value, share.Value),
            Whole(least.Lower, mass.Lower, share.Lower),
            Whole(least.Upper, mass.Upper, share.Upper),
            Basis.Sampled))
        { Warnings = region.HasAll ? [] : [LeftOut] };
    }
}
