using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Reliability.Tests.Sampling;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Tests.Disasters;

public sealed class DisasterTests
{
    private static readonly double[] Shares = [0.1, 0.25, 0.5, 1];

    [Fact]
    public void Small_disasters_are_exact_in_every_figure()
    {
        for (var seed = 0; seed < Effort.Cases(60, 1500); seed++)
        {
            var trial = DisasterCase.Random(seed);
            var answer = new Solver().Solve(trial.Question, trial.Disaster, new());

            Assert.Equal((Basis.Exact, Basis.Exact, 0), (answer.Solution.Network.Basis, answer.Solution.Importance!.Basis, answer.Samples));
            Check(trial, answer, AssertExact);
            var states = trial.States();
            var median = answer.Losses!.Percentile(0.5);
            Assert.True(states.Where(state => 1 - trial.Share(state.Key) <= median + 1e-9).Sum(state => state.Value) >= 0.5 - 1e-9);
            Assert.True(states.Where(state => 1 - trial.Share(state.Key) < median - 1e-9).Sum(state => state.Value) < 0.5);
            foreach (var (link, marginal) in Marginals.Of(trial.Disaster).Index())
                Assert.Equal(trial.Mean(failed => 1 - ((failed >> link) & 1)), marginal, 1e-12);
        }
    }

    [Fact]
    public void Proofs_case_by_case_and_gains_by_lifting_match_brute_force()
    {
        for (var seed = 0; seed < Effort.Cases(40, 600); seed++)
        {
            var trial = DisasterCase.Random(seed);
            var (figures, importance) = Conditioning.Prove(trial.Question, trial.Disaster, Budgets.Proof, new() { Tolerance = 0 })!.Value;
            var gains = Enumeration.Of(trial.Question, trial.Disaster, TestContext.Current.CancellationToken)!.Gains();

            Check(trial, new(new("", figures.Pairs, figures.Network, importance), null, gains, 0), AssertExact);
        }
    }

    [Fact]
    public void Sampled_intervals_cover_the_truth_99_times_in_100()
    {
        var coverage = new Coverage();
        for (var seed = 0; seed < Effort.Cases(40, 600); seed++)
        {
            var trial = DisasterCase.Random(seed);
            var answer = new Solver(Strategy.Samples).Solve(
                trial.Question, trial.Disaster, new() { Samples = 3000, Seed = (ulong)seed });

            Assert.Equal(Basis.Sampled, answer.Solution.Network.Basis);
            Check(trial, answer, (value, lower, upper, truth) => coverage.Add(value, lower - 1e-6, upper + 1e-6, truth));
        }

        Assert.InRange(coverage.MissedShare, 0, 0.01);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(15)]
    [InlineData(6)]
    public void Threads_change_no_bit(int seed)
    {
        var trial = DisasterCase.Random(seed);
        double[] Figures(int threads)
        {
            var (solution, losses, gains, _) =
                new Solver(Strategy.Samples).Solve(trial.Question, trial.Disaster, new() { Samples = 5000, Threads = threads });
            return [solution.Network.Lower, losses!.Percentile(0.95), .. solution.Importance!.Errors!,
                .. gains!.Select(gain => gain.Upper)];
        }

        Assert.Equal(Figures(1), Figures(3));
    }

    [Fact]
    public void Partly_immune_stretches_match_brute_force()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var trial = DisasterCase.Random(seed);
            var left = Enumeration.Of(trial.Question, trial.Disaster.With([0.3, 1, 0.6])!, TestContext.Current.CancellationToken)!;

