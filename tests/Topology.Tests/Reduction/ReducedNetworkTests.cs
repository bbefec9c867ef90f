using RoadRel.Topology.Graphs;
using RoadRel.Topology.Reduction;

namespace RoadRel.Topology.Tests.Reduction;

public sealed class ReducedNetworkTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Reducing_keeps_every_reliability_and_importance(bool directed)
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var network = Networks.Random(seed, mostLinks: 10, directed: directed);
            var terminals = network.Pairs.SelectMany(pair => new[] { pair.Origin, pair.Destination }).ToList();
            var reduced = ReducedNetwork.Of(network.Graph, network.Reliabilities, terminals);
            var contracted = ReducedNetwork.Contracted(network.Graph, network.Reliabilities, terminals);

            var (truth, afterReduction) = (BruteForce.Solve(network), Solve(reduced, network));

            Assert.Equal(truth.Pairs, afterReduction.Pairs, Close);
            Assert.Equal(truth.Importance, reduced.Expand(afterReduction.Importance), Close);
            Assert.Equal(truth.Pairs, Solve(contracted, network).Pairs, Close);
        }
    }

    [Fact]
    public void A_ladder_with_a_district_hanging_from_it_becomes_one_link()
    {
        Link[] ladder = [new(0, 1), new(1, 2), new(0, 3), new(3, 4), new(4, 5), new(1, 4), new(2, 5)];
        Link[] district = [new(4, 6), new(4, 7), new(4, 8), new(6, 7), new(7, 8), new(8, 6)];

        var reduced = ReducedNetwork.Of(new Graph(9, [.. ladder, .. district]), [.. Enumerable.Repeat(0.5, 13)], [0, 3]);

        Assert.Equal((2, 1), (reduced.Graph.NodeCount, reduced.Graph.LinkCount));
        Assert.Equal(new Odds(0.5703125, 0.4296875), reduced.Odds[0]);
    }

    private static bool Close(double expected, double actual) => Math.Abs(expected - actual) < 1e-14;

    private static BruteForce Solve(ReducedNetwork reduced, TestNetwork original) =>
        BruteForce.Solve(new(reduced.Graph, [.. reduced.Odds.Select(odds => odds.Works)], [.. original.Pairs.Select(reduced.PairOf)]));
}
