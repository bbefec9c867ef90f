using RoadRel.Reliability.Classical.BlockGrid;
using RoadRel.Reliability.Classical.Blocks;
using RoadRel.Reliability.Classical.BooleanBounds;
using RoadRel.Reliability.Classical.Bundling;
using RoadRel.Reliability.Classical.PathCutNetwork;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.Tests.Classical.PathsAndCuts;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Tests.Classical.Blocks;

public sealed class BlockMethodsTests
{
    // Exact on networks as small as these.
    private static readonly BooleanMethod Local = new(new());

    [Fact]
    public void Automatic_blocks_are_connected_and_of_like_size()
    {
        var graph = Networks.Grid(12, 12, 0).Graph;

        var partition = Partition.Automatic(graph, 8);

        Assert.Equal(8, partition.Nodes.Length);
        foreach (var (block, nodes) in partition.Nodes.Index())
        {
            var reached = graph.Flood(partition.CentreOf(block), dart => partition.BlockOf[graph.Head(dart)] == block);
            Assert.Equal(nodes, Enumerable.Range(0, graph.NodeCount).Where(node => reached[node] is not null));
            Assert.InRange(nodes.Length, 9, 27);
        }
    }

    [Fact]
    public void Stray_nodes_join_the_nearest_block_and_an_island_is_its_own()
    {
        var graph = new Graph(8, [new(0, 1), new(1, 2), new(2, 3), new(3, 4), new(4, 5), new(6, 7)]);

        var partition = new Partition(graph, [7, 7, 3, 3, Partition.NoArea, 7, Partition.NoArea, Partition.NoArea]);

        Assert.Equal([1, 1, 0, 0, 0, 0, 2, 2], partition.BlockOf);
        Assert.Equal([3, 7, Partition.NoArea], partition.Areas);
    }

    [Fact]
    public void Bundling_gives_each_stub_the_reliability_of_its_link()
    {
        // Two rails o–1–2–d and o–3–4–d, with the border across their middle links.
        var graph = new Graph(6, [new(0, 1), new(1, 2), new(2, 5), new(0, 3), new(3, 4), new(4, 5)]);
        var method = new BundlingMethod(Local, _ => new(graph, [0, 0, 1, 0, 1, 1]));

        // Each half becomes a bridge network: the kept links, the stubs, and the way from stub to stub over the border node.
        var half = BruteForce.Solve(Networks.Bridge(0.9, 0.8, 0.9, 0.8, 0.8 * 0.8)).Network;

        Assert.Equal(half * half, method.On(new(graph, [0.9, 0.8, 0.9, 0.9, 0.8, 0.9], [new(0, 5)])).Network.Value, 1e-12);
    }

    [Fact]
    public void Path_and_cut_networks_merge_as_worked_by_hand()
    {
        var bridge = Networks.Bridge(0.9, 0.8, 0.7, 0.6, 0.5);
        var method = new PathCutNetworkMethod(Local, graph => new(graph, [0, 0, 0, 1]));

        // Merged paths through u and v; merged cuts through u–B and A–u, the likeliest route.
        var (viaU, viaV) = ((1 - (0.1 * (1 - (0.7 * 0.5)))) * 0.8, (1 - (0.3 * (1 - (0.9 * 0.5)))) * 0.6);
        var (late, early) = (0.2 * (1 - ((1 - (0.3 * 0.5)) * 0.6)), 0.1 * (1 - (0.7 * (1 - (0.5 * 0.4)))));
        var (rise, fall) = ((1 - viaU) * viaV, (1 - late) * early);

        Assert.Equal(viaU + (rise * (1 - late - viaU) / (rise + fall)), method.On(bridge).Network.Value, 1e-12);
    }

    [Fact]
    public void A_block_grid_joins_the_centres_of_its_blocks()
    {
        var chain = new Graph(9, Enumerable.Range(0, 8).Select(node => new Link(node, node + 1)));
        var method = new BlockGridMethod(Local, graph => new(graph, [0, 0, 0, 1, 1, 1, 2, 2, 2]));

        var solution = method.On(new(chain, [.. Enumerable.Repeat(0.9, 8)], [new(0, 8), new(2, 3), new(3, 5)]));

        Assert.Equal([0.531441, 0.729, 0.81], solution.Pairs.Select(pair => Math.Round(pair.Value, 12)));
    }

    [Fact]
    public void With_a_block_for_each_node_the_grid_is_the_network_itself()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var network = Networks.Random(seed, 6, 9, directed: seed % 2 == 0);
            var method = new BlockGridMethod(Local, graph => new(graph, [.. Enumerable.Range(0, graph.NodeCount)]));

            Assert.Equal(BruteForce.Solve(network).Network, method.On(network).Network.Value, 1e-12);
        }
    }

    [Fact]
    public void No_way_is_lost_and_none_is_found_between_separate_parts()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var directed = seed % 2 == 0;
            var network = Networks.Random(seed, 8, 9, directed);
            network = network with { Reliabilities = [.. network.Reliabilities.Select(_ => 1.0)] };
            var truth = BruteForce.Solve(network).Pairs;
            foreach (var method in new IMethod[] { new BundlingMethod(Local, Thirds), new PathCutNetworkMethod(Local, Thirds) })
            {
                // A border node lets traffic turn back, which one-way roads might not.
                Assert.All(
                    truth.Zip(method.On(network).Pairs), pair => Assert.InRange(pair.Second.Value, pair.First, directed ? 1 : pair.First));
            }
        }
    }

    private static Partition Thirds(Graph graph) => Partition.Automatic(graph, 3);
}
