using RoadRel.Reliability.Investment;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Tests.Investment;

public sealed class InvestmentPlansTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Effort.Cases(4, 40))];

    public static TheoryData<int> FewerSeeds => [.. Enumerable.Range(1, Effort.Cases(1, 6))];

    // Along any exchange of money between two links, the linear objective is a parabola. So all plans with whole links and
    // at most two parts, the parts on a fine grid, come as near the optimum as the grid allows unless three parts are needed.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_linear_plan_matches_exhaustive_search(int seed)
    {
        var (oracle, costs, budget) = Case(seed, links: 7);
        var best = 0.0;
        for (var whole = 0; whole < 1 << costs.Length; whole++)
        {
            double[] plan = [.. costs.Select((_, link) => (double)((whole >> link) & 1))];
            var (left, open) = (budget - plan.Zip(costs, (share, cost) => share * cost).Sum(),
                Enumerable.Range(0, 7).Where(link => plan[link] == 0).ToList());
            foreach (var (first, second) in left < 0
                ? []
                : open.SelectMany(_ => open, (one, other) => (one, other)).Where(two => two.one < two.other))
            {
                for (var step = 0; step <= 10; step++)
                {
                    var parts = (double[])plan.Clone();
                    (parts[first], parts[second]) =
                        (Math.Min(1, left * step / 10 / costs[first]), Math.Min(1, left * (10 - step) / 10 / costs[second]));
                    best = Math.Max(best, oracle.Value(parts, Response.Linear));
                }
            }
        }

        AssertNearBest(oracle, costs, budget, Response.Linear, best);
    }

    [Theory]
    [MemberData(nameof(FewerSeeds))]
    public void A_diminishing_plan_matches_a_search_of_all_ways_to_share_the_budget(int seed)
    {
        var (oracle, costs, budget) = Case(seed, links: 5);
        IEnumerable<int[]> Shares(int left, int links) => links == 1
            ? [[left]]
            : Enumerable.Range(0, left + 1).SelectMany(first => Shares(left - first, links - 1).Select(rest => (int[])[first, .. rest]));
        var best = Shares(24, 5).Max(
            shares => oracle.Value([.. shares.Zip(costs, (share, cost) => Math.Min(1, budget * share / 24 / cost))], Response.Diminishing));

        AssertNearBest(oracle, costs, budget, Response.Diminishing, best);
    }

    [Fact]
    public void Money_that_cannot_help_is_not_spent_and_what_is_free_is_taken()
    {
        // Two parallel links, a free link in series with them, and a spur.
        var problem = new Problem(new(4, [new(0, 1), new(0, 1), new(1, 2), new(1, 3)]), [0.5, 0.5, 0.5, 0.5], [new(0, 2)]);
        var upgrades = new Upgrades(problem.Reliabilities, [3, 2, 0, 1], Response.Linear);

        var plans = InvestmentPlans.Find(upgrades, new ConnectedDemand(problem, new()), 100, new());

        Assert.Equal([0, 1, 1, 0], plans.Chosen.Shares);
        Assert.Equal((0.375, 1), (plans.Baseline, plans.Chosen.Value));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_complete_table_of_states_has_the_brute_force_slope_at_any_reliabilities(int seed)
    {
        var (oracle, costs, _) = Case(seed, links: 7);
        var random = new Random(seed);
        double[] at = [.. costs.Select(_ => Math.Clamp((1.6 * random.NextDouble()) - 0.3, 0, 1))];
        int[][] failed =
            [.. Enumerable.Range(0, 128).Select(state => Enumerable.Range(0, 7).Where(link => ((state >> link) & 1) == 0).ToArray())];

        var (slope, _) = new StateTable(failed, oracle.Connected, [.. costs.Select(_ => 0.5)]).At(at, passes: 1);

        double With(int link, double chance) => oracle.Mean([.. at.Select((own, other) => other == link ? chance : own)]);
        Assert.Equal(oracle.Mean(at), slope.Value, 1e-9);
        Assert.All(Enumerable.Range(0, 7), link => Assert.Equal(With(link, 1) - With(link, 0), slope.Gradient[link], 1e-9));
    }

    private static void AssertNearBest(Oracle oracle, double[] costs, double budget, Response response, double best)
    {
        var upgrades = new Upgrades(oracle.Problem.Reliabilities, costs, response);
        var plans = InvestmentPlans.Find(upgrades, new ConnectedDemand(oracle.Problem, new()), budget, new());

        var (before, after) = (oracle.Mean(upgrades.Present), oracle.Value(plans.Chosen.Shares, response));
        Assert.Equal(after, plans.Chosen.Value, 1e-12);
        Assert.True(after - before >= (0.999 * (best - before)) - 1e-12, $"gained {after - before}, not {best - before}");
        Assert.True(after >= plans.ByImportance - 1e-12);
        Assert.All(
            plans.Curve, plan => Assert.InRange(plan.Shares.Zip(costs, (share, cost) => share * cost).Reverse().Sum(), 0, plan.Budget));
        Assert.Equal(plans.Curve.Select(plan => plan.Value).Order(), plans.Curve.Select(plan => plan.Value));
    }

    private static (Oracle, double[] Costs, double Budget) Case(int seed, int links)
    {
        var random = new Random(seed);
        var graph = new Graph(5, Enumerable.Range(0, links)
            .Select(link => link < 4 ? new Link(link + 1, random.Next(link + 1)) : new(random.Next(5), random.Next(5))));
        double[] reliabilities = [.. Enumerable.Range(0, links).Select(_ => random.Next(8) == 0 ? 0 : 0.95 * random.NextDouble())];
        double[] costs = [.. reliabilities.Select(_ => 1 + (4 * random.NextDouble()))];
        return (new(new(graph, reliabilities, [new(0, 4, 3), new(1, 3)])), costs, costs.Sum() * (0.1 + (0.4 * random.NextDouble())));
    }

    /// <summary>Connected demand in each of all the states, whose bits tell which links work.</summary>
    private sealed record Oracle(Problem Problem)
    {
        public double[] Connected { get; } = [.. Enumerable.Range(0, 1 << Problem.Graph.LinkCount).Select(state =>
            Problem.Pairs.Where(pair => BruteForce.Connects(Problem.Graph, link => ((state >> link) & 1) == 1, pair))
                .Sum(pair => pair.Demand) / Problem.TotalDemand)];

        public double Value(double[] shares, Response response) => Mean([.. shares.Zip(Problem.Reliabilities, (share, present) =>
            present + ((1 - present) * (response == Response.Linear ? share : share * (2 - share))))]);

        public double Mean(double[] reliabilities)
        {
            var means = (double[])Connected.Clone();
            for (var link = reliabilities.Length - 1; link >= 0; link--)
            {
                for (var state = 0; state < 1 << link; state++)
                    means[state] += reliabilities[link] * (means[state + (1 << link)] - means[state]);
            }

            return means[0];
        }
    }
}
