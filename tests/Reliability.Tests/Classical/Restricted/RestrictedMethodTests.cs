using RoadRel.Reliability.Classical.PathsAndCuts;
using RoadRel.Reliability.Classical.Restricted;
using RoadRel.Reliability.Tests.Classical.PathsAndCuts;

namespace RoadRel.Reliability.Tests.Classical.Restricted;

public sealed class RestrictedMethodTests
{
    // The thesis prints reductions of 45 and 3.6; which of the equally likely sets are taken moves them.
    [Theory]
    [InlineData(0.9, 0.97504634957707, 33, 149)]
    [InlineData(0.5, 0.19843846559525, 2.5, 6)]
    public void It_is_unbiased_and_has_the_variance_of_the_formula(double reliability, double exact, double leastGain, double mostGain)
    {
        const int Runs = 600, Samples = 1000;
        var (grid, choice) = (Networks.Grid(4, 4, reliability), new SetChoice(4, 4));
        var region = RestrictedRegion.Of(
            PairSets.Of(new(grid.Graph, grid.Reliabilities, grid.Pairs), grid.Pairs[0], choice, 4), TestContext.Current.CancellationToken);
        var variance = (region.ByPaths.Value + region.Mass.Value - exact) * (exact - region.ByPaths.Value) / Samples;

        var runs = Enumerable.Range(0, Runs)
            .Select(seed =>
                new RestrictedMethod(choice).On(grid, new() { Samples = Samples, Seed = (ulong)seed, Threads = 1 }).Pairs[0]).ToList();

        // Each limit is 3.5 standard errors.
        Assert.Equal(exact, runs.Average(run => run.Value), 3.5 * Math.Sqrt(variance / Runs));
        Assert.Equal(1, runs.Average(run => Math.Pow(run.Value - exact, 2)) / variance, 3.5 * Math.Sqrt(2.0 / Runs));
        Assert.InRange(runs.Count(run => exact < run.Lower || exact > run.Upper), 0, 15);
        Assert.InRange(exact * (1 - exact) / Samples / variance, leastGain, mostGain);
    }

    [Fact]
    public void Its_intervals_cover_brute_force_on_awkward_networks()
    {
        var (sampled, missed) = (0, 0);
        for (var seed = 0; seed < 400; seed++)
        {
            var network = Networks.Random(seed, 6, 12, directed: seed % 2 == 0);
            var solution = new RestrictedMethod(new(1 + (seed % 3), 1 + (seed % 2)))
                .On(network, new() { Samples = 5000, Seed = (ulong)seed });
            foreach (var (truth, estimate) in BruteForce.Solve(network).Pairs.Zip(solution.Pairs))
            {
                Assert.Equal(truth, estimate.Value, estimate.Width + 1e-14);
                sampled += estimate.Basis == Basis.Sampled ? 1 : 0;
                missed += truth < estimate.Lower - 1e-14 || truth > estimate.Upper + 1e-14 ? 1 : 0;
            }
        }

        Assert.InRange(sampled, 200, int.MaxValue);
        Assert.InRange(missed, 0, sampled / 40);
    }

    [Fact]
    public void All_paths_and_cuts_leave_nothing_to_sample()
    {
        var estimate = new RestrictedMethod(new()).On(Networks.Bridge(0.9, 0.8, 0.7, 0.6, 0.5)).Pairs[0];

        Assert.Equal(0.865, estimate.Value, 1e-14);
        Assert.Equal(Basis.Exact, estimate.Basis);
    }

    [Fact]
    public void Too_many_paths_and_cuts_are_cut_short_and_threads_change_nothing()
    {
        var kyoto = Networks.Kyoto() with { Pairs = [new(6, 44)] };

        var one = new RestrictedMethod(new(300, 300)).On(kyoto, new() { Samples = 20_000, Threads = 1 });
        var three = new RestrictedMethod(new(300, 300)).On(kyoto, new() { Samples = 20_000, Threads = 3 });

        Assert.Equal(one.Pairs, three.Pairs);
        Assert.InRange(0.825994455397, one.Pairs[0].Lower, one.Pairs[0].Upper);
        Assert.Single(one.Warnings);
    }
}
