using RoadRel.Reliability.Classical.Detours;
using RoadRel.Reliability.Tests.Classical.PathsAndCuts;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Tests.Classical.Detours;

public sealed class DetourMethodTests
{
    [Theory]
    [InlineData(1, 0.8376)]
    [InlineData(1.49, 0.8376)]
    [InlineData(1.5, 0.865)]
    public void The_middle_of_the_bridge_counts_from_one_and_a_half(double ratio, double expected) =>
        Assert.Equal(expected,
            new DetourMethod(_ => new BruteForceMethod(), ratio).On(Networks.Bridge(0.9, 0.8, 0.7, 0.6, 0.5)).Network.Value, 1e-12);

    [Fact]
    public void Reliability_and_importance_are_those_of_each_pairs_own_network()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var network = Networks.Random(seed, 6, 9, directed: seed % 2 == 0);
            var ratio = 1 + (seed % 5 / 2.0);
            var solution = new DetourMethod(_ => new BruteForceMethod(), ratio).On(network);

            var importance = new double[network.Graph.LinkCount];
            foreach (var (pair, estimate) in network.Pairs.Zip(solution.Pairs))
            {
                var truth = BruteForce.Solve(
                    new(WithFarLinksAsLoops(network.Graph, pair, ratio), network.Reliabilities, [pair with { Demand = 1 }]));
                Assert.Equal(truth.Network, estimate.Value, 1e-14);
                importance =
                    [.. importance.Zip(truth.Importance, (sum, own) => sum + (own * pair.Demand / network.Pairs.Sum(each => each.Demand)))];
            }

            Assert.Equal(importance, solution.Importance!.Values, (expected, actual) => Math.Abs(expected - actual) < 1e-14);
            Assert.Equal("brute-force", solution.Method);
        }
    }

    // Distances by Floyd and Warshall.
    private static Graph WithFarLinksAsLoops(Graph graph, Pair pair, double ratio)
    {
        var (nodes, links) = (Enumerable.Range(0, graph.NodeCount).ToArray(), graph.Links.ToArray());
        var distance = Array.ConvertAll(nodes, from => Array.ConvertAll(nodes, to => from == to ? 0
            : links.Where(link => link.Leaves(from) && link.Other(from) == to).Select(link => link.Length)
                .Append(double.PositiveInfinity).Min()));
        foreach (var (via, from, to) in nodes.SelectMany(via => nodes.SelectMany(from => nodes.Select(to => (via, from, to)))))
            distance[from][to] = Math.Min(distance[from][to], distance[from][via] + distance[via][to]);

        bool Serves(Link link, int from) => link.Leaves(from)
            && distance[pair.Origin][from] + link.Length
                + distance[link.Other(from)][pair.Destination] <= ratio * distance[pair.Origin][pair.Destination];
        return new(graph.NodeCount, links.Select(link => Serves(link, link.From) || Serves(link, link.To) ? link : new(0, 0)));
    }
}
