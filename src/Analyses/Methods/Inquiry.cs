using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Reliability.Auto;
using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Guaranteed;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.Within;
using RoadRel.Studies;
using RoadRel.Studies.Traffic;
using RoadRel.Topology.Failures;
using RoadRel.Traffic.Routes;

namespace RoadRel.Analyses.Methods;

/// <summary>A study with what is asked of it: any route or one within a limit, on an ordinary day or in a disaster.</summary>
internal sealed class Inquiry
{
    // Beyond this, a ratio was more likely meant as minutes.
    private const double WidestLikelyRatio = 10;

    private static readonly string[] GeneralMethods = [AutoMethod.Name, GuaranteedMethod.Name, MonteCarloMethod.Name];

    private Inquiry(LoadedStudy loaded, TimeLimit? limit, TrafficSetup? times, Trips? trips, int beyondLimit)
    {
        (Loaded, Limit, Times, BeyondLimit) = (loaded, limit, times, beyondLimit);
        Question = new(trips is null ? Study.ToProblem() : Study.ToOpenProblem(), trips);
        (Disaster, IsCorrelated) = (Study.DisasterOf(Question.Problem), Study.Hazard?.Disaster.IsIndependent() == false);
    }

    public LoadedStudy Loaded { get; }

    public Study Study => Loaded.Study;

    public TimeLimit? Limit { get; }

    /// <summary>Null without a limit.</summary>
    public TrafficSetup? Times { get; }

    /// <summary>How many pairs miss the limit even on the intact network. With facilities, those places are in no pair.</summary>
    public int BeyondLimit { get; }

    public Question Question { get; }

    public Disaster Disaster { get; }

    public bool IsCorrelated { get; }

    /// <summary>Whether every method can answer it: links are independent, and any route counts.</summary>
    public bool IsClassical => Limit is null && !IsCorrelated;

    public bool HasFacilities => Study.Facilities.Count > 0;

    /// <param name="context">With the limit, if there is one.</param>
    /// <param name="loaded">The study, loaded with <see cref="TimeLimit.Needs"/>.</param>
    /// <param name="keepsAll">Whether a place stays even if no facility is within its limit on a usual day.</param>
    public static Inquiry Of(AnalysisContext context, LoadedStudy loaded, bool keepsAll = false)
    {
        if (context.Get(TimeLimit.Within) is not { } limit)
            return new(loaded, null, null, null, 0);
        if (limit is { IsMinutes: false, Amount: >= WidestLikelyRatio })
        {
            var amount = TrafficSetup.Show(limit.Amount);
            context.Warn(new(
                $"--within {amount} is {amount} times the usual time. For minutes, write {amount}min.",
                $"--within {amount} は平常時の {amount} 倍という意味です。分で指定するには {amount}min と書いてください。"));
        }

        var times = TimeLimit.Times(context.Settings, loaded, context.Warn);
        var (problem, usual) = (times.Problem, ShortestRoutes.Once(times.Problem));
        int[] kept = [.. Enumerable.Range(0, usual.Length).Where(pair => usual[pair] <= Trips.Slack * limit.For(usual[pair]))];
        var beyond = usual.Length - kept.Length;
        if (beyond > 0 && loaded.Study.Facilities.Count > 0 && !keepsAll)
        {
            loaded = loaded with { Study = loaded.Study with { Pairs = Array.ConvertAll(kept, pair => loaded.Study.Pairs[pair]) } };
            (problem, usual) =
                (problem with { Pairs = Array.ConvertAll(kept, pair => problem.Pairs[pair]) }, Array.ConvertAll(kept, pair => usual[pair]));
            if (!problem.Pairs.Any(pair => pair.Demand > 0))
            {
                throw context.Settings.Find(TimeLimit.Within)!.Error(new(
                    "leaves no place that reaches a facility in time even when no road fails. Raise the limit, or check the speeds.",
                    "の上限では、支障がなくても時間内に施設へ着ける地点がありません。上限を大きくするか、速度を確かめてください。"));
            }
        }

        var inquiry = new Inquiry(loaded, limit, times, Trips.Of(problem, Array.ConvertAll(usual, limit.For)), beyond);
        if (!keepsAll && inquiry.Beyond() is { } warning)
            context.Warn(warning);
        return inquiry;
    }

