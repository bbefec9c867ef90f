using System.Text.Json.Nodes;
using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Export.Qgis;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Studies;
using RoadRel.Studies.Building;
using RoadRel.Studies.Traffic;

namespace RoadRel.Analyses.Appraise;

/// <summary>What each project is worth, and which set of them is best.</summary>
internal sealed class AppraiseAnalysis : IAnalysis
{
    private const int RowsOnScreen = 10;

    private static readonly Setting<string> Method =
        Setting.Choice("method", new("How to compute.", "計算方法。"), Solver.AutoName, Solver.ProofName, Solver.SamplesName);

    private static readonly Setting<double> Tolerance = Setting.Number("tolerance", "WIDTH", new(
        "Where figures are proven, the widest acceptable gap between their bounds.", "保証区間を求める場合の、上限値と下限値の差の許容幅。"), 1e-9,
            Allowed.Probability);

    public string Name => "appraise";

    public Phrase Description => new(
        "Find what each project is worth, and the best set within a budget.", "事業ごとの効果と費用便益比、予算内で最善の組合せを求めます。");

    public IReadOnlyList<Example> Examples =>
    [
        new(new("Rank projects, and choose within a budget", "事業に順位を付け、予算内で選ぶ"), "sample/projects.toml --budget 1e9 --out worth"),
        new(new("Have works proposed against a hazard", "ハザードに対する対策の候補を作らせる"),
            "sample/disaster.toml --cost-per-km 5e8 --budget 2e9 --out proposed"),
        new(new("Value the minutes that a bypass saves", "バイパスの時間短縮を金額にする"),
            "roadrel.toml --projects bypass.geojson --trips-per-day 50000 --value-per-minute 40"),
    ];

    public IReadOnlyList<Setting> Settings =>
    [
        .. InputSettings.All, .. ServiceSettings.All.Except([ServiceSettings.Detour]), .. AppraiseSettings.All, Method, Tolerance,
        MethodSettings.Seed,
    ];

    public void Run(AnalysisContext context)
    {
        var options = new SolveOptions
        {
            Tolerance = context.Get(Tolerance),
            Seed = (ulong)context.Get(MethodSettings.Seed),
            Threads = context.Threads,
            Cancellation = context.Cancellation,
        };
        var isGiven = context.Get(ChangeSettings.Projects).Count > 0;
        var (study, plans) = Load(context, isGiven, options);
        var progress = context.Stage(new("Appraising the projects", "事業の効果を計算"));
        var solver = new PlanSolver(plans, context.Get(Method), context.Get(AppraiseSettings.Samples), options);
        var minutes = MinutesOf(context, study, plans, options);
        var valuation = new Valuation(plans, solver, minutes, ValuesOf(context, study));
        var appraisal = new Appraisal(study, plans, valuation, context.Get(AppraiseSettings.Budget), progress)
        {
            IsInYen = isGiven || context.Settings.IsGiven(AppraiseSettings.CostPerKm),
        };
        Write(context, appraisal, solver);
    }

    private static (Study Study, ProjectPlans Plans) Load(AnalysisContext context, bool isGiven, SolveOptions options)
    {
        var inputs = InputSettings.Options(context);
        if (!isGiven && inputs.Hazards is null)
        {
            throw new InputException(
                "appraise needs --projects, or a --hazard against which it can propose works.",
                "appraise には --projects か、対策の候補を作るための --hazard が必要です。");
        }

        var study = ChangeSettings.WithClosures(context, InputSettings.UnchangedTrips(context, inputs));
        if (!context.Settings.IsGiven(AppraiseSettings.TripsPerDay) && study.Scenario.Limit is null)
            InputSettings.RequireFailures(study);
        if (isGiven)
        {
            context.Unused(new("each of the --projects has its own cost.", "事業費は --projects の値を使います。"), AppraiseSettings.CostPerKm);
            return ChangeSettings.ReadProjects(context, study);
        }

        context.Stage(new("Proposing works", "対策の候補を作成"));
        var (works, note) = ProposedWorks.Of(study, context.Get(AppraiseSettings.CostPerKm), context.Language, options);
        if (works.Count == 0)
            context.Warn(new("The hazard closes no road, so there is nothing to propose.", "ハザードで通れなくなる道路がないため、対策の候補はありません。"));
        context.Remarks = [.. context.Remarks, note];
        return (study with { Remarks = [.. study.Remarks, note] }, new(study, works));
    }

