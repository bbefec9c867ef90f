using RoadRel.Reliability.Guaranteed.Bounds;
using RoadRel.Reliability.Guaranteed.Refining;
using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Guaranteed;

/// <summary>All that could be proven about a problem within a budget.</summary>
/// <param name="Pairs">Bounds on every pair, however wide.</param>
/// <param name="Importance">Null if it was not asked for, or nothing could be proven.</param>
/// <param name="LacksImportance">Whether importance was asked for and is not proven as closely as it must be.</param>
internal sealed record Proof(Estimate[] Pairs, LinkImportance? Importance, bool LacksImportance)
{
    // About the widest interval of a million samples. Importance is sampled unless a proof comes nearer.
    public const double SampledWidth = 2.5e-3;

    private const double Hopeless = 0.3;

    /// <summary>The pairs and importance may each take so much work.</summary>
    public static Proof Of(Problem problem, double work, double widestUseful, SolveOptions options)
    {
        var split = options.Importance ? 0.6 : 1;
        var rows = work / Budgets.WorkPerRow;
        var trees = new TreeSearches();
        var pairs = PairBounds.Of(problem, new(rows, widestUseful), trees, options.Part(0, split));
        var importance = options.Importance && (options.Tolerance > Hopeless || !IsHopeless(problem, pairs))
            ? ImportanceBounds.Of(problem, new(rows, SampledWidth / 2), trees, options.Part(split, 1))
            : null;
        return new(pairs, importance, options.Importance && !(LargestError(importance) <= ImportanceBounds.MostError));
    }

    /// <summary>The proven importance or the sampled, whichever has the smaller errors.</summary>
    public static LinkImportance Closer(LinkImportance? proven, LinkImportance sampled) =>
        LargestError(sampled) < LargestError(proven) ? sampled : proven!;

    // Importance needs a deeper sweep than the pairs did.
    private static bool IsHopeless(Problem problem, Estimate[] pairs) =>
        Enumerable.Range(0, pairs.Length).Any(pair => pairs[pair].Width > Hopeless && problem.Pairs[pair].Demand > 0);

    private static double LargestError(LinkImportance? importance) => importance?.Errors?.DefaultIfEmpty().Max() ?? double.PositiveInfinity;
}