    /// <summary>Solves it by the method that the settings name.</summary>
    public RiskSolution Solve(SettingValues settings, SolveOptions options, bool losses = true) =>
        Solve(Question, settings, options, losses);

    /// <summary>The chance of any route, where there is a limit.</summary>
    public Solution Connected(SettingValues settings, SolveOptions options) => Solve(
        new(Study.ToProblem()),
        settings.Get(MethodSettings.Method) == GuaranteedMethod.Name ? settings.With(MethodSettings.Method, AutoMethod.Name) : settings,
        options with { Importance = false },
        losses: false).Solution;

    /// <summary>The error for an option that only suits independent links and any route.</summary>
    public InputException Refusal(string option) => IsCorrelated
        ? new(
            $"{option} needs links that fail independently, but in this disaster they fail together (zones over several links, events "
            + "or sigmas). Leave it out.",
            $"{option} はリンクの支障が互いに独立であることを前提としますが、この災害では複数のリンクが同時に止まります"
            + "（複数リンクにかかる区域、複数のイベント、ばらつき）。この指定を外してください。")
        : new(
            $"{option} counts routes of any time, so it cannot be combined with --within. Leave one of them out.",
            $"{option} は所要時間を問わず経路を数えるため、--within と同時には指定できません。どちらかを外してください。");

    private RiskSolution Solve(Question question, SettingValues settings, SolveOptions options, bool losses)
    {
        var name = settings.Get(MethodSettings.Method);
        if (!IsClassical && (!GeneralMethods.Contains(name) || settings.IsGiven(MethodSettings.Detour)))
            throw Refusal(GeneralMethods.Contains(name) ? MethodSettings.Detour.Flag : $"{MethodSettings.Method.Flag} {name}");
        if (Study.Hazard is not null && settings.IsGiven(MethodSettings.Detour) && losses)
        {
            throw new InputException(
                "--detour gives each pair roads of its own, so a disaster's losses and zones cannot be told. Use --within instead.",
                "--detour はペアごとに対象の道路が異なるため、災害の損失分布や区域の効果を求められません。代わりに --within を使ってください。");
        }

        var disaster = Study.DisasterOf(question.Problem);
        if (name == GuaranteedMethod.Name && disaster.Fields.Count > 0)
            throw Unproven();
        var answer = new RiskMethod
        {
            Proves = name != MonteCarloMethod.Name,
            Independent = MethodCatalog.Method(settings, Study),
            LimitsWork = !settings.IsGiven(MethodSettings.Samples),
            WantsLosses = losses && Study.Hazard is not null,
        }.Solve(question, disaster, options);
        return name == GuaranteedMethod.Name && answer.Solution.Network.Basis == Basis.Sampled ? throw Unproven() : answer;
    }

    private InputException Unproven() => new(
        new Phrase("--method guaranteed cannot prove this: ", "--method guaranteed では証明できません。")
        + (Limit is null || Disaster.Fields.Count > 0
            ? new Phrase("links fail together in too many ways", "リンクが同時に止まる場合の数が多すぎます")
            : new("there are too many routes within the limit", "上限以内の経路が多すぎます"))
        + new Phrase(". Use --method auto, which samples where it must.", "。必要なときに標本推定を行う --method auto を使ってください。"));

    private Phrase? Beyond() => (Numerals.Count(BeyondLimit), Limit!.Words) switch
    {
        _ when BeyondLimit == 0 => null,
        var (count, limit) when HasFacilities => new(
            $"Places that reach no facility {limit.English} even when no road fails: {count}. They are counted apart, and "
            + "their reliability is empty.",
            $"支障がなくても{limit.Japanese}に施設へ着けない {count} 地点は別に数え、信頼度は空欄とします。"),
        var (count, limit) => new(
            $"Pairs that are not {limit.English} even when no road fails: {count}. Their reliability is 0.",
            $"支障がなくても{limit.Japanese}に着けない {count} ODペアの信頼度は 0 です。"),
    };
}
