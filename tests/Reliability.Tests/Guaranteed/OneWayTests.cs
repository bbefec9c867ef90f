using System.Numerics;
using RoadRel.Reliability.Solvers;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Tests.Guaranteed;

public class OneWayTests
{
    [Theory]
    [InlineData(6, 0)]
    [InlineData(8, 0)]
    [InlineData(8, 3)]
    [InlineData(10, 2)]
    public void Thirty_links_are_solved_exactly_with_importance(int nodes, int twoWayEvery)
    {
        Pair[] pairs = [new(0, 1), new(0, 2, 2), new(1, 0), new(3, 4, 4)];
        for (var seed = 0; seed < Effort.Cases(1, 5); seed++)
        {
            var random = new SplitMix((ulong)seed);
            var links = Enumerable.Range(0, nodes * nodes).Where(ends => ends / nodes != ends % nodes)
                .OrderBy(_ => random.NextDouble()).Take(30)
                .Select((ends, index) => new Link(ends / nodes, ends % nodes, twoWayEvery == 0 || index % twoWayEvery > 0)).ToList();
            var network = new TestNetwork(new(nodes, links), [.. links.Select(_ => 0.2 + (0.7 * random.NextDouble()))], pairs);
            var solution = new Solver(Strategy.Proof).Solve(network.Problem(), new());
            Assert.Equal((Basis.Exact, Basis.Exact), (solution.Network.Basis, solution.Importance!.Basis));
            Assert.Equal(BySubsets(network), solution.Network.Value, 1e-11);
            for (var link = 0; link < 30; link += 7)
                Assert.Equal(BySubsets(network, link, 1) - BySubsets(network, link, 0), solution.Importance.Values[link], 1e-11);
        }
    }

    [Fact]
    public void Two_carriageways_that_fail_apart_are_proven_as_closely_as_one_road()
    {
        var grid = Networks.Grid(8, 8, 0.9);
        var arcs = grid.Graph.Links.ToArray()
            .SelectMany(link => new Link[] { new(link.From, link.To, true), new(link.To, link.From, true) }).ToList();
        var network = new TestNetwork(new(64, arcs), [.. arcs.Select(_ => 0.9)], grid.Pairs);
        var pair = new Solver(Strategy.Proof).Solve(network.Problem(), new() { Importance = false }).Pairs[0];
        Truths.Contains(pair, 0.97566126448207, 0);
        Assert.InRange(pair.Width, 0, 1e-4);
    }

    [Fact]
    public void Zones_that_can_only_be_left_or_entered_are_proven_with_importance()
    {
        var grid = Networks.Grid(8, 8, 0.9);
        Link[] stubs = [new(64, 0, true), new(0, 65, true), new(66, 63, true), new(63, 67, true)];
        var network = new TestNetwork(
            new(68, [.. grid.Graph.Links, .. stubs]), [.. grid.Reliabilities, 0.5, 0.5, 0.5, 0.5], [new(64, 67), new(66, 65, 3)]);
        var solution = new Solver(Strategy.Proof).Solve(network.Problem(), new());
        Assert.Empty(solution.Warnings);
        Assert.All(solution.Pairs, pair => Truths.Contains(pair, 0.25 * 0.97566126448207, 0));
        Assert.Equal(0.25 * 0.5 * 0.97566126448207, solution.Importance!.Values[^1], solution.Importance.Errors![^1] + 1e-14);
    }

    [Fact]
    public void A_pair_without_a_route_is_exactly_zero_however_much_is_pruned()
    {
        var grid = Networks.Grid(12, 12, 0.95);
        var network = new TestNetwork(
            new(145, [.. grid.Graph.Links, new(143, 144, true)]), [.. grid.Reliabilities, 0.5], [new(0, 144), new(144, 0)]);
        var pairs = new Solver(Strategy.Proof).Solve(network.Problem(), new() { Importance = false }).Pairs;
        Assert.Equal(Basis.Guaranteed, pairs[0].Basis);
        Assert.Equal(Estimate.Exactly(0), pairs[1]);
    }

    // The origin reaches exactly a set if it reaches all of it from within, and every link out of it fails.
    private static double BySubsets(TestNetwork network, int changed = -1, double reliability = 0)
    {
        var (nodes, sum) = (network.Graph.NodeCount, 0.0);
        var shut = new double[nodes, 1 << nodes];
        for (var node = 0; node < nodes; node++)
        {
            for (var set = 0; set < 1 << nodes; set++)
            {
                shut[node, set] = 1;
                foreach (var (link, neighbour) in network.Graph.At(node))
                {
                    if ((set >> neighbour & 1) == 1 && network.Graph.Links[link].Leaves(node))
                        shut[node, set] *= 1 - (link == changed ? reliability : network.Reliabilities[link]);
                }
            }
        }

        foreach (var (origin, destination, demand) in network.Pairs)
        {
            var spans = new double[1 << nodes];
            foreach (var set in Enumerable.Range(0, 1 << nodes).Where(set => (set >> origin & 1) == 1))
            {
                spans[set] = 1;
                for (var part = (set - 1) & set; part > 0; part = (part - 1) & set)
                    spans[set] -= spans[part] * Shut(part, set ^ part);
                sum += demand * (set >> destination & 1) * spans[set] * Shut(set, spans.Length - 1 - set);
            }
        }

        return sum / network.Pairs.Sum(pair => pair.Demand);

        double Shut(int from, int to) => from == 0 ? 1 : shut[BitOperations.TrailingZeroCount(from), to] * Shut(from & (from - 1), to);
    }
}
