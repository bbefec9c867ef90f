using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Investment;

/// <summary>The best plan found for a budget.</summary>
/// <param name="Budget">The most that could be spent.</param>
/// <param name="Shares">The share of each link's cost that is spent.</param>
/// <param name="Value">The expected performance with it.</param>
internal sealed record BudgetPlan(double Budget, double[] Shares, double Value);

/// <summary>The plan for a budget, and quicker ones for smaller and larger budgets.</summary>
/// <param name="Chosen">For the budget that was asked about.</param>
/// <param name="Curve">All plans by rising budget, from nothing on. None is worse than the one before.</param>
/// <param name="Baseline">The performance without any plan.</param>
/// <param name="ByImportance">The performance that funding links in order of importance per cost would give.</param>
internal sealed record InvestmentPlans(BudgetPlan Chosen, IReadOnlyList<BudgetPlan> Curve, double Baseline, double ByImportance)
{
    private static readonly double[] BudgetRatios = [0.125, 0.25, 0.5, 0.75, 1, 1.5, 2];

    public static InvestmentPlans Find(Upgrades upgrades, IPerformance performance, double budget, SolveOptions options)
    {
        var (looks, sideLooks) = (0, Math.Max(2, performance.Explorations / 20));

        // Even the shortest search takes some forty looks to fill its budgets.
        var expectedLooks = performance.Explorations + Math.Max(40, performance.Explorations / 2.0);
        void Looked()
        {
            options.Cancellation.ThrowIfCancellationRequested();
            options.Progress?.Report(Math.Min(0.99, ++looks / expectedLooks));
        }

        BudgetPlan Judged(double[] shares, double limit)
        {
            var tidy = upgrades.Tidied(shares, limit);
            return new(limit, tidy, performance.Judge(upgrades.Reliabilities(tidy)));
        }

        // The usual rules of thumb are among the results to choose from, so the plan is never worse than they are.
        var (nothing, importance) = (upgrades.Nothing, performance.Explore(upgrades.Present).Gradient);
        double[] byImportance = upgrades.Filled(nothing, link => importance[link] / upgrades.Costs[link], budget);
        double[] byGain = upgrades.Filled(nothing, link => importance[link] * upgrades.Return(nothing, link), budget);
        List<BudgetPlan> curve = [Judged(nothing, 0)];
        foreach (var limit in BudgetRatios.Select(ratio => ratio * budget).Where(limit => limit > 0))
        {
            var (search, last) = (new PlanSearch(upgrades, performance, limit, Looked), curve[^1]);
            List<double[]> starts = [.. performance.Starts(last.Shares, limit, thorough: limit == budget)];
            List<double[]> found = limit == budget
                ? [.. search.Improve([search.Greedy(last.Shares, 4), search.Greedy(nothing), byGain, .. starts],
                    performance.Explorations / 2, options.Seed), byGain, byImportance, .. starts]
                : [.. search.Improve([search.Greedy(last.Shares, 4)], sideLooks, options.Seed), .. starts];
            curve.Add(found.Select(shares => Judged(shares, limit)).Prepend(last with { Budget = limit }).MaxBy(plan => plan.Value)!);
        }

        return new(
            curve.First(plan => plan.Budget == budget), curve, performance.Judge(upgrades.Present), Judged(byImportance, budget).Value);
    }
}
