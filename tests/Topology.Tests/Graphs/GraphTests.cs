using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Tests.Graphs;

public sealed class GraphTests
{
    [Fact]
    public void A_node_lists_its_parallel_links_but_not_its_loops()
    {
        var graph = new Graph(3, [new(0, 1), new(1, 1, OneWay: true), new(1, 0), new(2, 1)]);

        Assert.Equal([new(0, 0), new(2, 0), new(3, 2)], graph.At(1).ToArray());
        Assert.False(graph.IsDirected);
    }

    [Fact]
    public void Disjoint_sets_agree_with_a_flood()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var (graph, _, pairs) = Networks.Random(seed);
            var sets = new DisjointSets(graph.NodeCount);
            foreach (var link in graph.Links)
                sets.Union(link.From, link.To);

            Assert.All(pairs, pair =>
                Assert.Equal(BruteForce.Connects(graph, _ => true, pair), sets.Find(pair.Origin) == sets.Find(pair.Destination)));
        }
    }
}
