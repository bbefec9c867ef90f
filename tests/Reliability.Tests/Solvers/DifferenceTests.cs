using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Reliability.Tests.Disasters;
using RoadRel.Reliability.Tests.Sampling;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Tests.Solvers;

public sealed class DifferenceTests
{
    private static readonly Solver Sampler = new(Strategy.Samples) { LimitsWork = false, WantsLosses = false };

    [Fact]
    public void Intervals_of_differences_cover_the_truth_99_times_in_100()
    {
        var coverage = new Coverage();
        for (var seed = 0; seed < Effort.Cases(150, 3000); seed++)
        {
            var before = DisasterCase.Random(seed);
            double[] ordinary = [.. before.Disaster.Ordinary];
            ordinary[seed % ordinary.Length] *= seed % 4 / 3.01;
            var after = before with { Disaster = before.Disaster with { Ordinary = ordinary } };
            var options = new SolveOptions { Samples = 3000, Seed = (ulong)seed, Importance = false, Threads = 1 };
            var first = Sampler.Solve(before.Question, before.Disaster, options).Solution;

            // Some runs differ in their number of samples, or in their seed.
            options = options with { Samples = seed % 7 == 0 ? 4500 : 3000, Seed = options.Seed + (seed % 11 == 0 ? 9999UL : 0) };
            var second = Sampler.Solve(after.Question, after.Disaster, options).Solution;

            void Check(Difference found, Func<int, double> figure) =>
                coverage.Add(found.Value, found.Lower - 1e-12, found.Upper + 1e-12, after.Mean(figure) - before.Mean(figure));
            Check(Difference.OfNetwork(first, second, before.Pairs.Select(pair => pair.Demand)), before.Share);
            for (var pair = 0; pair < Math.Min(4, before.Pairs.Length); pair++)
                Check(Difference.OfPair(first, second, pair), failed => before.Served(failed)[pair] ? 1 : 0);
        }

        Assert.InRange(coverage.MissedShare, 0, 0.01);
    }

    [Fact]
    public void A_new_road_that_renumbers_and_merges_others_is_told_from_noise()
    {
        var grid = Networks.Grid(6, 6, 0.8);
        var links = grid.Graph.Links.ToArray();
        string[] ids = [.. links.Select((_, link) => $"road {link}")];
        var options = new SolveOptions { Samples = 20_000, Importance = false };
        var today = new Problem(grid.Graph, grid.Reliabilities, [new(0, 35)]);
        var built = new Problem(new(36, [new(0, 7), .. links.Reverse()]), [0.05, .. grid.Reliabilities], today.Pairs);

        var before = Sampler.Solve(new Question(today) { LinkIds = ids }, Disaster.None(today.Reliabilities), options).Solution;
        var after = Sampler.Solve(
            new Question(built) { LinkIds = ["bypass", .. ids.Reverse()] }, Disaster.None(built.Reliabilities), options).Solution;

        var exact = new Solver(Strategy.Proof);
        options = options with { Tolerance = 0 };
        var difference = Difference.OfPair(before, after, 0);
        var truth = exact.Solve(built, options).Network.Value - exact.Solve(today, options).Network.Value;
        Assert.InRange(truth, difference.Lower, difference.Upper);
        Assert.True(difference.IsRise);
        Assert.False(Difference.Between(before.Network, after.Network).IsRise);
        Assert.All(before.Batches!.Failures.Zip(after.Batches!.Failures), counts => Assert.True(counts.Second <= counts.First));
    }

    [Fact]
    public void Keys_draw_independently_at_their_reliabilities_and_never_worse_at_a_higher_one()
    {
        const int Rounds = 2000;
        double[] reliabilities = [0, 0.003, 0.499, 0.5, 0.9, 255.0 / 256, 0.9995, 1];
        var working = new long[reliabilities.Length];
        var agreeing = 0L;
        var random = new SplitMix(3);
        for (var round = 0; round < Rounds; round++)
        {
            var draws = new KeyedDraws(ref random);
            var lanes = Array.ConvertAll(reliabilities, reliability => draws.Working(Toss.Of(1, reliability)));
            Assert.All(lanes.Zip(lanes.Skip(1)), pair => Assert.False(pair.First.Except(pair.Second).Any));
            working = [.. working.Zip(lanes, (count, each) => count + each.CountAll())];
            agreeing += (lanes[3] ^ draws.Working(Toss.Of(2, 0.5))).CountAll();
        }

        const double Samples = Rounds * Lanes.Count;
        foreach (var (reliability, count) in reliabilities.Append(0.5).Zip(working.Append(agreeing)))
            Assert.Equal(reliability, count / Samples, 4 * Math.Sqrt(reliability * (1 - reliability) / Samples));
    }

    [Fact]
    public void A_threat_that_strikes_first_closes_its_links_independently_given_that()
    {
        Threat[] threats = [new([0, 1], [0.2, 0.1]) { Strike = 0.4 }];
        var disaster = new Disaster([1, 1], [new("", 1, () => threats)], []);
        var problem = new Problem(new(2, [new(0, 1), new(0, 1)]), [0.8, 0.9], [new(0, 1)]);

        var pair = new Solver().Solve(new(problem), disaster, new() { Samples = 100_000 }).Solution.Pairs[0];

        Assert.InRange(1 - (0.4 * 0.5 * 0.25), pair.Lower, pair.Upper);
    }

    [Fact]
    public void On_a_large_network_with_rare_closures_every_state_is_judged_as_a_union_find_does()
    {
        var grid = Networks.Grid(40, 40, 0.99);
        double[] reliabilities = [.. grid.Reliabilities.Select((reliability, link) => link % 3 == 0 ? 0.2 : reliability)];
        Pair[] pairs = [.. Enumerable.Range(1, 700).Select(place => new Pair(2 * place, 0))];
        var question = new Question(new(grid.Graph, reliabilities, pairs));
        var source = new StateSource(Disaster.None(reliabilities), new());
        var failures = new int[pairs.Length];
        foreach (var failed in source.FailedLinks(600, seed: 1))
        {
            var parts = new DisjointSets(grid.Graph.NodeCount);
            foreach (var link in Enumerable.Range(0, reliabilities.Length).Except(failed))
                parts.Union(grid.Graph.Links[link].From, grid.Graph.Links[link].To);
            for (var pair = 0; pair < pairs.Length; pair++)
                failures[pair] += parts.Find(pairs[pair].Origin) == parts.Find(0) ? 0 : 1;
        }

        var sampled = new PairSampler(question, source, wantsLosses: false).Sample(new() { Samples = 600 });

        Assert.True(question.Reduced.Detours.WorkPerBatch > 0 && failures.Sum() > 0);
        Assert.Equal(failures, sampled.Pairs.Select(pair => (int)Math.Round(600 * (1 - pair.Value))));
    }
}
