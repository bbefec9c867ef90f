using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.Tests.Guaranteed;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Tests.Sampling;

public sealed class ImportanceSamplerTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Gaps_cover_the_brute_force_importance_99_times_in_100(bool directed)
    {
        var (coverage, failing, closed) = (new Coverage(), 0, 0);
        for (var seed = 0; seed < 600; seed++)
        {
            var network = Networks.Random(seed, mostLinks: 10, directed: directed);
            var reduced = ReducedNetwork.Of(network.Graph, network.Reliabilities, network.Problem().Terminals);
            double[] reliabilities = [.. reduced.Odds.Select(odds => odds.Works)];

            // Gaps that cost nothing are taken for every link.
            var worst = Array.ConvertAll(reliabilities, _ => new ImportancePlan.Forecast(1, 0.25));
            var plan = ImportancePlan.Cheapest(worst, reliabilities, 0.02, 0);
            Assert.Equal(0, plan.Samples);
            (failing, closed) = (failing + plan.Failing.Length, closed + plan.Closed.Length);
            var importance = new ImportanceSampler(network.Problem()).Sample(plan, new() { Seed = (ulong)seed, Threads = 1 });

            Assert.All(importance.Errors!, error => Assert.InRange(error, 0, 0.02));
            foreach (var (value, error, exact) in importance.Values.Zip(importance.Errors!, BruteForce.Solve(network).Importance))
                coverage.Add(value, value - error, value + error, exact);
        }

        Assert.InRange(coverage.MissedShare, 0, 0.012);
        Assert.True(failing > 300 && closed > 100);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void In_place_of_a_proof_every_link_comes_within_the_aim(bool directed)
    {
        Effort.RequireThorough();
        var (coverage, plainMisses) = (new Coverage(), 0);
        for (var seed = 0; seed < 300; seed++)
        {
            var network = Networks.Random(seed, mostLinks: 10, directed: directed);
            var options = new SolveOptions { Samples = 10_000, Seed = (ulong)seed, Threads = 1 };

            var importance = SampleSizes.InPlaceOfProof(new(network.Problem()), options);

            Assert.All(importance.Errors!, error => Assert.InRange(error, 0, 0.01));
            foreach (var (value, error, exact) in importance.Values.Zip(importance.Errors!, BruteForce.Solve(network).Importance))
                coverage.Add(value, value - error, value + error, exact);
            plainMisses += new Solver(Strategy.Samples).Solve(network.Problem(), options).Importance!.Errors!.Count(error => error > 0.01);
        }

        Assert.InRange(coverage.MissedShare, 0, 0.012);
        Assert.True(plainMisses > 10);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_few_origins_a_sample_cover_the_brute_force_importance_of_all(int origins)
    {
        const int Samples = 3000;
        var coverage = new Coverage();
        for (var seed = 0; seed < Effort.Cases(80, 400); seed++)
        {
            var network = Networks.Random(seed, mostLinks: 10, directed: true);
            var nodes = Enumerable.Range(0, network.Graph.NodeCount);
            network = network with { Pairs = [.. nodes.SelectMany(from => nodes.Select(to => new Pair(from, to, 1 + (from * to))))] };
            var reduced = ReducedNetwork.Of(network.Graph, network.Reliabilities, nodes);
            var layout = PairLayout.Of(reduced, network.Pairs);
            if (!layout.IsDirected)
                continue;
            var (reversed, groups) = (layout.Graph.Reversed(), new OriginGroups(layout, origins));
            var options = new SolveOptions { Seed = (ulong)seed, Threads = 1 };

            var worker = Batches.Run(() => new OneWayImportance(layout, reversed, groups), Samples, options);

            var estimates = Array.ConvertAll(worker[0].Links, link => SampledInterval.OfMean(link.Sum, link.Squares, Samples));
            double[] Expanded(Func<Estimate, double> part) => reduced.Expand([.. estimates.Select(part)]);
            var (values, lower, upper) = (Expanded(each => each.Value), Expanded(each => each.Lower), Expanded(each => each.Upper));
            foreach (var (link, exact) in BruteForce.Solve(network).Importance.Index())
                coverage.Add(values[link], lower[link], upper[link], exact);
        }

        Assert.InRange(coverage.MissedShare, 0, 0.012);
    }

    [Fact]
    public void Only_the_links_that_need_most_are_left_to_the_gaps()
    {
        ImportancePlan.Forecast[] pilot =
            [new(0.001, 0.001), new(0.2, 0.16), new(0.5, 0.25), .. Enumerable.Repeat(new ImportancePlan.Forecast(0.001, 0.001), 30)];
        double[] reliabilities = [1, 0.6, .. Enumerable.Repeat(1.0, 31)];

        var plan = ImportancePlan.Cheapest(pilot, reliabilities, 1e-3, 0.06);

        Assert.Equal([1], plan.Failing);
        Assert.Equal(2, Assert.Single(plan.Closed).Link);

        // 2.576² × variance / error², where a gap of link 1 has the chance 0.08 and stands for 1 / 0.4.
        Assert.InRange(plan.GapSamples, 3.05e6, 3.08e6);
        Assert.InRange(plan.Closed[0].Samples, 1.65e6, 1.67e6);
        Assert.InRange(plan.Samples, 6_600, 14_000);
        Assert.Empty(ImportancePlan.Cheapest(pilot, reliabilities, 1e-3, 0.6).Closed);
    }

    [Fact]
    public void A_limit_on_work_widens_the_errors_and_threads_do_not_change_a_bit()
    {
        var sampler = new ImportanceSampler(Networks.Grid(8, 8, 0.6).Problem());
        var options = new SolveOptions { Samples = 20_000, Threads = 1 };

        var (one, five) = (sampler.SampleTo(2e-3, 1e12, options), sampler.SampleTo(2e-3, 1e12, options with { Threads = 5 }));

        Assert.Equal([.. one.Values, .. one.Errors!], (double[])[.. five.Values, .. five.Errors!]);
        Assert.InRange(one.Errors!.Max(), 1.5e-3, 2e-3);
        Assert.InRange(sampler.SampleTo(2e-3, 0, options).Errors!.Max(), 3e-3, sampler.Sample(options).Errors!.Max() * 1.05);
    }
}
