using RoadRel.Reliability.Classical.PathsAndCuts;
using RoadRel.Topology.Paths;

namespace RoadRel.Reliability.Classical.BooleanBounds;

/// <summary>What the first so many paths and cuts say of a pair's reliability.</summary>
/// <param name="Count">How many of each. A list that has run out stays as it is.</param>
/// <param name="ByPaths">R_p, as if the paths shared no link.</param>
/// <param name="ByCuts">R_k, as if the cuts shared no link.</param>
/// <param name="Lower">The Boolean lower bound.</param>
/// <param name="Upper">The Boolean upper bound.</param>
internal sealed record Convergence(int Count, double ByPaths, double ByCuts, double Lower, double Upper)
{
    // A fraction of a second for each bound.
    private const long Work = 3_000_000;

    public static Convergence[] Of(PairSets sets, CancellationToken cancellation)
    {
        double[] AnyOf(RankedSets list, bool work) => DecisionDiagram.Curve(
            sets.Graph, sets.Reliabilities, sets.Pair.Origin, list.Select(set => new Term(set.Links, work)), Work, cancellation);
        double[] byPaths = [0, .. sets.PathCurve], byCuts = [1, .. sets.CutCurve];
        double[] working = [0, .. AnyOf(sets.Paths, work: true)], failing = [0, .. AnyOf(sets.Cuts, work: false)];
        static double At(double[] curve, int count) => curve[Math.Min(count, curve.Length - 1)];
        return [.. Enumerable.Range(1, Math.Max(byPaths.Length, byCuts.Length) - 1)
            .Select(count => new Convergence(count, At(byPaths, count), At(byCuts, count), At(working, count), 1 - At(failing, count)))];
    }
}
