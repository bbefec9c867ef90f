using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;

namespace RoadRel.Topology.Tests.Paths;

/// <summary>Minimal paths and cuts by trying every subset of the links, as bit masks.</summary>
internal static class EverySet
{
    public static int Mask(LinkSet set) => set.Links.Sum(link => 1 << link);

    public static List<int> Paths(Graph graph, Pair pair) =>
        Minimal(graph, set => BruteForce.Connects(graph, link => Has(set, link), pair));

    public static List<int> Cuts(Graph graph, Pair pair) =>
        Minimal(graph, set => !BruteForce.Connects(graph, link => !Has(set, link), pair));

    /// <summary>Checks that the sets are those of positive probability, and that each stands before the next in the order.</summary>
    public static void AssertRanked(List<int> all, RankedSets ranked, SetOrder order, double[] factors, Func<int, double> length)
    {
        var possible = all.Where(set => Enumerable.Range(0, factors.Length).All(link => !Has(set, link) || factors[link] > 0));
        Assert.Equal(possible.Order(), ranked.Select(Mask).Order());
        Assert.True(ranked.IsComplete);
        foreach (var (before, after) in ranked.Zip(ranked.Skip(1)))
        {
            double Rise(Func<int, double> key) => after.Links.Sum(key) - before.Links.Sum(key);
            var (rarer, longer, later) = (Rise(link => -Math.Log(factors[link])), Rise(length), Rise(link => link + 1));
            double[] keys = order switch
            {
                SetOrder.Probability => [rarer, longer, later],
                SetOrder.Length => [longer, later],
                _ => [longer, rarer, later],
            };
            Assert.True(keys.FirstOrDefault(rise => Math.Abs(rise) > 1e-10) >= 0, $"Out of order: {string.Join(", ", keys)}.");
        }
    }

    private static bool Has(int set, int link) => ((set >> link) & 1) == 1;

    private static List<int> Minimal(Graph graph, Func<int, bool> suffices)
    {
        var holds = Enumerable.Range(0, 1 << graph.LinkCount).Select(suffices).ToArray();
        return [.. Enumerable.Range(0, holds.Length)
            .Where(set => holds[set] && Enumerable.Range(0, graph.LinkCount).All(link => !Has(set, link) || !holds[set ^ (1 << link)]))];
    }
}
