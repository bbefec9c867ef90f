using RoadRel.Reliability.Solving;
using RoadRel.Reliability.TravelTime;
using RoadRel.Topology.Graphs;
using RoadRel.Traffic.Arcs;

namespace RoadRel.Reliability.Tests.TravelTime;

public sealed class TravelTimeMethodTests
{
    private static readonly double[] Thetas = [1, 1.5, 2, 1e9];
    private static readonly SolveOptions Exact = new() { Tolerance = 0, Threads = 1 };

    [Fact]
    public void Bounds_contain_the_value_from_all_states_and_rise_with_theta()
    {
        var bases = new HashSet<Basis>();
        for (var seed = 0; seed < 150; seed++)
        {
            var network = Networks.Random(seed, mostLinks: 9, directed: seed % 2 == 0);
            var limited = Exact with { Tolerance = 0.2, Samples = (1L << network.Reliabilities.Count(r => r is > 0 and < 1)) / 2 + 1 };
            foreach (var found in new[] { Exact, limited }.Select(options => Solve(network, options))
                .Where(found => found.States.Samples == 0))
            {
                foreach (var (pair, trips) in network.Pairs.Index())
                {
                    var estimates = Array.ConvertAll(Thetas, theta => found.Distributions.Within(pair, theta));
                    foreach (var (estimate, theta) in estimates.Zip(Thetas))
                        Assert.InRange(ByAllStates(network, trips, theta), estimate.Lower - 1e-15, estimate.Upper + 1e-15);
                    Assert.All(estimates.Zip(estimates.Skip(1)), step =>
                        Assert.True(step.First.Lower <= step.Second.Lower && step.First.Upper <= step.Second.Upper));
                    bases.Add(estimates[0].Basis);
                }
            }
        }

        Assert.Equal([Basis.Exact, Basis.Guaranteed], bases.Order());
    }

