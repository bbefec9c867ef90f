using System.Text.Json.Nodes;
using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Disasters;
using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Run;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Export.Qgis;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Investment;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.TravelTime;
using RoadRel.Studies;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Invest;

/// <summary>Roads, costs and a budget in; the links to strengthen, and what that gains, out.</summary>
internal sealed class InvestAnalysis : IAnalysis
{
    private const int LinksShown = 8;
    private const double UsualPenaltyRatio = 10;

    public string Name => "invest";

    public Phrase Description => new("Find the best use of a budget on strengthening roads.", "予算をどの道路の強化に使うのが最も効果的かを求めます。");

    public IReadOnlyList<Example> Examples =>
    [
        new(new("With a cost for each road", "道路ごとの費用を使う"), "sample/roadrel.toml --cost-field cost --budget 1000 --out plan"),
        new(new("Choose the 50 km that help most", "効果の大きい 50 km を選ぶ"),
            "--roads roads.shp --census kasyo40.csv --places offices.csv --budget 50 --out plan"),
        new(new("Save travel time", "総走行時間を減らす"), "roadrel.toml --budget 50 --objective travel-time --out plan"),
    ];

    public IReadOnlyList<Setting> Settings => [.. InputSettings.All, .. InvestSettings.All, .. TrafficSettings.All];

    public void Run(AnalysisContext context)
    {
        var budget = context.Settings.Require(InvestSettings.Budget);
        var objective = context.Get(InvestSettings.Objective);
        var study = InputSettings.LoadTrips(context, InvestSettings.StudyOptions(context));
        var purchases = InvestSettings.PurchasesOf(context, study, new(study.Scenario));
        var upgrades = purchases.Upgrades;

        var options = MethodSettings.Options(context) with { Progress = context.Stage(new("Searching for a plan", "投資計画を探索")) };
        var connected = purchases.Performance(options);
        var notes = new List<Phrase>();
        var performance = objective == Objective.Connected ? (IPerformance)connected : Traffic(context, study, upgrades, options, notes);
        var plans = InvestmentPlans.Find(upgrades, performance, budget, options);
        var improved = upgrades.Reliabilities(plans.Chosen.Shares);
        var results = new InvestResults(
            study, purchases, objective, plans, performance.GainOf(improved), connected.Before, connected.Solve(improved),
            InvestSettings.IsInKm(context, study.Scenario));
        foreach (var warning in results.Before.Warnings.Concat(results.After.Warnings))
            context.Warn(warning);

        var lists = new PlanLists(results, context.Language);
        Write(context, results, lists, notes);
        Record(context.Summary, results);
        Say(context, results, lists);
    }

    private static TrafficPerformance Traffic(
        AnalysisContext context, Study study, Upgrades upgrades, SolveOptions options, List<Phrase> notes)
    {
        var setup = TrafficSettings.AtCentres(context, study.Scenario);
        TrafficSettings.Record(context, setup);
        var evaluator = new StateEvaluator(setup.Problem, TravelTimeMethod.SampledGap, context.Cancellation);
        DemandCheck.Verify(context.Warn, setup, evaluator.UsualFlows, evaluator.UsualGivenUp);
        notes.AddRange([setup.Model, .. setup.Derivation]);
        Func<StateOutcome, double> measure = outcome => outcome.ServedDemand;
        if (context.Get(InvestSettings.Objective) == Objective.TravelTime)
        {
            // Without a penalty, cutting a town off would save time.
            var penalty = context.Get(InvestSettings.Penalty)
                ?? (UsualPenaltyRatio * evaluator.Usual.Times.Where(double.IsFinite).DefaultIfEmpty(1).Max());
            measure = outcome => -outcome.TotalTime - (penalty * (setup.Demand - outcome.ServedDemand));
            context.Summary["penalty"] = penalty;
            notes.Add(setup.WithUnit($"Each trip that is not made counts as a time of {Numerals.Number(penalty)}",
                $"実現しないトリップ 1 つに課す時間は {Numerals.Number(penalty)}"));
            context.Say(notes[^1]);
        }

        return new(evaluator, measure, upgrades, context.Get(InvestSettings.States), options);
    }

    // links.csv and places.csv are the improved network, ready to be given to run.
    private static void Write(AnalysisContext context, InvestResults results, PlanLists lists, List<Phrase> notes)
    {
        var report = new InvestReport(results, lists);
        context.Stage(new("Writing the results", "結果を書き出し"));
        (string Name, Table Table)[] tables =
        [
            ("plan.csv", results.Plan), ("budgets.csv", results.Budgets), ("od.csv", results.Pairs),
            ("links.csv", results.Links), ("places.csv", StudyTables.Sites(results.Scenario, report.Places)),
        ];
        foreach (var (name, table) in tables)
            CsvFile.Write(context.PathOf(name), table);
        ClosureResults.Write(context, results.Scenario);
        if (report.Areas is { } areas)
            CsvFile.Write(context.PathOf(AreaTotals.FileName), areas);
        if (lists.Stretches is { } stretches)
            CsvFile.Write(context.PathOf(ZoneResults.FileName), stretches.Table);
        if (results.Scenario.Network.HasCoordinates)
            MapFiles.Write(context.Folder, InvestReport.Title, report.Layers, context.Language, context.Parallel);
        report.Write(context.Folder, context.Language, notes, context.Warnings, context.Options);
    }

    private static void Record(JsonObject summary, InvestResults results)
    {
        (summary["budget"], summary["spent"], summary["links_improved"]) =
            (results.Plans.Chosen.Budget, results.Spent, results.Funded.Count);
        (summary["objective_before"], summary["objective_after"]) =
            (results.Stated(results.Baseline), results.Stated(results.Plans.Chosen.Value));
        var (value, lower, upper, basis) = results.Gain;
        summary["gain"] = new JsonObject { ["value"] = value, ["lower"] = lower, ["upper"] = upper, ["basis"] = basis.Name() };
        summary["gain_by_importance"] = results.Plans.ByImportance - results.Baseline;
        summary["network_reliability_before"] = RunSummary.Json(results.Before.Network);
        summary["network_reliability_after"] = RunSummary.Json(results.After.Network);
        if (results.Isolation is var (before, after))
            (summary["expected_isolated_before"], summary["expected_isolated_after"]) = (before.Json, after.Json);
    }

    private static void Say(AnalysisContext context, InvestResults results, PlanLists lists)
    {
        foreach (var finding in results.Findings)
            context.Say(finding);
        context.Say(new(
            "invest may fund a part of a link. For whole works, with a price and a benefit each, roadrel appraise is the better choice.",
            "invest はリンクの一部だけに投資することがあります。事業単位で事業費と便益を比べるには、roadrel appraise が適しています。"));
        if (results.Funded.Count > 0)
        {
            context.Say(
                new("The largest investments", "投資額の大きい箇所"),
                lists.Largest.Select(lists.Largest.Columns.Select(column => column.Name).Except(["cost"]))
                    .Pick([.. Enumerable.Range(0, Math.Min(LinksShown, lists.Largest.Count))]));
        }
    }
}
