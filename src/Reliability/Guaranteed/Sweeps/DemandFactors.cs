using RoadRel.Reliability.Guaranteed.Tables;
using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>
/// Writes each pair's share of the demand as a product of its terminals' factors, in the form that
/// <see cref="DemandCargo"/> carries. Demand that is a product of weights, the usual case, needs one lane. Any other
/// needs two for each of some hubs that between them are in every pair: one marks the hub, one holds the demand to it.
/// </summary>
internal sealed class DemandFactors
{
    /// <summary>A product of factors is within this many roundings of the share that it stands for.</summary>
    public const double Roundings = 1024;

    private readonly Dictionary<(int Low, int High), double> shares = [];
    private readonly double[]? weights;
    private readonly int[] hubs;

    public DemandFactors(Component component, double totalDemand)
    {
        foreach (var (origin, destination, demand) in component.Pairs)
            shares[Key(origin, destination)] = Share(origin, destination) + (demand / totalDemand);
        weights = FindWeights(component.Terminals.Length);

        // Terminals with more pairs come later, so the later end of each pair makes for few hubs.
        hubs = [.. shares.Where(pair => pair.Value > 0).Select(pair => pair.Key.High).Distinct().Order()];
    }

    public double[] Of(int terminal) => weights is not null
        ? [weights[terminal]]
        : [.. hubs.Select(hub => hub == terminal ? 1.0 : 0),
            .. Enumerable.Reverse(hubs).Select(hub => hub > terminal ? Share(terminal, hub) : 0)];

    private static (int, int) Key(int one, int other) => (Math.Min(one, other), Math.Max(one, other));

    private double Share(int one, int other) => shares.GetValueOrDefault(Key(one, other));

    private double[]? FindWeights(int terminals)
    {
        if (shares.Count != (long)terminals * (terminals - 1) / 2)
            return null;
        var first = Math.Sqrt(terminals == 2 ? Share(0, 1) : Share(0, 1) * Share(0, 2) / Share(1, 2));
        double[] found = [first, .. Enumerable.Range(1, terminals - 1).Select(terminal => Share(0, terminal) / first)];
        var slack = Rounding.After(Roundings / 2);
        return shares.All(pair => Math.Abs((found[pair.Key.Low] * found[pair.Key.High]) - pair.Value) <= slack * pair.Value) ? found : null;
    }
}
