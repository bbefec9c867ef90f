using RoadRel.Reliability.Classical.PathsAndCuts;
using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Classical.Intersection;

/// <summary>
/// The intersection method (Wakabayashi, 1989, chapter 5): R_p grows too fast with each path and R_k falls too fast
/// with each cut, and where they cross is taken for R. A heuristic, which finds only the paths and cuts that it needs.
/// </summary>
/// <param name="choice">The paths and cuts to take.</param>
/// <param name="straightBelow">A curve whose slope is less than this is extrapolated as a straight line (7.6).</param>
internal sealed class IntersectionMethod(SetChoice choice, double straightBelow = 0) : PathCutMethod(Name, choice, 1000)
{
    public const string Name = "intersection";

    /// <summary>A slope from the thesis's trials that about halves the number of paths and cuts.</summary>
    public const double UsualSlope = 0.01;

    private static readonly Phrase NoCrossing = new(
        "For some pairs the curves of paths and cuts had not met when the lists ended, and the middle between them is given. "
        + "Raise --paths and --cuts, or use --extrapolate.",
        "一部のペアでは、パスの曲線とカットの曲線が交わらなかったため、両者の中間の値としました。"
        + "--paths と --cuts を増やすか、--extrapolate を指定してください。");

    protected override PairAnswer Solve(PairSets sets, SolveOptions options)
    {
        var (value, count) = Crossing.Of(sets.PathCurve, sets.CutCurve, straightBelow);

        // Over all paths and cuts the curves do meet, and only rounding can keep them apart.
        var fellShort = count is null && !(sets.Paths.IsComplete && sets.Cuts.IsComplete);
        return new(Estimate.Heuristic(value)) { Warnings = fellShort ? [NoCrossing] : [] };
    }
}
