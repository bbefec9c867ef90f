using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Tests.Sampling;

public sealed class MonteCarloMethodTests
{
    [Theory]
    [InlineData(false, 5000)]
    [InlineData(true, 5000)]
    [InlineData(false, 37)]
    public void Intervals_cover_the_brute_force_values_99_times_in_100(bool directed, int samples)
    {
        var (pairs, networks, links) = (new Coverage(), new Coverage(), new Coverage());
        for (var seed = 0; seed < Effort.Cases(200, 600); seed++)
        {
            var network = Networks.Random(seed, mostLinks: 10, directed: directed);
            var truth = BruteForce.Solve(network);
            var solution = Solve(network, new() { Samples = samples, Seed = (ulong)seed, Threads = 1 });

            networks.Add(solution.Network, truth.Network);
            foreach (var (estimate, value) in solution.Pairs.Zip(truth.Pairs))
                pairs.Add(estimate, value);
            foreach (var (value, error, exact) in solution.Importance!.Values.Zip(solution.Importance.Errors!, truth.Importance))
                links.Add(value, value - error, value + error, exact);
        }

        Assert.All([pairs, networks, links], coverage => Assert.InRange(coverage.MissedShare, 0, 0.012));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void Importance_in_a_certain_state_is_what_switching_the_link_changes(bool directed, bool productDemand)
    {
        for (var seed = 0; seed < (directed ? 10 : 1) * Effort.Cases(60, 400); seed++)
        {
            var (graph, chances, pairs) = Networks.Random(seed, mostNodes: 30, mostLinks: 70, directed);
            double[] state = [.. chances.Select(chance => chance > 0.3 ? 1.0 : 0)];
            pairs = productDemand ? AllPairs(Math.Min(graph.NodeCount, 7), place => 1 + (place % 3)) : pairs;

            var importance = Solve(new(graph, state, pairs), new() { Samples = 20, Threads = 1 }).Importance!;

            for (var link = 0; link < state.Length; link++)
                Assert.Equal(Served(link, true) - Served(link, false), importance.Values[link], 1e-6);

            double Served(int link, bool works) =>
                pairs.Where(pair => BruteForce.Connects(graph, other => other == link ? works : state[other] == 1, pair))
                    .Sum(pair => pair.Demand) / pairs.Sum(pair => pair.Demand);
        }
    }

    [Fact]
    public void One_way_and_two_way_importance_agree_on_many_places()
    {
        var grid = Networks.Grid(9, 9, 0.6) with { Pairs = AllPairs(80, place => 1 + (place % 5)) };
        Link[] withOneWay = [.. grid.Graph.Links, new(0, 80, OneWay: true)];
        var directed = new TestNetwork(new(81, withOneWay), [.. grid.Reliabilities, 0], grid.Pairs);

        var twoWay = Solve(grid, new() { Samples = 50_000 }).Importance!;
        var oneWay = Solve(directed, new() { Samples = 4000, Seed = 2 }).Importance!;

        for (var link = 0; link < grid.Reliabilities.Length; link++)
            Assert.Equal(twoWay.Values[link], oneWay.Values[link], 1.5 * (twoWay.Errors![link] + oneWay.Errors![link]));
    }

    [Fact]
    public void Weights_of_very_different_sizes_lose_nothing_to_rounding()
    {
        var path = new TestNetwork(new(3, [new(0, 1), new(1, 2)]), [1, 1], AllPairs(3, place => place == 2 ? 1e9 : 1));

        var importance = Solve(path, new() { Samples = 16 }).Importance!;

        Assert.Equal(0.5, importance.Values[0], 1e-6);
        Assert.Equal(1, importance.Values[1], 1e-6);
    }

    [Fact]
    public void Kyoto_is_covered_as_often_as_claimed_and_no_more_widely_than_needed()
    {
        double[] exact = [0.825994455397, 0.824975437480, 0.758351813863, 0.935619537083];
        var (kyoto, pairs, networks) = (Networks.Kyoto(), new Coverage(), new Coverage());
        for (var seed = 0; seed < 2000; seed++)
        {
            var solution = Solve(kyoto, new() { Samples = 10_000, Seed = (ulong)seed, Importance = false, Threads = 1 });
            networks.Add(solution.Network, exact.Average());
            foreach (var (estimate, value) in solution.Pairs.Zip(exact))
                pairs.Add(estimate, value);
        }

        Assert.InRange(pairs.MissedShare, 0.005, 0.013);
        Assert.InRange(networks.MissedShare, 0.003, 0.015);
    }

    [Fact]
    public void Importance_matches_the_printed_values_of_the_small_grid()
    {
        double[] reliabilities = [.91667, .66667, .91667, .41667, .91667, .91667, .83333, .91667, .75, .91667, .83333, .91667];
        double[] printed =
            [.0836474, .0658367, .2816201, .0364981, .0478813, .0637048, .0506325, .0440462, .0309282, .1286980, .0484511, .1353375];

        var importance = Solve(Networks.Grid(3, 3, 0) with { Reliabilities = reliabilities }, new()).Importance!;

        Assert.All(importance.Errors!, error => Assert.InRange(error, 1e-4, 1.2e-3));
        Assert.All(Enumerable.Range(0, 12), link => Assert.Equal(printed[link], importance.Values[link], 1.3 * importance.Errors![link]));
    }

    [Fact]
    public void A_link_never_seen_pivotal_still_has_an_error()
    {
        var importance = Solve(Networks.Bridge(1 - 1e-9, 1 - 1e-9, 1 - 1e-9, 1 - 1e-9, 0.5), new() { Samples = 10_000 }).Importance!;

        Assert.Equal(0, importance.Values[0]);
        Assert.InRange(importance.Errors![0], 5e-4, 6e-4);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Threads_and_importance_do_not_change_a_bit(bool directed)
    {
        var network = Networks.Random(11, mostNodes: 30, mostLinks: 90, directed);
        var options = new SolveOptions { Samples = 20_001, Threads = 1 };

        var (one, five) = (Solve(network, options), Solve(network, options with { Threads = 5 }));
        var without = Solve(network, options with { Importance = false });

        Assert.Equal([one.Network, .. one.Pairs], [five.Network, .. five.Pairs]);
        Assert.Equal(one.Importance!.Values, five.Importance!.Values);
        Assert.Equal(one.Importance.Errors, five.Importance.Errors);
        Assert.Equal(one.Pairs, without.Pairs);
        Assert.Null(without.Importance);
    }

    [Fact]
    public void Cancelling_stops_it() => Assert.ThrowsAny<OperationCanceledException>(
        () => Solve(Networks.Kyoto(), new() { Samples = long.MaxValue, Cancellation = new CancellationTokenSource(20).Token }));

    private static Solution Solve(TestNetwork network, SolveOptions options) =>
        new Solver(Strategy.Samples).Solve(new(network.Graph, network.Reliabilities, network.Pairs), options);

    private static Pair[] AllPairs(int places, Func<int, double> weight) =>
        [.. Enumerable.Range(0, places)
            .SelectMany(from => Enumerable.Range(0, from).Select(to => new Pair(from, to, weight(from) * weight(to))))];
}