    private static DrivenMinutes? MinutesOf(AnalysisContext context, Study study, ProjectPlans plans, SolveOptions options)
    {
        if (context.Get(AppraiseSettings.TripsPerDay) is not { } trips)
            return null;
        if (study.Scenario.Times.Arcs.Unit is TimeUnit.Km or TimeUnit.Links)
        {
            throw context.Settings.Find(AppraiseSettings.TripsPerDay)!.Error(new(
                "needs speeds, and the roads have none. Give --speed, --speed-field, --time-field or --census.",
                "には速度が必要ですが、道路に速度のデータがありません。--speed、--speed-field、--time-field、--census のいずれかを指定してください。"));
        }

        foreach (var warning in plans.With([]).Times.Arcs.Warnings)
            context.Warn(warning);
        return new(study, plans, trips, options);
    }

    private static UnitValues ValuesOf(AnalysisContext context, Study study)
    {
        var countsDays = Valuation.CountsPersonDays(study.Scenario);
        var countsMinutes = context.Settings.IsGiven(AppraiseSettings.TripsPerDay);
        if (!countsDays)
        {
            context.Unused(
                new("person-days need --facilities, a hazard with --return-period or rated events, and --event-days.",
                    "孤立の人日を求めるには、--facilities、ハザードの頻度（--return-period かイベントの表）、--event-days が必要です。"),
                AppraiseSettings.ValuePerDay);
        }

        if (!countsMinutes)
            context.Unused(new("minutes need --trips-per-day.", "時間短縮を求めるには --trips-per-day が必要です。"), AppraiseSettings.ValuePerMinute);
        var values = new UnitValues(
            countsDays ? context.Get(AppraiseSettings.ValuePerDay) : null,
            countsMinutes ? context.Get(AppraiseSettings.ValuePerMinute) : null,
            AppraiseSettings.PresentValueOfOne(context.Settings));
        if ((values.PerDay ?? values.PerMinute) is null)
            context.Unused(new("no benefit has a value.", "金額に換算する便益がありません。"), AppraiseSettings.Discount, AppraiseSettings.Years);
        return values;
    }

    private static void Write(AnalysisContext context, Appraisal appraisal, PlanSolver solver)
    {
        context.Stage(new("Writing the results", "結果を書き出し"));
        var tables = new AppraiseTables(appraisal, context.Language);
        var report = new AppraiseReport(context, appraisal, tables, solver);
        CsvFile.Write(context.PathOf("projects.csv"), tables.Projects);
        if (appraisal.Plan is not null)
            CsvFile.Write(context.PathOf("budgets.csv"), tables.Budgets);
        if (tables.Areas is { } areas)
            CsvFile.Write(context.PathOf(AreaTotals.FileName), areas);
        if (appraisal.Study.Scenario.Network.HasCoordinates)
            MapFiles.Write(context.Folder, AppraiseReport.Title, tables.Layers, context.Language, context.Parallel);
        report.Write();

        var findings = new AppraiseFindings(appraisal);
        Record(context.Summary, appraisal, findings);
        if (solver.Samples is { } samples)
            context.Summary["samples"] = samples;
        ClosureResults.Write(context, appraisal.Study.Scenario);
        foreach (var sentence in findings.Sentences().Concat(appraisal.Study.Remarks))
            context.Say(sentence);
        if (tables.Projects.Count > 0)
        {
            context.Say(AppraiseReport.RankingTitle, report.Ranking()
                .Pick([.. Enumerable.Range(0, Math.Min(RowsOnScreen, tables.Projects.Count))]));
        }
    }

    private static void Record(JsonObject summary, Appraisal appraisal, AppraiseFindings findings)
    {
        var best = appraisal.Plan?.Best;
        summary["spent"] = best?.Cost;
        summary["gain"] = best is null ? null : new JsonObject
        {
            ["value"] = best.Gain.Value,
            ["lower"] = best.Gain.Lower,
            ["upper"] = best.Gain.Upper,
            ["basis"] = best.Gain.Basis.Name(),
        };
        summary["optimal"] = best is null ? null : appraisal.IsOptimal;
        summary["chosen_by"] = appraisal.Valuation.Criterion switch
        {
            Criterion.Benefit => "benefit",
            Criterion.PersonDays => "person_days_saved",
            _ => "gain",
        };
        summary["person_days_saved"] = best?.PersonDays?.Value;
        summary["minutes_saved"] = best?.Minutes;
        summary["benefit"] = best?.Benefit;
        summary["bc_ratio"] = best is null ? null : appraisal.BenefitOverCost(best);
        summary["better_than_list_by"] = findings.Advantage();
        summary["cost_unit"] = appraisal.IsInYen ? "yen" : "km";
    }
}
