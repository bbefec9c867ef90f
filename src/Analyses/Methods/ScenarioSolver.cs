using RoadRel.Analyses.Inputs;
using RoadRel.Reliability.Auto;
using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Guaranteed;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Methods;

/// <summary>
/// Hands scenarios to the solver, by the method that the user chose. It keeps the last one as posed, so that another change of the same
/// study costs less. Safe for several threads.
/// </summary>
internal sealed class ScenarioSolver(MethodChoice choice)
{
    private static readonly string[] GeneralMethods = [AutoMethod.Name, GuaranteedMethod.Name, MonteCarloMethod.Name];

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
        if (choice.Name == GuaranteedMethod.Name && posed.Disaster.Fields.Count > 0)
            throw Unproven(posed);
        var answer = new RiskMethod
        {
            Proves = choice.Name != MonteCarloMethod.Name,
            Independent = MethodCatalog.Method(choice, scenario.Service),
            LimitsWork = choice.LimitsWork,
            WantsLosses = wantsLosses,
        }.Solve(posed.Question, posed.Disaster, options);
        return choice.Name == GuaranteedMethod.Name && answer.Solution.Network.Basis == Basis.Sampled ? throw Unproven(posed) : answer;
    }

    /// <summary>The chance of any route, to set beside that of one within a limit. It need not be proven.</summary>
    public Solution AnyRoute(Scenario scenario, SolveOptions options)
    {
        var solver = new ScenarioSolver(choice.Name == GuaranteedMethod.Name ? choice with { Name = AutoMethod.Name } : choice);
        return solver.Solve(scenario with { Service = ServiceRule.AnyRoute }, options with { Importance = false }, losses: false).Solution;
    }

    private void CheckMethod(PosedScenario posed, bool wantsLosses)
    {
        if (!posed.IsClassical && !GeneralMethods.Contains(choice.Name))
            throw posed.Refusal($"{MethodSettings.Method.Flag} {choice.Name}");
        if (posed.Scenario.Service is not DetourLimit)
            return;
        if (posed.IsCorrelated)
            throw posed.Refusal(ServiceSettings.Detour.Flag);
        if (wantsLosses)
        {
            throw new InputException(
                "--detour gives each pair roads of its own, so a disaster's losses and zones cannot be told. Use --within instead.",
                "--detour はペアごとに対象の道路が異なるため、災害の損失分布や区域の効果を求められません。代わりに --within を使ってください。");
        }
    }

    private static InputException Unproven(PosedScenario posed) => new(
        new Phrase("--method guaranteed cannot prove this: ", "--method guaranteed では証明できません。")
        + (posed.Scenario.Limit is null || posed.Disaster.Fields.Count > 0
            ? new Phrase("links fail together in too many ways", "リンクが同時に止まる場合の数が多すぎます")
            : new("there are too many routes within the limit", "上限以内の経路が多すぎます"))
        + new Phrase(". Use --method auto, which samples where it must.", "。必要なときに標本推定を行う --method auto を使ってください。"));
}
