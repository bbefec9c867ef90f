using RoadRel.Reliability.Classical.BooleanBounds;
using RoadRel.Reliability.Classical.PathsAndCuts;

namespace RoadRel.Reliability.Classical.Restricted;

/// <summary>The states that a pair's chosen paths and cuts leave undecided: no such path works, and no such cut fails.</summary>
/// <param name="Decided">The event that a state lies outside the region.</param>
/// <param name="ByPaths">R_L, the probability that one of the paths works.</param>
/// <param name="Mass">R_U − R_L, the probability of the region.</param>
/// <param name="HasAll">Whether the diagram had room for all the chosen sets.</param>
internal sealed record RestrictedRegion(DecisionDiagram Decided, Estimate ByPaths, Estimate Mass, bool HasAll)
{
    // Every batch of samples passes through all nodes of the diagram, so a larger one costs more than it saves.
    private const long Work = 30_000;

    public static RestrictedRegion Of(PairSets sets, CancellationToken cancellation)
    {
        DecisionDiagram AnyOf(IEnumerable<Term> terms, long work) =>
            DecisionDiagram.AnyOf(sets.Graph, sets.Pair.Origin, terms, work, cancellation);
        var paths = sets.Paths.Select((path, rank) => (Rank: rank, Term: new Term(path.Links, Work: true)));
        var cuts = sets.Cuts.Select((cut, rank) => (Rank: rank, Term: new Term(cut.Links, Work: false)));
        Term[] inTurn = [.. paths.Concat(cuts).OrderBy(set => set.Rank).Select(set => set.Term)];
        var decided = AnyOf(inTurn, Work);
        var byPaths = AnyOf(inTurn.Take(decided.Terms).Where(term => term.Work), long.MaxValue);
        return new(
            decided,
            byPaths.Probability(sets.Reliabilities, occurs: true),
            decided.Probability(sets.Reliabilities, occurs: false),
            decided.Terms == inTurn.Length);
    }

    /// <summary>For each node of the diagram, the probability that its link works in a state of the region that leads to it.</summary>
    public IEnumerable<double> ConditionalReliabilities(double[] reliabilities)
    {
        var chances = Decided.Chances(reliabilities, occurs: false);
        return Decided.Nodes.Select((decision, node) => node <= GrowingDiagram.True || chances[node] == 0
            ? 0
            : Math.Min(1, reliabilities[Decided.Order[decision.Level]] * chances[decision.IfWorking] / chances[node]));
    }
}
