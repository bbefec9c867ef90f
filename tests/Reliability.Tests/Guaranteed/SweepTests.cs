using RoadRel.Reliability.Guaranteed.Bounds;
using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Refining;
using RoadRel.Reliability.Guaranteed.Sweeps;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Decomposition;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Tests.Guaranteed;

/// <summary>Small networks are solved exactly whatever the tolerance, so pruning is tested here, at thresholds that bite.</summary>
public class SweepTests
{
    private static readonly int[] Depths = [1, 5, 8, 11, 15, 24, 60, Trial.Whole];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Pruned_sweeps_contain_the_truth_at_every_depth_on_every_kind_of_tree(bool directed)
    {
        var (seeds, prunedPairs, prunedLinks) = (Effort.Cases(300, 6000), 0, 0);
        for (var seed = 0; seed < seeds; seed++)
        {
            var network = Networks.Random(seed, 7, 11, directed);
            network = (seed % 4) switch { 0 => network, 1 => network.WithStar(seed), _ => network.WithPlaces(seed) };
            var truth = BruteForce.Solve(network);
            foreach (var depth in Depths)
            {
                var (pairs, importance) = (Pairs(network, depth, seed), Importance(network, depth, seed));
                foreach (var (pair, estimate) in pairs)
                    Truths.Contains(estimate, truth.Pairs[pair], seed);
                Truths.Contains(importance, truth.Importance, seed);
                prunedPairs += pairs.Values.Any(estimate => estimate.Width is > 1e-6 and < 0.5) ? 1 : 0;
                prunedLinks += importance.Errors!.Any(error => error is > 1e-6 and < 0.2) ? 1 : 0;
                if (depth == Trial.Whole)
                    Assert.InRange(pairs.Values.Select(estimate => estimate.Width).Concat(importance.Errors!).Max(), 0, 1e-10);
            }
        }

        Assert.InRange(Math.Min(prunedPairs, prunedLinks), seeds, int.MaxValue);
    }

    [Fact]
    public void Shallow_sweeps_of_all_pairs_contain_the_reference_prefectures_intervals()
    {
        var rows = Networks.Rows(PublicData.PathOf("reference/prefectures/expected.csv"))[1..];
        foreach (var (seed, row) in rows.Index().Where(row => row.Index % Effort.Cases(13, 1) == 0))
        {
            var network = Networks.Prefecture((int)Networks.Number(row[0]), row[1]);
            network = network with { Pairs = [new((int)Networks.Number(row[2]), (int)Networks.Number(row[3])), .. network.Pairs] };
            foreach (var depth in (int[])[20, 30, 40])
            {
                // The file rounds to eleven places.
                var pair = Pairs(network, depth, 5 * seed)[0];
                Assert.InRange(pair.Lower, 0, Networks.Number(row[5]) + 5e-12);
                Assert.InRange(pair.Upper, Networks.Number(row[4]) - 5e-12, 1);
            }
        }
    }

    // More hubs than one turn carries, demand that is no product, and links that never fail.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Pruned_importance_is_the_difference_of_two_exact_values_on_a_strip(bool directed)
    {
        var (strip, random) = (Networks.Grid(3, 30, 1), new SplitMix(7));
        var network = new TestNetwork(
            new(90, strip.Graph.Links.ToArray().Select(link => link with { OneWay = directed && random.Next(5) == 0 })),
            [.. strip.Reliabilities.Select(_ => Math.Min(1, 0.8 + (0.25 * random.NextDouble())))],
            [.. Enumerable.Range(0, 300).Select(pair => new Pair(pair % 90, random.Next(90), 1 + random.Next(9)))]);
        int[] links = [.. Enumerable.Range(0, network.Graph.LinkCount).Where(link => link % Effort.Cases(17, 1) == 0)];
        var truths = Array.ConvertAll(links, link => NetworkWith(link, 1) - NetworkWith(link, 0));
        foreach (var (depth, most) in new[] { (22, 1), (34, 0.05), (Trial.Whole, 1e-9) })
        {
            var importance = Importance(network, depth, 0);
            Assert.InRange(importance.Errors!.Max(), 0, most);
            foreach (var (link, truth) in links.Zip(truths))
                Assert.Equal(truth, importance.Values[link], importance.Errors![link] + 1e-13);
        }

        double NetworkWith(int link, double reliability)
        {
            double[] changed = [.. network.Reliabilities.Select((old, index) => index == link ? reliability : old)];
            var exactly = new SolveOptions { Tolerance = 0, Importance = false };
            return new Solver(Strategy.Proof).Solve(new(network.Graph, changed, network.Pairs), exactly).Network.Value;
        }
    }