            Assert.Equal(trial.Mean(trial.Share, 0.3, 1, 0.6), left.Pairs()!.Network.Value, 1e-12);
        }
    }

    [Fact]
    public void Zones_that_lie_along_one_chain_each_are_proven_however_many_they_are()
    {
        // Two roads of 40 links side by side, on which each zone lies across two links. A dead end in each zone leads to no place.
        List<Link> links = [];
        List<Threat> zones = [];
        for (var zone = 0; zone < 40; zone++)
        {
            var middle = 2 + (3 * zone);
            links.Add(new(zone % 20 == 0 ? 0 : middle - 2, middle));
            links.Add(new(middle, zone % 20 == 19 ? 1 : middle + 1));
            links.Add(new(middle, middle + 2));
            zones.Add(new([3 * zone, (3 * zone) + 1, (3 * zone) + 2], [0.02, 0.01, 0.5]));
        }

        var disaster = new Disaster([.. links.Select(_ => 1.0)], [new("", 1, () => zones)], []);
        var problem = new Problem(new(122, links), Marginals.Of(disaster), [new(0, 1)]);

        var pair = new Solver(Strategy.Proof).Solve(new(problem), disaster, new() { Samples = 2000 }).Solution.Pairs[0];

        AssertExact(pair.Value, pair.Lower, pair.Upper, 1 - Math.Pow(1 - Math.Pow(0.98, 20), 2));
    }

    [Fact]
    public void Places_behind_zones_of_their_own_are_proven_one_catchment_at_a_time()
    {
        // Each of 30 hamlets has two roads to the town, and one zone across both: 2^30 cases together.
        Threat[] zones =
            [.. Enumerable.Range(0, 30).Select(hamlet => new Threat([2 * hamlet, (2 * hamlet) + 1], [0.5, 0.01 * (hamlet + 1)]))];
        var graph = new Graph(31, Enumerable.Range(0, 60).Select(link => new Link(1 + (link / 2), 0)));
        var disaster = new Disaster([.. Enumerable.Repeat(1.0, 60)], [new("", 1, () => zones)], []);
        var problem = new Problem(graph, Marginals.Of(disaster), [.. Enumerable.Range(0, 31).Select(node => new Pair(node, 0))]);

        var pairs = new Solver(Strategy.Proof).Solve(new(problem), disaster, new() { Samples = 2000 }).Solution.Pairs;

        Assert.All(pairs.Index(), pair => AssertExact(pair.Item.Value, pair.Item.Lower, pair.Item.Upper, 1 - (0.01 * pair.Index)));
    }

    [Fact]
    public void Stretches_on_one_link_each_gain_what_brute_force_says()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var trial = DisasterCase.Random(seed);
            var last = trial.Graph.LinkCount - 1;
            Threat[] threats = [new([0], [0.3], 0), new([0], [0.2], 0), new([0], [0.5], 1), new([last], [0.4], 2), new([last], [0.1])];
            trial = trial with { Disaster = trial.Disaster with { Events = [new("", 1, () => threats)] } };
            var answer = new Solver().Solve(trial.Question, trial.Disaster, new());

            Check(trial, answer with { Gains = SingleLinkGains.Of(trial.Disaster, answer.Solution.Importance!) }, AssertExact);
        }
    }

    [Theory]
    [InlineData(null, "fail together")]
    [InlineData(1.5, "too many routes")]
    public void A_missed_tolerance_is_told_whatever_the_cause(double? ratio, string cause)
    {
        var (graph, reliabilities, pairs) = Networks.Grid(9, 9, 1);
        Threat[] zones = [.. Enumerable.Range(0, graph.LinkCount / 2).Select(zone => new Threat([2 * zone, (2 * zone) + 1], [0.1, 0.1]))];
        var trial = new DisasterCase(graph, pairs, new(reliabilities, [new("", 1, () => zones)], []), ratio);
        var options = new SolveOptions { Samples = 2000, Importance = false };

        Assert.Contains(cause, Assert.Single(new Solver().Solve(trial.Question, trial.Disaster, options).Solution.Warnings).English);
        Assert.Empty(new Solver().Solve(trial.Question, trial.Disaster, options with { Tolerance = 0.1 }).Solution.Warnings);
        Assert.Throws<InputException>(() => new Solver(Strategy.Proof).Solve(trial.Question, trial.Disaster, options));
    }

    // Too many states to visit, and trees deep enough for detours that run back up them.
    [Fact]
    public void On_a_grid_factoring_and_sampling_agree_on_trips_within_a_limit()
    {
        var (graph, reliabilities, _) = Networks.Grid(4, 5, 0.9);
        graph = new(graph.NodeCount,
            graph.Links.ToArray().Select((link, index) => link with { Length = 1 + (index % 3), OneWay = index == 9 }));
        (reliabilities[4], reliabilities[12]) = (1, 0);
        var trial = new DisasterCase(graph, [new(0, 19), new(0, 7, 2), new(0, 16), new(3, 11)], Disaster.None(reliabilities), 1.5);

        var exact = new Solver { WantsLosses = false }.Solve(trial.Question, trial.Disaster, new()).Solution;
        var sampled = new Solver(Strategy.Samples).Solve(trial.Question, trial.Disaster, new() { Samples = 60_000 }).Solution;

        Assert.Equal((Basis.Exact, Basis.Exact), (exact.Network.Basis, exact.Importance!.Basis));
        Assert.InRange(exact.Network.Value, sampled.Network.Lower, sampled.Network.Upper);
        Assert.All(exact.Importance.Values.Index(), link =>
            Assert.Equal(link.Item, sampled.Importance!.Values[link.Index], 1.3 * sampled.Importance.Errors![link.Index]));
    }

    [Fact]
    public void Many_places_reach_one_over_one_way_links_as_a_chain_foretells()
    {
        const int Places = 600;
        var problem = new Problem(
            new(Places + 1, Enumerable.Range(1, Places).Select(node => new Link(node, node - 1, OneWay: true))),
            [.. Enumerable.Repeat(0.998, Places)],
            [.. Enumerable.Range(1, Places).Select(node => new Pair(node, 0))]);

        var importance = new Solver(Strategy.Samples).Solve(problem, new() { Samples = 3000 }).Importance!;

        Assert.All((int[])[0, 300, 550], link => Assert.Equal(
            Enumerable.Range(link, Places - link).Sum(others => Math.Pow(0.998, others)) / Places, importance.Values[link],
            importance.Errors![link]));
    }

    private static void AssertExact(double value, double lower, double upper, double truth)
    {
        Assert.Equal(truth, value, 1e-10);
        Assert.InRange(truth, lower - 1e-14, upper + 1e-14);
    }

    private static void Check(DisasterCase trial, RiskSolution answer, Action<double, double, double, double> check)
    {
        void Estimate(Estimate estimate, double truth) => check(estimate.Value, estimate.Lower, estimate.Upper, truth);
        var (states, solution, marginals) = (trial.States(), answer.Solution, Marginals.Of(trial.Disaster));
        double Mean(Func<int, double> figure) => states.Sum(state => state.Value * figure(state.Key));
        var network = Mean(trial.Share);
        Estimate(solution.Network, network);
        foreach (var (pair, estimate) in solution.Pairs.Index())
            Estimate(estimate, Mean(failed => trial.Served(failed)[pair] ? 1 : 0));
        foreach (var (link, error) in solution.Importance!.Errors!.Index())
        {
            void Figure(double value, double truth) => check(value, value - error, value + error, truth);
            var (open, closed) = (Mean(failed => trial.Share(failed & ~(1 << link))), Mean(failed => trial.Share(failed | (1 << link))));
            Figure(solution.Importance.Values[link], open - closed);
            Figure(solution.Importance.Improvement(link, marginals[link]), open - network);
            Figure(solution.Importance.ClosureLoss(link, marginals[link]), network - closed);
        }

        foreach (var (stretch, gain) in answer.Gains!.Index())
            Estimate(gain, trial.Mean(trial.Share, [.. Enumerable.Range(0, 3).Select(other => other == stretch ? 1.0 : 0)]) - network);
        foreach (var share in answer.Losses is null ? [] : Shares)
            Estimate(answer.Losses!.AtLeast(share), Mean(failed => 1 - trial.Share(failed) >= share - 1e-12 ? 1 : 0));
    }
}
