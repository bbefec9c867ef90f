using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Refining;
using RoadRel.Reliability.Guaranteed.Sweeps;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Guaranteed.Bounds;

/// <summary>Proven bounds on every pair.</summary>
internal static class PairBounds
{
    public static Estimate[] Of(Problem problem, Budget budget, TreeSearches trees, SolveOptions options)
    {
        if (problem.Areas is not null)
            return AreaBounds.Of(problem, budget, trees, options);
        var network = ReducedNetwork.Contracted(problem.Graph, problem.Reliabilities, problem.Terminals);
        var estimates = Array.ConvertAll(problem.Pairs, pair =>
            Estimate.Exactly(network.NodeOf(pair.Origin) == network.NodeOf(pair.Destination) ? 1 : 0));
        foreach (var component in Component.Split(network, problem.Pairs))
        {
            var found = Of(component, network.Roundings, budget, trees, options);
            for (var pair = 0; pair < found.Length; pair++)
                estimates[component.PairNumbers[pair]] = found[pair];
        }

        return estimates;
    }

    private static Estimate[] Of(Component component, double roundings, Budget budget, TreeSearches trees, SolveOptions options)
    {
        var steps = component.Graph.IsDirected ? new OneWaySteps(component, roundings) : null;
        Estimate[]? found = null;
        if (steps is not null && steps.Gap <= options.Tolerance / 3 && component.Graph.LinkCount > Refinement.MostLinksAlwaysExact)
            found = Enclosed(0.4);
        if (!IsDone())
        {
            var refinement = new Refinement(PairSweep.For(component, roundings), trees.For(component));
            refinement.Reach(options.Tolerance, budget, options.Part(0, 0.5));
            Narrow(refinement.Read(options.Tolerance, budget, options.Part(0.5, 1)));
        }

        // Where the directions differ much, these bounds are seldom narrow, so they get little work unless wide ones are of use.
        if (!IsDone() && steps is not null && steps.Gap > options.Tolerance / 3)
            Narrow(Enclosed(Math.Clamp(budget.WidestUseful, 0.005, 0.1)));
        if (!IsDone())
            Narrow(RoughBounds.Of(component, roundings, options));
        if (steps is not null)
            NoWayThere.Mark(component, found!);
        return found!;

        bool IsDone() => found is not null && Array.TrueForAll(found, options.Accepts);

        void Narrow(Estimate[]? other)
        {
            for (var pair = 0; found is not null && other is not null && pair < found.Length; pair++)
                found[pair] = found[pair].Within(other[pair]);
            found ??= other;
        }

        Estimate[] Enclosed(double share) => steps.Enclose(twoWay =>
            Of(twoWay, budget.Share(share), new(), options with { Tolerance = options.Tolerance / 3, Progress = null }));
    }
}
