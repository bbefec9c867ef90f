using RoadRel.Reliability.Guaranteed;
using RoadRel.Reliability.Guaranteed.Bounds;
using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Reliability.Guaranteed.Refining;
using RoadRel.Reliability.Guaranteed.Sweeps;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.Tests.Guaranteed;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Tests.Areas;

public sealed class AreaProofTests
{
    private static readonly SolveOptions OneThread = new() { Threads = 1 };

    [Fact]
    public void Two_towns_along_one_road_have_the_mean_of_their_trips()
    {
        // Trips 0-2, 0-3, 1-2 and 1-3 have 0.72, 0.36, 0.8 and 0.4, and the shares 1/8, 1/8, 3/8 and 3/8.
        WeightedNodes[] areas = [new([(0, 10.0), (1, 30.0)]), new([(2, 5.0), (3, 5.0)])];
        var problem = new Problem(new(4, [new(0, 1), new(1, 2), new(2, 3)]), [0.9, 0.8, 0.5], [new(0, 1)], areas);
        var proof = Proof.Of(problem, 1e9, 1, OneThread);
        Assert.Equal(0.585, proof.Pairs[0].Value, 1e-14);
        Assert.Equal([0.15, 0.73125, 0.39], proof.Importance!.Values, (one, other) => Math.Abs(one - other) < 1e-14);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Small_networks_are_exact_and_agree_with_brute_force(bool directed)
    {
        for (var seed = 0; seed < Effort.Cases(120, 3000); seed++)
        {
            var given = AreaCase.Random(Networks.Random(seed, 8, 9, directed), seed);
            var truth = given.Truth();
            var proof = Proof.Of(given.Problem, 1e9, 1, OneThread);
            foreach (var (estimate, value) in proof.Pairs.Zip(truth.Pairs))
            {
                Assert.True(estimate is { Basis: Basis.Exact, Width: < 1e-10 }, $"Seed {seed}: {estimate}");
                Truths.Contains(estimate, Math.Min(1, value), seed);
            }

            Assert.All(proof.Importance!.Errors!, error => Assert.InRange(error, 0, 1e-9));
            Truths.Contains(proof.Importance, truth.Importance, seed);
        }
    }

    // The truth is the exact sweep over the listed trips, which has its own tests against brute force.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Pruned_sweeps_of_any_depth_contain_the_truth(bool directed)
    {
        var pruned = 0;
        for (var seed = 0; seed < Effort.Cases(12, 300); seed++)
        {
            var given = AreaCase.Random(Countryside(seed, directed), seed, mostAreas: 6, mostPlaces: 4);
            var problem = given.Problem;
            var exact = Proof.Of(given.Listed.Problem(), 1e9, 1, OneThread with { Tolerance = 0 });
            var truth = given.Summed([.. exact.Pairs.Select(pair => pair.Value)]);
            var network = ReducedNetwork.Of(problem.Graph, problem.Reliabilities, problem.Terminals);
            var component = Assert.Single(AreaComponent.Split(network, problem));

            // Where all places fall on one node, nothing is swept.
            if (component.Network.Graph.LinkCount == 0)
                continue;
            foreach (var depth in (int[])[8, 15, 24])
            {
                var pairs = Run(new FoldedSweep(new AreaPairSweep(component, network.Roundings + AreaComponent.Roundings(problem))), depth);
                foreach (var (estimate, value) in pairs.Zip(truth))
                    Assert.InRange(value, estimate.Lower - 1e-14, estimate.Upper + 1e-14);
                pruned += pairs.Count(pair => pair.Width > 1e-4);

                var (sweep, _) = Assert.Single(ImportanceBounds.Sweeps(problem, network)!);
                var links = Array.ConvertAll(Run(sweep, depth), estimate => ImportanceBounds.WithError(estimate, network));
                var values = network.Expand([.. links.Select(link => link.Value)]);
                var errors = network.Expand([.. links.Select(link => link.Error + 1e-14)]);
                Truths.Contains(new LinkImportance(values, errors, Basis.Guaranteed), exact.Importance!.Values, seed);
            }
        }

        Assert.True(pruned > 20);
    }

    [Fact]
    public void Thousands_of_places_along_the_roads_give_the_same_bits_on_any_number_of_threads()
    {
        var grid = Networks.Grid(4, 5, 1).Graph;
        var links = new List<Link>();
        var nodes = grid.NodeCount;
        foreach (var link in grid.Links)
        {
            links.Add(new(link.From, nodes));
            for (var piece = 1; piece < 70; piece++)
                links.Add(new(nodes, ++nodes));
            links.Add(new(nodes++, link.To));
        }

        WeightedNodes[] areas =
            [.. Enumerable.Range(0, nodes).Chunk(400).Select(area => new WeightedNodes(area.Select(node => (node, 1.0))))];
        Pair[] pairs = [.. areas.SelectMany((_, from) => Enumerable.Range(0, from).Select(to => new Pair(from, to)))];
        var problem = new Problem(new(nodes, links), [.. links.Select(_ => 0.998)], pairs, areas);
        var (one, many) = (Proof.Of(problem, 1e9, 1, OneThread), Proof.Of(problem, 1e9, 1, new() { Threads = 3 }));
        Assert.All(one.Pairs, pair => Assert.InRange(pair.Width, 0, 1e-7));
        Assert.Equal(one.Pairs, many.Pairs);
        Assert.Equal(one.Importance!.Values, many.Importance!.Values);
    }

    // A grid with chains along some links, and a dangling tree.
    private static TestNetwork Countryside(int seed, bool directed)
    {
        var random = new SplitMix((ulong)seed);
        var grid = Networks.Grid(3, directed ? 3 : 5, 1).Graph;
        var links = new List<Link>();
        var nodes = grid.NodeCount;
        foreach (var link in grid.Links)
        {
            var isOneWay = directed && random.Next(4) == 0;
            links.AddRange(
                random.Next(4) > 0 ? [link with { OneWay = isOneWay }] : [new(link.From, nodes, isOneWay), new(nodes++, link.To)]);
        }

        for (var twig = 0; twig < 4; twig++)
            links.Add(new(random.Next(nodes), nodes++));
        return new(new(nodes, links), [.. links.Select(_ => 1 - (0.3 * random.NextDouble()))], []);
    }

    private static Estimate[] Run(ISweep sweep, int depth) =>
        Trial.Run(sweep, new TreeSearch(sweep.Component).Best()!, depth, 1e9, OneThread)!.Swept.Read(OneThread);
}