    [Fact]
    public void A_huge_theta_gives_plain_reliability_and_its_complement_is_unserved()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var network = Networks.Random(seed, mostLinks: 9, directed: true);
            var (truth, found) = (BruteForce.Solve(network), Solve(network, Exact).Distributions);
            Assert.All(truth.Pairs.Index(), pair =>
                Assert.InRange(pair.Item, found.Within(pair.Index, 1e9).Lower, found.Within(pair.Index, 1e9).Upper));
            Assert.Equal(1 - truth.Network, found.UnservedShare().Value, 1e-12);
        }
    }

    [Fact]
    public void Sampled_intervals_cover_the_known_values_of_Kyoto_and_do_not_depend_on_threads()
    {
        var options = new SolveOptions { Tolerance = 0.02, Threads = 1 };
        var (one, three) = (Solve(Networks.Kyoto(), options), Solve(Networks.Kyoto(), options with { Threads = 3 }));
        foreach (var (pair, exact) in new[] { 0.825994455397, 0.824975437480, 0.758351813863, 0.935619537083 }.Index())
        {
            var estimate = one.Distributions.Within(pair, 1e9);
            Assert.Equal(Basis.Sampled, estimate.Basis);
            Assert.InRange(exact, estimate.Lower, estimate.Upper);
            Assert.Equal(estimate, three.Distributions.Within(pair, 1e9));
        }

        Assert.InRange(one.Widest, 0.015, 0.02);
    }

    [Fact]
    public void Percentiles_are_the_times_of_the_routes_left()
    {
        // Three roads side by side: the trip takes 10 with probability 0.8, 14 with 0.16, 30 with 0.032.
        var network = new TestNetwork(
            new(2, [new(0, 1, false, 10), new(0, 1, false, 14), new(0, 1, false, 30)]), [0.8, 0.8, 0.8], [new(0, 1)]);
        var found = Solve(network, Exact).Distributions;
        Assert.Equal(
            [10, 10, 14, 30, double.PositiveInfinity],
            new[] { 0.5, 0.8, 0.95, 0.99, 0.995 }.Select(share => found.Percentile([new(0)], share)));
        Assert.Equal([1, 1.4, 3], found.Rises(0));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.02)]
    public void Congested_bounds_contain_the_value_from_all_states_of_parallel_roads(double gamma)
    {
        Arc[] roads = [new(0, 0, 1, 10, 900), new(1, 0, 1, 12, 500), new(2, 0, 1, 15, 700), new(3, 0, 1, 11, 300), new(4, 0, 1, 25, 400)];
        double[] reliabilities = [0.9, 0.7, 0.95, 0.4, 0.8];
        var model = new TrafficModel(gamma > 0 ? DelayFunction.Davidson : DelayFunction.Bpr, Gamma: gamma);
        var found = new TravelTimeMethod(
            new(new(2, 5, roads), [new(0, 1, 1800)], model), reliabilities, Thetas[1..], Exact).Solve().Distributions;

        var states = AllStates(reliabilities)
            .Select(state => (state.Probability, Time: TimeSideBySide([.. roads.Where(road => state.Works(road.Link))], model))).ToList();
        foreach (var theta in Thetas[1..])
        {
            Assert.Equal(states.Where(state => state.Time <= theta * TimeSideBySide(roads, model)).Sum(state => state.Probability),
                found.Within(0, theta).Value, 1e-12);
        }

        var unserved = states.Sum(
            state => state.Probability * (double.IsFinite(state.Time) ? 1 - Math.Exp(-gamma * (state.Time - 10)) : 1));
        Assert.InRange(unserved, found.UnservedShare().Lower, found.UnservedShare().Upper);
        Assert.InRange(found.UnservedShare().Width, 0, 1e-6);
    }

    [Fact]
    public void A_congested_time_too_close_to_theta_is_left_open()
    {
        // Two equal roads take 1 + v each: 2 with both, and exactly 1.5 times that with one.
        Arc[] roads = [.. Enumerable.Range(0, 2).Select(link => new Arc(link, 0, 1, 1, 1) { Alpha = 1, Beta = 1 })];
        var estimate = new TravelTimeMethod(new(new(2, 2, roads), [new(0, 1, 2)], new()), [0.5, 0.5], [1.5], Exact)
            .Solve().Distributions.Within(0, 1.5);
        Assert.Equal((0.25, 0.75, Basis.Guaranteed), (Math.Round(estimate.Lower, 9), Math.Round(estimate.Upper, 9), estimate.Basis));
    }

    private static TravelTimeSolution Solve(TestNetwork network, SolveOptions options) =>
        new TravelTimeMethod(
            new(TrafficOracle.ByLength(network.Graph), network.Pairs, new()), network.Reliabilities, Thetas, options).Solve();

    private static IEnumerable<(double Probability, Func<int, bool> Works)> AllStates(double[] reliabilities) =>
        Enumerable.Range(0, 1 << reliabilities.Length).Select(mask => (Func<int, bool>)(link => ((mask >> link) & 1) == 1))
            .Select(works =>
                (reliabilities.Select((r, link) => works(link) ? r : 1 - r).Aggregate((product, factor) => product * factor), works));

    private static double ByAllStates(TestNetwork network, Pair pair, double theta)
    {
        var links = network.Graph.Links.ToArray();
        double Length(Func<int, bool> works) => TrafficOracle.LeastCost(network.Graph.NodeCount, [.. links.Where((_, link) => works(link))
            .SelectMany(
                link => new[] { (link.From, link.To, link.Length), (link.To, link.From, link.Length) }.Take(link.OneWay ? 1 : 2))], pair);
        var usual = Length(_ => true);
        return AllStates(network.Reliabilities)
            .Where(state => state.Probability > 0 && double.IsFinite(usual) && Length(state.Works) <= theta * usual)
            .Sum(state => state.Probability);
    }

    // The time at which the roads together carry the demand, by bisection on the inverses of their curves.
    private static double TimeSideBySide(Arc[] roads, TrafficModel model)
    {
        var (low, high) = (0.0, 1e5);
        while (high - low > 1e-10)
        {
            var time = (low + high) / 2;
            var carried = roads.Select(road => (road.Capacity, Delay: Math.Max(0, (time / road.FreeTime) - 1))).Sum(road => road.Capacity
                * (model.Delay == DelayFunction.Bpr ? Math.Pow(road.Delay / 0.15, 0.25) : road.Delay / (road.Delay + model.DavidsonJ)));
            (low, high) = carried < 1800 * Math.Exp(-model.Gamma * (time - 10)) ? (time, high) : (low, time);
        }

        return roads.Length == 0 ? double.PositiveInfinity : high;
    }
}
