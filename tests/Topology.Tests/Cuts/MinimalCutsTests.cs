using QuikGraph;
using QuikGraph.Algorithms;
using QuikGraph.Algorithms.MaximumFlow;
using RoadRel.Topology.Cuts;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;
using RoadRel.Topology.Planar;
using RoadRel.Topology.Tests.Paths;

namespace RoadRel.Topology.Tests.Cuts;

public sealed class MinimalCutsTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Cuts_are_those_of_brute_force_in_every_order(bool directed)
    {
        for (var seed = 0; seed < 300; seed++)
            AssertAllCuts(Networks.Random(seed, 7, 11, directed));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void So_are_the_cuts_of_networks_that_are_not_planar(bool directed)
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new SplitMix((ulong)seed);
            var ends = Enumerable.Range(0, 9).Select(link => (link / 3, 3 + (link % 3)))
                .Concat(Enumerable.Range(0, 3).Select(_ => (random.Next(7), random.Next(7))));
            var graph = new Graph(7, ends.Select(link => Directed(new(link.Item1, link.Item2), directed ? 3 : 0, ref random)));

            Assert.Null(PlanarityTest.Embed(graph));
            AssertAllCuts(
                new(graph, [.. Enumerable.Range(0, 12).Select(_ => Math.Sqrt((1 + random.Next(4)) / 5.0))], [new(0, 1 + random.Next(6))]));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(8)]
    public void The_dual_and_the_flows_give_the_same_cuts_whether_or_not_the_pair_shares_a_face(int oneWayInTen)
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new SplitMix((ulong)seed);
            var graph = new Graph(49, Networks.Grid(7, 7, 0).Graph.Links.ToArray().Select(link => Directed(link, oneWayInTen, ref random)));
            double[] reliabilities = [.. Enumerable.Range(0, graph.LinkCount).Select(_ => (3 + random.Next(8)) / 10.0)];
            var pair = new Pair(random.Next(49), random.Next(49));

            var inDual = MinimalCuts.Of(graph, reliabilities, pair, new(100));
            var byFlows = MinimalCuts.Of(graph, reliabilities, pair, new(100), FlowCuts.Ranked);

            Assert.Equal(byFlows.Select(cut => cut.Links), inDual.Select(cut => cut.Links));
            Assert.False(inDual.GaveUp);
        }
    }

    [Theory]
    [InlineData(27, "hazard")]
    [InlineData(40, "congested")]
    public void The_likeliest_cut_of_a_prefecture_is_QuikGraphs_minimum_cut(int prefecture, string scenario)
    {
        var (graph, reliabilities, pairs) = Networks.Prefecture(prefecture, scenario);
        foreach (var pair in pairs.Where((_, index) => index % 500 == 7))
        {
            var cuts = MinimalCuts.Of(graph, reliabilities, pair, new(100)).ToList();

            Assert.Equal(
                Math.Min(1e6, MaximumFlow(graph, reliabilities, pair)), cuts.Count > 0 ? -Math.Log(cuts[0].Probability) : 1e6, 1e-6);
            Assert.All(cuts.Zip(cuts.Skip(1)), next => Assert.True(next.First.Probability >= next.Second.Probability * (1 - 1e-9)));
        }
    }

    private static Link Directed(Link link, int oneWayInTen, ref SplitMix random) =>
        random.Next(10) >= oneWayInTen ? link : random.Next(3) > 0 ? link with { OneWay = true } : new(link.To, link.From, OneWay: true);

    private static void AssertAllCuts(TestNetwork network)
    {
        var (graph, reliabilities, pairs) = network;
        var all = EverySet.Cuts(graph, pairs[0]);
        double[] failures = [.. reliabilities.Select(reliability => 1 - reliability)];
        foreach (var order in Enum.GetValues<SetOrder>())
        {
            EverySet.AssertRanked(all, MinimalCuts.Of(graph, reliabilities, pairs[0], new(1000, order)), order, failures, _ => 1);
            EverySet.AssertRanked(
                all, MinimalCuts.Of(graph, reliabilities, pairs[0], new(1000, order), FlowCuts.Ranked), order, failures, _ => 1);
        }
    }

    private static double MaximumFlow(Graph graph, double[] reliabilities, Pair pair)
    {
        var arcs = Enumerable.Range(0, 2 * graph.LinkCount).Select(dart =>
            new TaggedEdge<int, double>(
                graph.Tail(dart), graph.Head(dart), Math.Min(1e6, -Math.Log(1 - reliabilities[dart / 2])))).ToArray();

        // QuikGraph pairs each arc with the first that runs back, so parallel links are summed.
        var network = arcs.GroupBy(arc => (arc.Source, arc.Target))
            .Select(same => new TaggedEdge<int, double>(same.Key.Source, same.Key.Target, same.Sum(arc => arc.Tag)))
            .ToAdjacencyGraph<int, TaggedEdge<int, double>>();
        var augmentor = new ReversedEdgeAugmentorAlgorithm<int, TaggedEdge<int, double>>(network, Empty);
        augmentor.AddReversedEdges();
        return network.MaximumFlow(arc => arc.Tag, pair.Origin, pair.Destination, out _, Empty, augmentor);
    }

    private static TaggedEdge<int, double> Empty(int from, int to) => new(from, to, 0);
}
