using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Tests.Guaranteed;

/// <summary>Checks of proven figures against true ones.</summary>
internal static class Truths
{
    // The oracle sums in decimals, whose last place is 1e-28.
    private const double OracleError = 1e-25;

    public static Problem Problem(this TestNetwork network) => new(network.Graph, network.Reliabilities, network.Pairs);

    /// <summary>Up to five weighted places with all their pairs, which is the usual form of demand.</summary>
    public static TestNetwork WithPlaces(this TestNetwork network, int seed)
    {
        var random = new SplitMix((ulong)seed);
        var places = Enumerable.Range(0, 2 + random.Next(4))
            .Select(_ => (Node: random.Next(network.Graph.NodeCount), Weight: 1 + random.Next(9))).ToList();
        var pairs = places.SelectMany(
            (from, index) => places.Skip(index + 1).Select(to => new Pair(from.Node, to.Node, from.Weight * to.Weight))).ToList();
        var back = pairs.Where(_ => network.Graph.IsDirected).Select(pair => new Pair(pair.Destination, pair.Origin, pair.Demand));
        return network with { Pairs = [.. pairs, .. back] };
    }

    /// <summary>Every node to one of them.</summary>
    public static TestNetwork WithStar(this TestNetwork network, int seed) => network with
    {
        Pairs = [.. Enumerable.Range(0, network.Graph.NodeCount).Select(node => new Pair(node, seed % network.Graph.NodeCount, 1 + node))],
    };

    public static void Contains(Estimate estimate, double truth, int seed) => Assert.True(
        estimate.Lower - OracleError <= truth && truth <= estimate.Upper + OracleError, $"Seed {seed}: {truth:R} is outside {estimate}.");

    public static void Contains(Solution solution, BruteForce truth, int seed)
    {
        foreach (var (estimate, value) in solution.Pairs.Zip(truth.Pairs).Append((solution.Network, truth.Network)))
        {
            Assert.True(estimate.Basis <= Basis.Guaranteed);
            Contains(estimate, value, seed);
        }

        if (solution.Importance is { Basis: <= Basis.Guaranteed } importance)
            Contains(importance, truth.Importance, seed);
    }

    public static void Contains(LinkImportance importance, double[] truth, int seed)
    {
        for (var link = 0; link < truth.Length; link++)
        {
            Assert.True(
                Math.Abs(importance.Values[link] - truth[link]) <= importance.Errors![link] + OracleError,
                $"Seed {seed}, link {link}: {importance.Values[link]:R} ± {importance.Errors[link]:R} misses {truth[link]:R}.");
        }
    }
}
