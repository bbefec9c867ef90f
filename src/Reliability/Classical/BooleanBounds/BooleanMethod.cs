using RoadRel.Reliability.Classical.PathsAndCuts;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Paths;

namespace RoadRel.Reliability.Classical.BooleanBounds;

/// <summary>
/// Boolean bounds (Wakabayashi, 1989, chapter 4): P(some chosen path works) ≤ R ≤ P(no chosen cut fails), with shared
/// links counted once. A bound over all paths, or over all cuts, is R itself.
/// </summary>
internal sealed class BooleanMethod(SetChoice choice) : PathCutMethod(Name, choice, 1000)
{
    public const string Name = "boolean";

    // Two or three seconds for a diagram.
    private const long Work = 30_000_000;

    private static readonly Phrase LeftOut = new(
        "For some pairs the decision diagram grew too large for all the paths or cuts asked for. The bounds rest on the first of them, "
            + "and hold.",
        "一部のペアでは決定図が大きくなりすぎたため、指定より少ない数のパス・カットを使いました。上・下限値はそのまま成り立ちます。");

    protected override PairAnswer Solve(PairSets sets, SolveOptions options)
    {
        var (lower, upper) = (Bound.From(sets, sets.Paths, true, options), Bound.From(sets, sets.Cuts, false, options));
        var exact = lower.IsExact ? lower : upper.IsExact ? upper : null;
        var estimate = exact?.Value ?? Estimate.Between(lower.Value.Lower, upper.Value.Upper, Basis.Guaranteed);
        return new(estimate)
        {
            Importance = options.Importance ? new(Importance(sets.Reliabilities, lower, upper), null, Basis.Heuristic) : null,
            Warnings = exact is null && !(lower.HasAll && upper.HasAll) ? [LeftOut] : [],
        };
    }

    // No path holds a link that cannot work, and no cut one that cannot fail; there only the other bound knows its worth.
    private static double[] Importance(double[] reliabilities, Bound lower, Bound upper)
    {
        var (byPaths, byCuts) = (lower.Diagram.Derivatives(reliabilities, true), upper.Diagram.Derivatives(reliabilities, false));
        var shareOfPaths = lower.IsExact ? 1 : upper.IsExact ? 0 : 0.5;
        return [.. reliabilities.Select((reliability, link) => Math.Max(0, reliability switch
        {
            0 => byCuts[link],
            1 => byPaths[link],
            _ => (shareOfPaths * byPaths[link]) + ((1 - shareOfPaths) * byCuts[link]),
        }))];
    }

    private sealed record Bound(DecisionDiagram Diagram, Estimate Value, bool HasAll, bool IsExact)
    {
        public static Bound From(PairSets sets, RankedSets list, bool arePaths, SolveOptions options)
        {
            var terms = list.Select(set => new Term(set.Links, arePaths));
            var diagram = DecisionDiagram.AnyOf(sets.Graph, sets.Pair.Origin, terms, Work, options.Cancellation);
            var hasAll = list.At(diagram.Terms) is null;
            return new(diagram, diagram.Probability(sets.Reliabilities, arePaths), hasAll, hasAll && list.IsComplete);
        }
    }
}