    [Fact]
    public void Rough_bounds_and_the_two_way_networks_around_a_one_way_one_contain_the_truth()
    {
        for (var seed = 0; seed < Effort.Cases(300, 2000); seed++)
        {
            var network = Networks.Random(seed, 7, 10, directed: seed % 3 > 0);
            var reduced = ReducedNetwork.Contracted(network.Graph, network.Reliabilities, network.Problem().Terminals);
            var truth = BruteForce.Solve(network);
            foreach (var component in Component.Split(reduced, network.Pairs))
            {
                var enclosed = new OneWaySteps(component, reduced.Roundings)
                    .Enclose(twoWay => PairBounds.Of(twoWay, new(1e9, 1), new(), new()));
                var plain = RoughBounds.Of(component, reduced.Roundings, new());
                foreach (var (pair, rough, around) in component.PairNumbers.Zip(plain, enclosed))
                {
                    Truths.Contains(rough, truth.Pairs[pair], seed);
                    Truths.Contains(around, truth.Pairs[pair], seed);
                }
            }
        }
    }

    private static Dictionary<int, Estimate> Pairs(TestNetwork network, int depth, int seed)
    {
        var reduced = ReducedNetwork.Contracted(network.Graph, network.Reliabilities, network.Problem().Terminals);
        return Component.Split(reduced, network.Pairs).SelectMany(component => component.PairNumbers.Zip(Run(
            depth % 2 == 0 ? PairSweep.For(component, reduced.Roundings) : new PairSweep(component, reduced.Roundings), depth, seed)))
            .ToDictionary();
    }

    private static LinkImportance Importance(TestNetwork network, int depth, int seed)
    {
        var problem = (network with { Pairs = Array.FindAll(network.Pairs, pair => pair.Demand > 0) }).Problem();
        var reduced = ReducedNetwork.WithoutSureCycles(problem.Graph, problem.Reliabilities, problem.Terminals);
        var (values, errors) = (new double[reduced.Graph.LinkCount], new double[reduced.Graph.LinkCount]);
        foreach (var component in Component.Split(reduced, problem.Pairs))
        {
            var demand = new DemandFactors(component, problem.TotalDemand);
            var sweep = new ImportanceSweep(demand, reduced.Roundings + (2 * problem.Pairs.Length));
            foreach (var (link, estimate) in component.Links.Zip(Run(sweep, depth, seed)))
                (values[link], errors[link]) = ImportanceBounds.WithError(estimate, reduced);
        }

        return new(reduced.Expand(values), reduced.Expand(errors), Basis.Guaranteed);
    }

    private static Estimate[] Run(ISweep sweep, int depth, int seed)
    {
        var (component, options) = (sweep.Component, new SolveOptions { Threads = 1 });
        var decomposer = new Decomposer(component.Graph, component.Leaves, [.. component.Odds.Select(odds => odds.Fails)], TreeCost.Deep);
        var tree = seed % 5 == 1 ? decomposer.ByFront((ulong)seed)! : decomposer.ByElimination((ulong)seed)!;
        return Trial.Run(sweep, decomposer.Anneal(tree, seed % 3 * 20, (ulong)seed), depth, 1e9, options)!.Swept.Read(options);
    }
}
