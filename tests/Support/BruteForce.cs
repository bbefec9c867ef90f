using RoadRel.Topology.Graphs;

namespace RoadRel.Support;

/// <summary>The truth by all 2^m states of the links. It shares no algorithm with the product.</summary>
internal sealed record BruteForce(double[] Pairs, double Network, double[] Importance)
{
    /// <summary>Sums in <see cref="decimal"/>, whose 28 places keep its own rounding far below that of the product.</summary>
    public static BruteForce Solve(TestNetwork network)
    {
        var (graph, reliabilities, pairs) = network;
        var works = reliabilities.Select(Precisely).ToArray();
        var totalDemand = pairs.Sum(pair => Precisely(pair.Demand));
        var connected = Enumerable.Range(0, 1 << graph.LinkCount)
            .Select(state => pairs.Select(pair => Connects(graph, link => ((state >> link) & 1) == 1, pair)).ToArray()).ToArray();
        var served = connected.Select(
            state => pairs.Where((_, pair) => state[pair]).Sum(pair => Precisely(pair.Demand)) / totalDemand).ToArray();
        return new(
            [.. pairs.Select((_, pair) => Nearest(Mean([.. connected.Select(state => state[pair] ? 1m : 0m)], works, -1)))],
            Nearest(Mean([.. served], works, -1)),
            [.. works.Select((_, link) => Nearest(Mean([.. served], works, link)))]);
    }

    /// <summary>Whether the working links lead from the origin to the destination, in a graph of at most 64 nodes.</summary>
    public static bool Connects(Graph graph, Func<int, bool> works, Pair pair)
    {
        var reached = 1UL << pair.Origin;
        for (var before = 0UL; before != reached;)
        {
            before = reached;
            for (var link = 0; link < graph.LinkCount; link++)
            {
                var (from, to, oneWay, _) = graph.Links[link];
                if (works(link))
                    reached |= (((reached >> from) & 1) << to) | (oneWay ? 0 : ((reached >> to) & 1) << from);
            }
        }

        return ((reached >> pair.Destination) & 1) == 1;
    }

    // Averages out one link after another; for the chosen link it takes the difference instead.
    private static decimal Mean(decimal[] byState, decimal[] works, int differenced)
    {
        for (var link = works.Length - 1; link >= 0; link--)
        {
            for (var state = 0; state < 1 << link; state++)
            {
                var gain = byState[state | (1 << link)] - byState[state];
                byState[state] = link == differenced ? gain : byState[state] + (works[link] * gain);
            }
        }

        return byState[0];
    }

    // A cast keeps only 15 digits, so both conversions go through text.
    private static decimal Precisely(double value) =>
        decimal.Parse(FormattableString.Invariant($"{value:F28}"), System.Globalization.CultureInfo.InvariantCulture);

    private static double Nearest(decimal value) => Networks.Number(FormattableString.Invariant($"{value}"));
}
