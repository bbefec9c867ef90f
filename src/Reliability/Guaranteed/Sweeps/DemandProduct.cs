using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>Recognises demand that is the product of a weight at each end, over all pairs that the terminals can form.</summary>
internal static class DemandProduct
{
    /// <summary>The weights, if every product is within so many roundings of its pair's share of the demand; else null.</summary>
    public static double[]? Find(Terminal[] terminals, bool isDirected, Pair[] pairs, double totalDemand, double roundings)
    {
        var count = terminals.Length;
        if ((long)count * count > (8L * pairs.Length) + 64)
            return null;
        var shares = new double[(long)count * (count - 1) / 2];
        foreach (var (origin, destination, demand) in pairs)
            shares[Index(origin, destination)] += demand / totalDemand;

        // Among one-way links the scale is free, since no three terminals form a triangle of pairs.
        var weights = new double[count];
        weights[0] = isDirected ? 1 : Math.Sqrt(count == 2 ? Share(0, 1) : Share(0, 1) * Share(0, 2) / Share(1, 2));
        var known = new List<int>(count) { 0 };
        for (var next = 0; next < known.Count && known.Count < count; next++)
        {
            for (var other = 1; other < count; other++)
            {
                if (weights[other] == 0 && other != known[next] && (weights[other] = Share(known[next], other) / weights[known[next]]) > 0)
                    known.Add(other);
            }
        }

        var slack = Rounding.After(roundings);
        for (var one = 0; one < count; one++)
        {
            for (var other = 0; other < one; other++)
            {
                var isPair = !isDirected
                    || (terminals[one].IsDestination != terminals[other].IsDestination && terminals[one].Node != terminals[other].Node);
                if (isPair && !(Math.Abs((weights[one] * weights[other]) - Share(one, other)) <= slack * Share(one, other)))
                    return null;
            }
        }

        return Array.TrueForAll(weights, weight => weight is > 1e-100 and < 1e100) ? weights : null;

        double Share(int one, int other) => shares[Index(one, other)];
    }

    private static long Index(long one, long other) => (Math.Max(one, other) * (Math.Max(one, other) - 1) / 2) + Math.Min(one, other);
}
