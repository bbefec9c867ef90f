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
    private const double Polish = 15e6;

    /// <summary>Null if the network has one-way links, or is too wide for a sweep.</summary>
    public static LinkImportance? Of(Problem problem, Budget budget, SolveOptions options)
    {
        problem = new(problem.Graph, problem.Reliabilities, [.. problem.Pairs.Where(pair => pair.Demand > 0)]);
        var network = ReducedNetwork.Of(problem.Graph, problem.Reliabilities, problem.Terminals);
        if (network.Graph.IsDirected)
            return null;

        // The total demand, and the share of a pair that is listed many times, are sums over at most all pairs.
        var roundings = network.Roundings + (2.0 * problem.Pairs.Length);
        var (values, errors, basis) = (new double[network.Graph.LinkCount], new double[network.Graph.LinkCount], Basis.Exact);
        foreach (var component in Component.Split(network, problem.Pairs))
        {
            var refinement = new Refinement(new ImportanceSweep(component, problem.TotalDemand, roundings));
            refinement.Reach(Math.Min(MostError, 10 * options.Tolerance), budget, options);
            if (refinement.Brackets is null)
                return null;
            refinement.Reach(options.Tolerance, new(Math.Min(Polish, budget.Left), MostError), options with { Progress = null });
            foreach (var (link, bracket) in component.Links.Zip(refinement.Brackets))
            {
                (values[link], errors[link]) = WithError(bracket, network);
                basis = bracket.Lost > 0 ? Basis.Guaranteed : basis;
            }
        }

        return new(network.Expand(values), network.Expand(errors), basis);
    }

    /// <summary>The error allows for the way back to the original links, which multiplies by a rounded sensitivity.</summary>
    public static (double Value, double Error) WithError(Bracket bracket, ReducedNetwork network)
    {
        var value = bracket.Likeliest;
        var error = Math.Max(bracket.Upper - value, value - bracket.Lower);
        return (value, error + ((error + value) * Rounding.After(network.Roundings + 4)));
    }
}
