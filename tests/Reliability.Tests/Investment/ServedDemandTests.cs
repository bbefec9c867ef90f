using RoadRel.Reliability.Investment;
using RoadRel.Reliability.Tests.Disasters;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Tests.Investment;

public sealed class ServedDemandTests
{
    [Fact]
    public void A_small_plan_is_as_good_as_any_on_a_grid_of_plans()
    {
        for (var seed = 0; seed < Effort.Cases(4, 60); seed++)
        {
            var (trial, upgrades) = (DisasterCase.Random(seed), new Upgrades([0, 0, 0], [1, 2, 1.5], Response.Linear));
            var performance = new ServedDemand(trial.Question, trial.Disaster, upgrades, new());

            var plan = InvestmentPlans.Find(upgrades, performance, 2, new()).Chosen;

            var truth = trial.Mean(trial.Share, plan.Shares);
            Assert.Equal(truth, plan.Value, 1e-10);
            Assert.Equal(truth - trial.Mean(trial.Share), performance.GainOf(plan.Shares).Value, 1e-10);
            Assert.All((double[][])[[1, 0.5, 0], [0, 1, 0], [0.5, 0, 1], [1, 0, 2 / 3.0], [0, 0.25, 1], [0.5, 0.375, 0.5]], other =>
                Assert.True(truth >= trial.Mean(trial.Share, other) - 1e-6));
        }
    }

    // Twenty valleys from one town, each behind three floods. No single stretch gains anything, so every gradient is 0.
    [Theory]
    [InlineData(null)]
    [InlineData(1.5)]
    public void Closures_in_series_are_lifted_together(double? ratio)
    {
        var graph = new Graph(61, Enumerable.Range(0, 60).Select(link => new Link(link % 3 == 0 ? 0 : link, link + 1)));
        Threat[] floods = [.. Enumerable.Range(0, 60).Select(link => new Threat([link], [1], link))];
        var disaster = new Disaster(
            [.. floods.Select(_ => 1.0)], [new("", 1, () => floods)], [.. floods.Select(flood => new Stretch(flood.Links, [1]))]);
        Pair[] pairs = [.. Enumerable.Range(1, 20).Select(valley => new Pair(3 * valley, 0, valley))];
        var upgrades = new Upgrades(new double[60], [.. floods.Select(_ => 1.0)], Response.Linear);
        var question = new DisasterCase(graph, pairs, disaster, ratio).Question;

        var plan = InvestmentPlans.Find(
            upgrades, new ServedDemand(question, disaster, upgrades, new() { Samples = 2000 }), 6, new()).Chosen;

        Assert.Equal([54, 55, 56, 57, 58, 59], Enumerable.Range(0, 60).Where(stretch => plan.Shares[stretch] == 1));
        Assert.Equal(39 / 210.0, plan.Value, 1e-12);
    }

    [Fact]
    public void Sampled_slopes_and_gains_match_brute_force()
    {
        for (var seed = 0; seed < Effort.Cases(4, 30); seed++)
        {
            var trial = DisasterCase.Random(seed);
            var plans = new SampledPlans(trial.Question, new(trial.Disaster, new()), new() { Samples = 20_000 });
            double[] plan = [0, 1, 0.3];
            double At(int stretch, double chance) =>
                trial.Mean(trial.Share, [.. plan.Select((own, other) => other == stretch ? chance : own)]);

            Assert.All(plans.Gradient(plan).Index(), slope => Assert.Equal(At(slope.Index, 1) - At(slope.Index, 0), slope.Item, 0.02));
            var gain = plans.GainOf(plan);
            Assert.Equal(trial.Mean(trial.Share, plan) - trial.Mean(trial.Share), gain.Value, gain.Upper - gain.Lower);
        }
    }
}
