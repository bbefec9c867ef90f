using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Refining;
using RoadRel.Reliability.Guaranteed.Sweeps;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Guaranteed.Bounds;

/// <summary>Proven bounds on every pair of areas: the sum over the pieces of the network, each by its share of the pair's trips.</summary>
internal static class AreaBounds
{
    /// <summary>A sweep holds a figure for every two ends.</summary>
    public const int MostEnds = 6400;

    public static Estimate[] Of(Problem problem, Budget budget, TreeSearches trees, SolveOptions options)
    {
        var network = ReducedNetwork.Contracted(problem.Graph, problem.Reliabilities, problem.Terminals);
        var roundings = AreaComponent.Roundings(problem);
        var sums = new Sum[problem.Pairs.Length];
        var components = AreaComponent.Split(network, problem);
        foreach (var component in components)
        {
            var found = Of(component, network.Roundings + roundings, budget, trees, options);
            foreach (var ((number, share), estimate) in component.Parts.Zip(found))
                sums[number] = sums[number].Plus(estimate, share);
        }

        var error = Rounding.After(roundings + components.Count + 2);
        return Array.ConvertAll(sums, sum =>
        {
            var lower = Math.Min(1, sum.Lower * (1 - error));
            var upper = Math.Min(1, sum.Upper * (1 + (2 * error)));
            return new Estimate(Math.Clamp(sum.Value, lower, upper), lower, upper, sum.Basis);
        });
    }

    private static Estimate[] Of(AreaComponent component, double roundings, Budget budget, TreeSearches trees, SolveOptions options)
    {
        if (component.Network.Graph.LinkCount == 0)
            return Array.ConvertAll(component.Pairs, _ => Estimate.Exactly(1));
        Estimate[]? found = null;
        if (component.Ends.Length <= MostEnds)
        {
            var sweep = new FoldedSweep(new AreaPairSweep(component, roundings));
            var refinement = new Refinement(sweep, trees.For(sweep.Component));
            refinement.Reach(options.Tolerance, budget, options.Part(0, 0.7));
            found = refinement.Read(options.Tolerance, budget, options.Part(0.7, 1));
        }

        return found ?? Array.ConvertAll(component.Pairs, _ => Estimate.Between(0, 1, Basis.Guaranteed));
    }

    private readonly record struct Sum(double Value, double Lower, double Upper, Basis Basis)
    {
        public Sum Plus(Estimate term, double share) => new(
            Value + (share * term.Value), Lower + (share * term.Lower), Upper + (share * term.Upper),
            term.Basis > Basis ? term.Basis : Basis);
    }
}
