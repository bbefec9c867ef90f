using RoadRel.Reliability.Solving;
using RoadRel.Topology.Cuts;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;

namespace RoadRel.Reliability.Classical.PathsAndCuts;

/// <summary>At most how many minimal paths and cuts to take, and which. Where a count is null, the method's own holds.</summary>
internal sealed record SetChoice(
    int? Paths = null, int? Cuts = null, SetOrder Order = SetOrder.Probability, SelectionRule Rule = SelectionRule.First);

/// <summary>A pair with its chosen paths and cuts, which are found as they are asked for.</summary>
internal sealed record PairSets(Graph Graph, double[] Reliabilities, Pair Pair, RankedSets Paths, RankedSets Cuts)
{
    public static PairSets Of(Problem problem, Pair pair, SetChoice choice, int usualCount) => new(
        problem.Graph,
        problem.Reliabilities,
        pair,
        MinimalPaths.Of(problem.Graph, problem.Reliabilities, pair, new(choice.Paths ?? usualCount, choice.Order, choice.Rule)),
        MinimalCuts.Of(problem.Graph, problem.Reliabilities, pair, new(choice.Cuts ?? usualCount, choice.Order, choice.Rule)));

    /// <summary>R_p(k) = 1 − Π(1 − Π r) for k = 1, 2, ...: the reliability if the first k paths shared no link.</summary>
    public IEnumerable<double> PathCurve => NoneOccurs(Paths.Select(path => path.Probability)).Select(none => 1 - none);

    /// <summary>R_k(k) = Π(1 − Π(1 − r)) for k = 1, 2, ...: the reliability if the first k cuts shared no link and were all.</summary>
    public IEnumerable<double> CutCurve => NoneOccurs(Cuts.Select(cut => cut.Probability));

    /// <summary>The probability that none of the first k of some independent events occurs, for k = 1, 2, ...</summary>
    public static IEnumerable<double> NoneOccurs(IEnumerable<double> probabilities)
    {
        var none = 1.0;
        foreach (var probability in probabilities)
            yield return none *= 1 - probability;
    }
}
