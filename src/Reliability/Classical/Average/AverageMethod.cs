using RoadRel.Reliability.Classical.PathsAndCuts;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Paths;

namespace RoadRel.Reliability.Classical.Average;

/// <summary>The mean of R_p and R_k over linearly independent paths and cuts (Wakabayashi, 1989, 5.4.2). A heuristic.</summary>
internal sealed class AverageMethod(SetChoice choice) : PathCutMethod(Name, choice with { Rule = SelectionRule.Independent }, 100)
{
    public const string Name = "average";

    protected override PairAnswer Solve(PairSets sets, SolveOptions options) =>
        new(Estimate.Heuristic((sets.PathCurve.LastOrDefault(0) + sets.CutCurve.LastOrDefault(1)) / 2));
}
