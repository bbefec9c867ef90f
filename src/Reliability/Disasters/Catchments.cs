using RoadRel.Reliability.Solving;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Disasters;

/// <summary>
/// Where all trips go to one node, the roads that cannot fail around it part the others into catchments. A place depends on the zones of
/// its own catchment alone, so the cases of a proof add up over the catchments instead of multiplying.
/// </summary>
internal static class Catchments
{
    // Each catchment is cut out of the whole network.
    private const double MostLinksInAll = 4e6;

    /// <summary>The pairs alone. Null unless every catchment is proven.</summary>
    public static PairFigures? Prove(Question question, Disaster disaster, double work, SolveOptions options)
    {
        var problem = question.Problem;
        var goal = problem.Pairs[0].Destination;
        if (!question.IsUndirected || problem.Areas is not null || Array.Exists(problem.Pairs, pair => pair.Destination != goal))
            return null;
        var sure = new Components(problem.Graph, link => problem.Reliabilities[link] == 1);
        bool IsSafe(int node) => sure.Of(node) == sure.Of(goal);
        var parts = new Components(problem.Graph, link => !IsSafe(problem.Graph.Links[link].From) && !IsSafe(problem.Graph.Links[link].To));
        var catchments = Enumerable.Range(0, problem.Pairs.Length).Where(pair => !IsSafe(problem.Pairs[pair].Origin))
            .GroupBy(pair => parts.Of(problem.Pairs[pair].Origin)).OrderByDescending(pairs => parts.SizeOf(pairs.Key)).ToList();
        if (catchments.Count < 2 || (double)catchments.Count * problem.Graph.LinkCount > MostLinksInAll)
            return null;

        var estimates = Array.ConvertAll(problem.Pairs, _ => Estimate.Exactly(1));
        var quiet = options with { Importance = false, Progress = null };
        foreach (var pairs in catchments)
        {
            var own = problem.WithPairs([.. pairs.Select(pair => problem.Pairs[pair] with { Demand = 1 })]);
            var core = new ExposedCore(new(own), disaster);
            if (Conditioning.Prove(core.Question, core.Disaster, work / catchments.Count, quiet) is not { } proven)
                return null;
            foreach (var (pair, estimate) in pairs.Zip(proven.Figures.Pairs))
                estimates[pair] = estimate;
        }

        return new(estimates, WeightedMean.Of(problem, estimates), null);
    }
}
