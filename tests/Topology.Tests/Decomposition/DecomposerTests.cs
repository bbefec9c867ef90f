using RoadRel.Topology.Decomposition;
using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Tests.Decomposition;

public class DecomposerTests
{
    [Fact]
    public void Every_border_is_the_nodes_that_a_branch_shares_with_the_rest()
    {
        for (var seed = 0UL; seed < 30; seed++)
        {
            var graph = Networks.Grid(2 + (int)(seed % 5), 2 + (int)(seed % 6), 1).Graph;
            Link[] leaves = [.. graph.Links, new(1, 1), new(0, 0)];
            var decomposer = new Decomposer(graph, leaves, [.. graph.Links.ToArray().Select(link => 1.0 / (2 + link.From))], TreeCost.Deep);
            var tree = decomposer.Anneal((seed % 2 == 0 ? decomposer.ByFront(seed) : decomposer.ByElimination(seed))!, 500, seed);
            Assert.Equal(Enumerable.Range(0, leaves.Length), Below(tree, tree.Root).Order());
            Assert.Equal(Below(tree, tree.Root), tree.Leaves());
            Assert.Equal(tree.Top, tree.Children(tree.Root).Right);
            foreach (var branch in tree.Forks)
            {
                var inside = Below(tree, branch).ToList();
                var shared = Nodes(inside).Intersect(Nodes(Enumerable.Range(0, leaves.Length).Except(inside)));
                Assert.Equal(shared.Order(), tree.Border(branch).ToArray().Order());
            }

            IEnumerable<int> Nodes(IEnumerable<int> some) => some.SelectMany(leaf => new[] { leaves[leaf].From, leaves[leaf].To });
        }
    }

    [Fact]
    public void A_front_crosses_a_strip_the_short_way()
    {
        var graph = Networks.Grid(6, 40, 1).Graph;
        Assert.InRange(new Decomposer(graph, [.. graph.Links, new(0, 0)], [], TreeCost.Whole).ByFront(0)!.Width, 6, 7);
    }

    private static IEnumerable<int> Below(BranchTree tree, int branch) =>
        tree.IsLeaf(branch) ? [branch] : Below(tree, tree.Children(branch).Left).Concat(Below(tree, tree.Children(branch).Right));
}
