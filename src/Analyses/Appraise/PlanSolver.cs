using RoadRel.Analyses.Methods;
using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Studies.Building;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Appraise;

/// <summary>
/// Has the solver answer for many sets of projects in one and the same way: exactly on a small network, and otherwise on the same sampled
/// states, so that two sets differ only by what they change.
/// </summary>
internal sealed class PlanSolver
{
    private const int MostLinksToProve = 100, MostFailingLinksToProve = 16;
    private const long MostSamples = 262_144;

    // The work for the figures that are reported, of all sets together, and for each set that is merely tried.
    private const double ReportedWork = 5 * Budgets.Second, TrialWork = 0.003 * Budgets.Second;

    private readonly ScenarioSolver solver;
    private readonly SolveOptions options;

    /// <param name="plans">The projects.</param>
    /// <param name="method">As the user chose it.</param>
    /// <param name="samples">Null leaves them to the size of the network.</param>
    /// <param name="given">The seed, the tolerance and the threads.</param>
    public PlanSolver(ProjectPlans plans, string method, long? samples, SolveOptions given)
    {
        options = given with { Importance = false, Progress = null };
        var posed = new PosedScenario(plans.With(plans.Projects));
        var reliabilities = plans.With([]).LinkReliabilities().Zip(posed.Scenario.LinkReliabilities());
        var isSmall = posed.Scenario.Statuses.Count <= MostLinksToProve
            || reliabilities.Count(link => link.First is > 0 and < 1 || link.Second is > 0 and < 1) <= MostFailingLinksToProve;
        solver = new(new(method));
        bool IsProven(Scenario scenario) => solver.Solve(scenario, options with { Samples = BatchMeans.FewestSamples }, losses: false)
            .Solution.Network.Basis <= Basis.Guaranteed;
        if (method == Solver.ProofName || (method == Solver.AutoName && isSmall && IsProven(plans.With([])) && IsProven(posed.Scenario)))
            return;

        solver = new(new(Solver.SamplesName) { LimitsWork = false });
        var work = samples is null ? WorkPerState(new(plans.With([]))) : 0;
        Samples = samples ?? Affordable(ReportedWork / (plans.Projects.Count + 5) / work);
        TrialSamples = samples ?? Math.Min(Samples.Value, Affordable(TrialWork / work));
    }

    /// <summary>The states behind the figures that are reported; null if they are proven.</summary>
    public long? Samples { get; }

    /// <summary>The states on which sets are compared in choosing among them.</summary>
    public long? TrialSamples { get; }

    public Solution Solve(Scenario scenario, bool isTrial) =>
        solver.Solve(scenario, options with { Samples = (isTrial ? TrialSamples : Samples) ?? options.Samples }, losses: false).Solution;

    private static long Affordable(double samples) =>
        (long)(Math.Clamp(samples, 2 * BatchMeans.FewestSamples, MostSamples) / BatchMeans.FewestSamples) * BatchMeans.FewestSamples;

    private double WorkPerState(PosedScenario posed)
    {
        var core = posed.Question.IsLimited
            || Solver.IsOrdinaryDay(posed.Disaster) ? null : new ExposedCore(posed.Question, posed.Disaster);
        var question = core?.Question ?? posed.Question;
        var source = new StateSource(core?.Disaster ?? posed.Disaster, options.Parallel, question.LinkKeys);
        return Math.Max(1, new PairSampler(question, source, wantsLosses: false).WorkPerState());
    }
}
