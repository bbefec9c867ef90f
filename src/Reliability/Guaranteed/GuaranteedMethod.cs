using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Guaranteed;

/// <summary>A proven interval for every pair, as near the tolerance as the work allows. Only importance may be sampled.</summary>
/// <param name="work">The units of work for the pairs, and again for importance. The default is two or three minutes on one core.</param>
internal sealed class GuaranteedMethod(double work = 3e9) : IMethod
{
    public const string Name = "guaranteed";

    // Bounds wider than this say too little to be worth minutes.
    private const double WidestUseful = 0.3;

    public Solution Solve(Problem problem, SolveOptions options)
    {
        var proof = Proof.Of(problem, work, WidestUseful, options);
        var importance = proof.LacksImportance
            ? proof.Or(MonteCarloMethod.ImportanceAffordably(problem, options))
            : proof.Importance;
        List<Phrase> warnings = proof.Pairs.All(options.Accepts) ? [] : [Shortfalls.WiderBounds(problem, proof.Pairs, options)];
        if (proof.LacksImportance)
            warnings.Add(Shortfalls.Importance(problem, importance!));
        options.Progress?.Report(1);
        return new(Name, proof.Pairs, WeightedMean.Of(problem, proof.Pairs), importance) { Warnings = warnings };
    }
}
