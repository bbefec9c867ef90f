using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Classical.PathsAndCuts;

/// <summary>A method that works on one pair at a time, from some of its minimal paths and cuts.</summary>
/// <param name="name">Its name in the results.</param>
/// <param name="choice">The paths and cuts to take.</param>
/// <param name="usualCount">How many of each, unless the choice says.</param>
internal abstract class PathCutMethod(string name, SetChoice choice, int usualCount) : IMethod
{
    private static readonly Phrase GaveUp = new(
        "The search for minimal cuts stopped early for some pairs, because further ones were too hard to find. "
            + "The figures rest on those found.",
        "一部のペアでは、それ以上のミニマルカットを見つけるのが難しいため、探索を打ち切りました。結果は見つかったカットに基づきます。");

    public Solution Solve(Problem problem, SolveOptions options) => PairByPair.Solve(name, problem, options, (pair, own) =>
    {
        var sets = PairSets.Of(problem, pair, choice, usualCount);
        var answer = Solve(sets, own);
        return sets.Cuts.GaveUp ? answer with { Warnings = [.. answer.Warnings, GaveUp] } : answer;
    });

    protected abstract PairAnswer Solve(PairSets sets, SolveOptions options);
}
