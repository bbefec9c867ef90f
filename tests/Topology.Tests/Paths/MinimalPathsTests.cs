using RoadRel.Topology.Cuts;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;

namespace RoadRel.Topology.Tests.Paths;

public sealed class MinimalPathsTests
{
    [Theory]
    [InlineData(9, 12, 30)]
    [InlineData(6, 10, 29)]
    [InlineData(3, 11, 22)]
    public void The_small_grid_has_the_printed_numbers_of_paths_and_cuts(int destination, int paths, int cuts)
    {
        var (graph, reliabilities, _) = Networks.Grid(3, 3, 0.9);

        Assert.Equal(paths, MinimalPaths.Of(graph, reliabilities, new(0, destination - 1), new(100)).Count());
        Assert.Equal(cuts, MinimalCuts.Of(graph, reliabilities, new(0, destination - 1), new(100)).Count());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Paths_are_those_of_brute_force_in_every_order(bool directed)
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var (graph, reliabilities, pairs) = Networks.Random(seed, 6, 11, directed);
            var all = EverySet.Paths(graph, pairs[0]);
            foreach (var order in Enum.GetValues<SetOrder>())
            {
                var paths = MinimalPaths.Of(graph, reliabilities, pairs[0], new(1000, order));
                EverySet.AssertRanked(all, paths, order, reliabilities, link => graph.Links[link].Length);
                Assert.All(paths, path =>
                    Assert.Equal(
                        pairs[0].Destination, path.Links.Aggregate(pairs[0].Origin, (node, link) => graph.Links[link].Other(node))));
            }
        }
    }

    [Fact]
    public void Risky_paths_are_one_for_each_least_set_of_uncertain_links()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var (graph, chances, pairs) = Networks.Random(seed, 6, 11, directed: seed % 2 == 0);
            double[] reliabilities =
                [.. chances.Select((chance, link) => !graph.Links[link].OneWay && link % 2 == 0 ? 1 : 0.1 + (chance / 2))];
            int Risks(LinkSet set) => set.Links.Where(link => reliabilities[link] < 1).Sum(link => 1 << link);
            var every = MinimalPaths.Of(graph, reliabilities, pairs[0], new(1000)).ToList();
            var least = every.DistinctBy(Risks)
                .Where(path => !every.Exists(other => Risks(other) != Risks(path) && (Risks(other) & ~Risks(path)) == 0));

            var (paths, isComplete) = RiskyPaths.Of(graph, reliabilities, pairs[0], 1000);

            Assert.True(isComplete);
            Assert.Equal(least.Select(EverySet.Mask).Order(), paths.Select(EverySet.Mask).Order());
            Assert.All(paths.Zip(paths.Skip(1)), two => Assert.True(two.First.Probability >= two.Second.Probability - 1e-12));
        }
    }

    [Fact]
    public void The_rules_choose_what_a_filter_of_the_whole_ranking_would()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var (graph, reliabilities, pairs) = Networks.Random(seed, 6, 12, directed: seed % 2 == 0);
            foreach (var sets in new Func<Graph, double[], Pair, Selection, RankedSets>[] { MinimalPaths.Of, MinimalCuts.Of })
            {
                IEnumerable<int> Chosen(SelectionRule rule) =>
                    sets(graph, reliabilities, pairs[0], new(1000, Rule: rule)).Select(EverySet.Mask);
                var (disjoint, independent, sums) = (new List<int>(), new List<int>(), new HashSet<int>());
                foreach (var set in Chosen(SelectionRule.First))
                {
                    if (disjoint.All(other => (other & set) == 0))
                        disjoint.Add(set);
                    if (sums.Contains(set))
                        continue;
                    independent.Add(set);
                    sums.UnionWith([set, .. sums.Select(sum => sum ^ set)]);
                }

                Assert.Equal(disjoint, Chosen(SelectionRule.Disjoint));
                Assert.Equal(independent, Chosen(SelectionRule.Independent));
            }
        }
    }

    [Fact]
    public void The_small_grid_has_five_independent_paths_and_eight_independent_cuts()
    {
        var (graph, reliabilities, pairs) = Networks.Grid(3, 3, 0.9);
        var selection = new Selection(100, Rule: SelectionRule.Independent);

        Assert.Equal(5, MinimalPaths.Of(graph, reliabilities, pairs[0], selection).Count());
        Assert.Equal(8, MinimalCuts.Of(graph, reliabilities, pairs[0], selection).Count());
    }

    [Fact]
    public void The_first_of_countless_tied_paths_come_at_once()
    {
        var (graph, reliabilities, pairs) = Networks.Grid(40, 40, 1);
        var paths = MinimalPaths.Of(graph, reliabilities, pairs[0], new(50));

        Assert.Equal(Enumerable.Repeat(78, 50), paths.Select(path => path.Links.Length));
        Assert.False(paths.IsComplete);
    }
}
