using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Paths;

/// <summary>The three orders of paths and cuts (Wakabayashi, 1989, 5.3). The length of a cut is its number of links.</summary>
internal enum SetOrder
{
    /// <summary>The likeliest first, and of those the shortest.</summary>
    Probability,

    Length,

    /// <summary>The shortest first, and of those the likeliest.</summary>
    LengthThenProbability,
}

/// <summary>Link costs whose sums put sets of links in a <see cref="SetOrder"/>. A link that a set cannot hold is infinite.</summary>
internal static class LinkCosts
{
    // Probabilities are told apart to 1.5e-11 of their size, and lengths to a millimetre.
    private const double LogarithmUnits = 1L << 36, LengthUnits = 1e6;

    public static Cost[] ForPaths(Graph graph, double[] reliabilities, SetOrder order) =>
        [.. reliabilities.Select((reliability, link) => Of(link, reliability, graph.Links[link].Length, order))];

    public static Cost[] ForCuts(double[] reliabilities, SetOrder order) =>
        [.. reliabilities.Select((reliability, link) => Of(link, 1 - reliability, 1, order))];

    private static Cost Of(int link, double probability, double length, SetOrder order)
    {
        if (probability == 0)
            return Cost.Infinite;
        var (surprise, distance) = ((long)Math.Round(-Math.Log(probability) * LogarithmUnits), (long)Math.Round(length * LengthUnits));

        // Last comes the sum of the link numbers. Scrambled low bits part equal sums, so that every search finds one order.
        var number = ((link + 1L) << 32) + (long)(SplitMix.Mix((ulong)link + 1) >> 40);
        return order switch
        {
            SetOrder.Probability => new(surprise, distance, number),
            SetOrder.Length => new(distance, 0, number),
            _ => new(distance, surprise, number),
        };
    }
}
