using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Refining;
using RoadRel.Reliability.Guaranteed.Sweeps;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Guaranteed.Bounds;

/// <summary>The importance of every link, each with a proven error.</summary>
internal static class ImportanceBounds
{
    /// <summary>The error that importance must meet at any tolerance.</summary>
    public const double MostError = 1e-3;

    // About half a second more, to bring the errors down to the tolerance of the pairs where that is cheap.
    private const double Polish = 10e6;

    /// <summary>Null if the network is too wide for a sweep.</summary>
    public static LinkImportance? Of(Problem problem, Budget budget, TreeSearches trees, SolveOptions options)
    {
        if (Array.Exists(problem.Pairs, pair => pair.Demand == 0))
            problem = problem.WithPairs(Array.FindAll(problem.Pairs, pair => pair.Demand > 0));
        var network = ReducedNetwork.WithoutSureCycles(problem.Graph, problem.Reliabilities, problem.Terminals);
        if (Sweeps(problem, network) is not { } sweeps)
            return null;
        var (values, errors, basis) = (new double[network.Graph.LinkCount], new double[network.Graph.LinkCount], Basis.Exact);
        foreach (var (sweep, links) in sweeps)
        {
            var refinement = new Refinement(sweep, trees.For(sweep.Component));
            refinement.Reach(Math.Min(MostError, 10 * options.Tolerance), budget, options.Part(0, 0.6));
            refinement.Polish(options.Tolerance, Math.Min(Polish, budget.Left), options with { Progress = null });
            if (refinement.Read(MostError, budget, options.Part(0.6, 1)) is not { } estimates)
                return null;
            foreach (var (link, estimate) in links.Zip(estimates))
            {
                (values[link], errors[link]) = WithError(estimate, network);
                basis = estimate.Basis > basis ? estimate.Basis : basis;
            }
        }

        return new(network.Expand(values), network.Expand(errors), basis);
    }

    /// <summary>A sweep for each piece of the network, with the links that it tells of. Null if there are too many areas.</summary>
    public static IEnumerable<(ISweep Sweep, int[] Links)>? Sweeps(Problem problem, ReducedNetwork network)
    {
        // The total demand, and the share of a pair that is listed many times, are sums over at most all pairs.
        var roundings = network.Roundings + (2.0 * problem.Pairs.Length);
        if (problem.Areas is null)
        {
            return Component.Split(network, problem.Pairs).Select(component =>
                ((ISweep)new ImportanceSweep(new DemandFactors(component, problem.TotalDemand), roundings), component.Links));
        }

        roundings += AreaComponent.Roundings(problem);
        var components = AreaComponent.Split(network, problem).FindAll(component => component.Network.Graph.LinkCount > 0);
        return components.Exists(component => component.Ends.Length > AreaBounds.MostEnds) ? null : components.Select(component =>
            ((ISweep)new FoldedSweep(new ImportanceSweep(new AreaDemand(component, problem.TotalDemand), roundings)),
                component.Network.Links));
    }

    /// <summary>The error allows for the way back to the original links, which multiplies by a rounded sensitivity.</summary>
    public static (double Value, double Error) WithError(Estimate estimate, ReducedNetwork network)
    {
        var value = estimate.Value;
        var error = Math.Max(estimate.Upper - value, value - estimate.Lower);
        return (value, error + ((error + value) * Rounding.After(network.Roundings + 4)));
    }
}
