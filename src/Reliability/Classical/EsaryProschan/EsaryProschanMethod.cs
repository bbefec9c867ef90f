using RoadRel.Reliability.Classical.PathsAndCuts;
using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Classical.EsaryProschan;

/// <summary>
/// The bounds of Esary and Proschan (1963): R_k over all minimal cuts ≤ R ≤ R_p over all minimal paths. Over only
/// some they bound nothing, and their mean is given as a heuristic. Linear in the size of the lists.
/// </summary>
internal sealed class EsaryProschanMethod(SetChoice choice) : PathCutMethod(Name, choice, 1000)
{
    public const string Name = "esary-proschan";

    private static readonly Phrase Incomplete = new(
        "The Esary-Proschan bounds hold only over all minimal paths and cuts, and some pairs have more than were taken. "
        + "Their figures are heuristic. Raise --paths and --cuts, or use --method boolean.",
        "Esary-Proschan の上・下限値は、すべてのミニマルパス・カットを使ったときにだけ成り立ちます。使い切れなかったペアの値は目安です。"
        + "--paths と --cuts を増やすか、--method boolean を使ってください。");

    protected override PairAnswer Solve(PairSets sets, SolveOptions options)
    {
        if (!sets.Paths.Any() && sets.Paths.IsComplete)
            return new(Estimate.Exactly(0));
        var (lower, upper) = (sets.CutCurve.LastOrDefault(1), sets.PathCurve.LastOrDefault(0));
        if (!sets.Paths.IsComplete || !sets.Cuts.IsComplete)
            return new(Estimate.Heuristic((lower + upper) / 2)) { Warnings = [Incomplete] };

        // Every number here lies in 0 to 1, so the absolute errors of all operations at worst add up.
        var error = Rounding.After(sets.Paths.Concat(sets.Cuts).Sum(set => (2.0 * set.Links.Length) + 2));
        return new(Estimate.Between(lower - error, upper + error, Basis.Guaranteed));
    }
}
