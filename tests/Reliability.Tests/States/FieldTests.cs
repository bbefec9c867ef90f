using MathNet.Numerics;
using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.States;
using RoadRel.Reliability.Tests.Sampling;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;

namespace RoadRel.Reliability.Tests.States;

public sealed class FieldTests
{
    private const double KmPerDegree = 6371 * Math.PI / 180;

    [Fact]
    public void Normal_numbers_have_the_normal_distribution_into_the_tails()
    {
        const int Count = 2_000_000;
        var random = new SplitMix(1);
        double[] values = [.. Enumerable.Range(0, Count).Select(_ => Normal.Next(ref random))];

        Assert.All((double[])[-4, -3.7, -2, -0.1, 0.2, 1, 3, 3.9], at =>
            Assert.Equal(Phi(at), values.Count(value => value < at) / (double)Count, 4 * Math.Sqrt(Phi(at) * Phi(-at) / Count)));
    }

    // The covariances that the weights imply are worked out exactly, so this sees the approximation alone and no sampling noise.
    [Theory]
    [InlineData(8.5)]
    [InlineData(40.7)]
    public void Every_correlation_is_that_of_the_model(double rangeKm)
    {
        var random = new SplitMix(2);
        (double X, double Y)[] km =
            [.. Enumerable.Range(0, 500).Select(site => (60 * Math.Pow(random.NextDouble(), 2), 60 * random.NextDouble()))];
        km[1] = km[0];
        var steps = new FieldPlan(
            new(0, 1, rangeKm, [.. km.Select(site => new LonLat(site.X / KmPerDegree, site.Y / KmPerDegree))]), new()).Steps;
        var (covariance, worst) = (new double[km.Length, km.Length], 0.0);
        foreach (var (index, (site, neighbours, weights, spread)) in steps.Index())
        {
            foreach (var other in steps[..(index + 1)].Select(step => step.Site))
            {
                var sum = other == site ? spread * spread : 0;
                for (var at = 0; at < neighbours.Length; at++)
                    sum += weights[at] * covariance[neighbours[at], other];
                covariance[site, other] = covariance[other, site] = sum;
                worst = Math.Max(
                    worst, Math.Abs(sum - Math.Exp(-3 * double.Hypot(km[site].X - km[other].X, km[site].Y - km[other].Y) / rangeKm)));
            }
        }

        Assert.InRange(worst, 0, 0.002);
    }

    // A link closes when ln median + β Z falls below the shift. For two such at even odds, Sheppard's formula gives the chance of neither.
    [Fact]
    public void Two_links_in_series_match_the_bivariate_normal_with_honest_intervals()
    {
        var (field, coverage) = (new SpatialField(0.3, 0.6, 30, [new(0, 0), new(5 / KmPerDegree, 0)]), new Coverage());
        Threat[] threats = [.. Enumerable.Range(0, 2)
            .Select(link => new Threat([link], [0.5]) { Shaking = new(0, link, (_, shift) => Phi(shift / 0.4)) })];
        var disaster = new Disaster([1, 1], [new("", 1, () => threats)], []) { Fields = [field] };
        var both = 0.25 + (Math.Asin((0.09 + (0.36 * Math.Exp(-0.5))) / (0.45 + 0.16)) / (2 * Math.PI));
        var question = new Question(new(new(3, [new(0, 1), new(1, 2)]), Marginals.Of(disaster), [new(0, 2)]));

        for (var seed = 0UL; seed < 200; seed++)
        {
            var solution = new Solver()
                .Solve(question, disaster, new() { Samples = seed == 0 ? 300_000 : 1000, Seed = seed, Importance = seed == 0 }).Solution;
            coverage.Add(solution.Network, both);
            if (solution.Importance is { } importance)
                Assert.Equal(0.5 - both, importance.Improvement(0, 0.5), importance.Errors![0]);
        }

        Assert.InRange(coverage.MissedShare, 0, 0.025);
        Assert.Equal(
            both, Marginals.Of(disaster with { Events = [new("", 1, () => [threats[0], threats[1] with { Links = [0] }])] })[0], 0.001);
    }

    // All the variance lies between the events, so an interval that took a batch's states for one field's would be far off either way.
    [Fact]
    public void Intervals_keep_their_level_when_many_states_share_each_given_field()
    {
        var (random, coverage) = (new SplitMix(3), new Coverage());
        (double Weight, double Chance)[] events =
            [.. Enumerable.Range(0, 37).Select(_ => (random.NextDouble(), Math.Pow(random.NextDouble(), 4)))];
        var disaster = new Disaster([1, 1],
            [.. events.Select(each => new HazardEvent("", each.Weight, () => [new([0], [each.Chance]), new([1], [each.Chance])]))], []);
        var truth = events.Sum(each => each.Weight * (1 - (each.Chance * each.Chance))) / events.Sum(each => each.Weight);
        var question = new Question(new(new(2, [new(0, 1), new(0, 1)]), Marginals.Of(disaster), [new(0, 1)]));

        for (var seed = 0UL; seed < 300; seed++)
        {
            coverage.Add(new Solver(Strategy.Samples).Solve(
                question, disaster, new() { Samples = 700, Seed = seed, Importance = false }).Solution.Network, truth);
        }

        Assert.InRange(coverage.MissedShare, 0, 0.01);
    }

    [Fact]
    public void A_step_in_the_fragility_is_placed_exactly()
    {
        Threat threat = new([0], [0]) { Shaking = new(0, 0, (_, shift) => shift >= 0.777 ? 1 : 0) };
        var disaster = new Disaster([1], [new("", 1, () => [threat])], []) { Fields = [new(0.3, 0.4, 10, [new(130, 33)])] };
        var question = new Question(new(new(2, [new(0, 1)]), Marginals.Of(disaster), [new(0, 1)]));

        var network = new Solver().Solve(question, disaster, new() { Samples = 500_000, Importance = false }).Solution.Network;

        Assert.Equal(Phi(0.777 / 0.5), question.Problem.Reliabilities[0], 3e-5);
        Assert.InRange(Phi(0.777 / 0.5), network.Lower, network.Upper);
    }

    private static double Phi(double value) => SpecialFunctions.Erfc(-value / Math.Sqrt(2)) / 2;
}
