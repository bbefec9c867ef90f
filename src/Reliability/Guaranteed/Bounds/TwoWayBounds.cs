using RoadRel.Reliability.Guaranteed.Refining;
using RoadRel.Reliability.Guaranteed.Sweeps;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Guaranteed.Bounds;

/// <summary>Proven bounds on every pair of a network without one-way links.</summary>
internal static class TwoWayBounds
{
    public static Estimate[] Of(Problem problem, Budget budget, SolveOptions options)
    {
        var network = ReducedNetwork.Contracted(problem.Graph, problem.Reliabilities, problem.Terminals);
        var estimates = Array.ConvertAll(problem.Pairs, pair =>
            Estimate.Exactly(network.NodeOf(pair.Origin) == network.NodeOf(pair.Destination) ? 1 : 0));
        foreach (var component in Component.Split(network, problem.Pairs))
        {
            var refinement = new Refinement(new PairSweep(component, network.Roundings));
            refinement.Reach(options.Tolerance, budget, options);
            var found = refinement.Brackets?.Select(bracket => bracket.Estimate).ToArray();
            if (found is null || !found.All(options.Accepts))
            {
                var rough = RoughBounds.Of(component, network.Roundings, options);
                found = found is null ? rough : [.. found.Zip(rough, (swept, plain) => swept.Within(plain))];
            }

            foreach (var (pair, estimate) in component.PairNumbers.Zip(found))
                estimates[pair] = estimate;
        }

        return estimates;
    }
}
