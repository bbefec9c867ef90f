using RoadRel.Reliability.Guaranteed;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Auto;

/// <summary>
/// Guaranteed where the tolerance can be met within a budget; otherwise each pair gets the narrower of its proven and
/// its sampled interval. The choice can miss the truth only where the sample does, so it is a 99 % interval still.
/// </summary>
/// <param name="work">The units of work for the pairs, and again for importance. The default is about a minute on one core.</param>
internal sealed class AutoMethod(double work = 1e9) : IMethod
{
    public const string Name = "auto";

    // Sampling follows a proof that misses the tolerance, so only a far narrower one is worth long work.
    private const double WidestUseful = Proof.SampledWidth / 10;

    public Solution Solve(Problem problem, SolveOptions options)
    {
        var proof = Proof.Of(problem, work, WidestUseful, options.Part(0, 0.8));
        var solution = new Solution(GuaranteedMethod.Name, proof.Pairs, WeightedMean.Of(problem, proof.Pairs), proof.Importance);
        if (proof.LacksImportance || !proof.Pairs.All(options.Accepts))
            solution = WithSamples(solution, proof, problem, options.Part(0.8, 1));
        options.Progress?.Report(1);
        return solution;
    }

    /// <summary>
    /// The narrower interval. Where a wide proof stands, because the sample is wider still or just misses it, its value
    /// is the point nearest to the sample: its middle may be far from the truth.
    /// </summary>
    public static Estimate Narrower(Estimate proven, Estimate sampled)
    {
        var meets = sampled.Lower <= proven.Upper && proven.Lower <= sampled.Upper;
        if (meets && sampled.Width < proven.Width)
            return sampled.Within(proven);
        return proven.Width <= Math.Min(sampled.Width, Proof.SampledWidth)
            ? proven
            : new(Math.Clamp(sampled.Value, proven.Lower, proven.Upper), proven.Lower, proven.Upper, proven.Basis);
    }

    private static Solution WithSamples(Solution proven, Proof proof, Problem problem, SolveOptions options)
    {
        var (sampled, samples) = MonteCarloMethod.Affordably(problem, options with { Importance = proof.LacksImportance });
        Estimate[] pairs =
            [.. proof.Pairs.Zip(sampled.Pairs, (bounds, sample) => options.Accepts(bounds) ? bounds : Narrower(bounds, sample))];
        string[] methods = [.. pairs.Select(pair => pair.Basis == Basis.Sampled ? MonteCarloMethod.Name : GuaranteedMethod.Name)];
        var count = pairs.Count(pair => pair.Basis == Basis.Sampled);
        var importance = proof.Or(sampled.Importance);

        var warnings = new List<Phrase>();
        if (count > 0)
            warnings.Add(Shortfalls.SampledPairs(problem, count, samples, options));
        if (pairs.Any(pair => pair.Basis == Basis.Guaranteed && !options.Accepts(pair)))
            warnings.Add(Shortfalls.WiderBounds(problem, pairs, options));
        if (proof.LacksImportance && (count == 0 || importance!.Basis != Basis.Sampled))
            warnings.Add(Shortfalls.Importance(problem, importance!));
        var network = count == 0 ? proven.Network : Narrower(proven.Network, sampled.Network);
        return new(count == 0 ? GuaranteedMethod.Name : MonteCarloMethod.Name, pairs, network, importance)
        {
            Warnings = warnings,
            PairMethods = methods,
        };
    }
}
