using RoadRel.Analyses.Inputs;
using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Methods;

/// <summary>
/// Hands scenarios to the solver, by the method that the user chose. It keeps the last one as posed, so that another change of the same
/// study costs less. Safe for several threads.
/// </summary>
internal sealed class ScenarioSolver(MethodChoice choice)
{
    private PosedScenario? last;

    public MethodChoice Choice => choice;

    public PosedScenario Pose(Scenario scenario)
    {
        var earlier = last;
        return last = ReferenceEquals(earlier?.Scenario, scenario) ? earlier : new(scenario, earlier);
    }

    /// <summary>Every pair and link, and in a disaster the losses and the stretches too, unless those are not wanted.</summary>
    public RiskSolution Solve(Scenario scenario, SolveOptions options, bool losses = true)
    {
        var posed = Pose(scenario);
        var wantsLosses = losses && scenario.Hazard is not null;
        CheckMethod(posed, wantsLosses);
        var named = Solver.Named(choice.Name);
        var solver = (named ?? new()) with
        {
            Classical = named is null || scenario.Service is DetourLimit
                ? MethodCatalog.Method(choice, scenario.Service, scenario.NewLinks)
                : null,
            LimitsWork = choice.LimitsWork,
            WantsLosses = wantsLosses,
        };
        return solver.Solve(posed.Question, posed.Disaster, options);
    }

    /// <summary>The chance of any route, to set beside that of one within a limit. It need not be proven.</summary>
    public Solution AnyRoute(Scenario scenario, SolveOptions options)
    {
        var solver = new ScenarioSolver(choice.Name == Solver.ProofName ? choice with { Name = Solver.AutoName } : choice);
        return solver.Solve(scenario with { Service = ServiceRule.AnyRoute }, options with { Importance = false }, losses: false).Solution;
    }

    private void CheckMethod(PosedScenario posed, bool wantsLosses)
    {
        if (!posed.IsClassical && Solver.Named(choice.Name) is null)
            throw posed.Refusal($"{MethodSettings.Method.Flag} {choice.Name}");
        var areAreas = posed.Scenario.Demand.IsBetweenAreas;
        if (areAreas && Solver.Named(choice.Name) is null)
            throw PosedScenario.BesideAreas($"{MethodSettings.Method.Flag} {choice.Name}");
        if (posed.Scenario.Service is not DetourLimit)
            return;
        if (areAreas)
            throw PosedScenario.BesideAreas(ServiceSettings.Detour.Flag);
        if (posed.IsCorrelated)
            throw posed.Refusal(ServiceSettings.Detour.Flag);
        if (wantsLosses)
        {
            throw new InputException(
                "--detour gives each pair roads of its own, so a disaster's losses and zones cannot be told. Use --within instead.",
                "--detour はペアごとに対象の道路が異なるため、災害の損失分布や区域の効果を求められません。代わりに --within を使ってください。");
        }
    }
}
