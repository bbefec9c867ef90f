using RoadRel.Analyses.Results;
using RoadRel.Reliability.Investment;
using RoadRel.Studies;
using RoadRel.Studies.Building;
using RoadRel.Studies.Projects;

namespace RoadRel.Analyses.Appraise;

/// <summary>The best set within a budget, beside what going down the list by worth for cost would take.</summary>
internal sealed record BudgetPlan(double Budget, Worth Best, Worth ByRatio);

/// <summary>Each project's worth, and the best sets within the budget and within half and twice as much.</summary>
internal sealed class Appraisal
{
    /// <param name="study">Without the projects.</param>
    /// <param name="plans">The candidates.</param>
    /// <param name="valuation">Of sets of them.</param>
    /// <param name="budget">Null chooses nothing.</param>
    /// <param name="progress">Takes the share that is done.</param>
    public Appraisal(Study study, ProjectPlans plans, Valuation valuation, double? budget, IProgress<double> progress)
    {
        Study = study;
        Plans = plans;
        Valuation = valuation;
        int[] all = [.. Enumerable.Range(0, Projects.Count)];
        Alone = [.. all.Select(project =>
        {
            progress.Report(0.3 * project / all.Length);
            return valuation.Of([project]);
        })];
        double RatioOf(int project) => valuation.ByCriterion(Alone[project]) / Math.Max(Projects[project].Cost, 1e-9);
        Ranked = [.. all.OrderByDescending(RatioOf)];

        var search = new BestSet([.. Projects.Select(project => project.Cost)], valuation.Trial);
        IsOptimal = search.IsOptimal;
        var list = new BestSet([.. Projects.Select(project => project.Cost)], set => valuation.ByCriterion(valuation.Of(set)));
        var budgets = new List<BudgetPlan>();
        foreach (var limit in budget is { } given ? [given / 2, given, 2 * given] : Array.Empty<double>())
        {
            // Sets are tried on fewer samples than they are reported on. By the figures shown, none may lose to the list or to less money.
            Worth[] rivals = [valuation.Of(search.Within(limit)), valuation.Of(list.ByRatio(limit)), .. budgets.Select(plan => plan.Best)];
            var most = rivals.Max(valuation.ByCriterion);
            budgets.Add(new(limit, rivals.First(rival => valuation.ByCriterion(rival) >= most * (1 - 1e-9)), rivals[1]));
            progress.Report(0.3 + (0.2 * budgets.Count));
        }

        Budgets = budgets;
        Whole = Plan?.Best ?? valuation.Of(all);
        Missed = Array.ConvertAll(all, project => IsChosen(project) == true ? valuation.Of([.. Whole.Set.Except([project])]) : null);
        Areas = AreaTotals.Of(valuation.Bare);
        PairGains = Areas is null ? null : valuation.ByPair(Whole.Set);
    }

    public Study Study { get; }

    public ProjectPlans Plans { get; }

    public Valuation Valuation { get; }

    /// <summary>Whether costs are yen. Otherwise they are kilometres.</summary>
    public required bool IsInYen { get; init; }

    public IReadOnlyList<RoadProject> Projects => Plans.Projects;

    /// <summary>By project.</summary>
    public IReadOnlyList<Worth> Alone { get; }

    /// <summary>The projects by their own worth for their cost.</summary>
    public IReadOnlyList<int> Ranked { get; }

    /// <summary>At half the budget, the budget and twice the budget; none without one.</summary>
    public IReadOnlyList<BudgetPlan> Budgets { get; }

    public BudgetPlan? Plan => Budgets.Count > 0 ? Budgets[1] : null;

    /// <summary>The chosen set, or without a budget all projects together.</summary>
    public Worth Whole { get; }

    public bool IsOptimal { get; }

    public AreaTotals? Areas { get; }

    /// <summary>Those of <see cref="Whole"/>; null without areas.</summary>
    public PairGains? PairGains { get; }

    // By project: the chosen set without it.
    private Worth?[] Missed { get; }

    /// <summary>Null without a budget.</summary>
    public bool? IsChosen(int project) => Plan?.Best.Set.Contains(project);

    /// <summary>What the chosen set loses without a project; null unless it is chosen.</summary>
    public double? GainInPlan(int project) => Missed[project] is { } without ? Math.Max(0, Whole.Gain.Value - without.Gain.Value) : null;

    public double? BenefitOverCost(Worth worth) => IsInYen && worth.Cost > 0 ? worth.Benefit / worth.Cost : null;

    /// <summary>A project's place in <see cref="Ranked"/>, from 1.</summary>
    public int NumberOf(int project) => Ranked.TakeWhile(other => other != project).Count() + 1;
}
