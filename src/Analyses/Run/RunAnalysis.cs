using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Disasters;
using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Saved;
using RoadRel.Analyses.Settings;
using RoadRel.Export.Qgis;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Classical.Fuzzy;
using RoadRel.Reliability.Solving;
using RoadRel.Studies;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Run;

/// <summary>The main job: roads and their figures in; the reliability of pairs, the importance of links and their maps out.</summary>
internal sealed class RunAnalysis : IAnalysis
{
    public string Name => "run";

    public Phrase Description => new(
        "Find how reliably places stay connected and which roads matter most, with maps and a report.",
        "地点間の連結信頼度と道路の重要度を求め、地図とレポートを作ります。");

    public IReadOnlyList<Example> Examples =>
    [
        new(new("Use a project file", "プロジェクトファイルを使う"), "sample/roadrel.toml --out out"),
        new(
            new("Answer by municipality, from the census and population cells", "センサスと人口メッシュから、市区町村ごとに求める"),
            "--roads kasyo40.csv --shapes roads.osm.pbf --areas N03.zip --places population.csv --out out"),
        new(
            new("Without traffic data, give each kilometre the same chance", "交通データなしで、1 km ごとに同じ確率を与える"),
            "--roads roads.geojson --survival-per-km 0.99 --out out"),
        new(new("Count only trips that take at most 1.5 times as long as usual", "平常時の 1.5 倍以内で着ける場合だけを数える"),
            "sample/roadrel.toml --within 1.5 --out within"),
        new(new("Ask what closing two links would do", "2 本のリンクを通行止めにした場合を調べる"), "roadrel.toml --close ID1,ID2 --out closed"),
    ];

    public IReadOnlyList<Setting> Settings => [.. InputSettings.All, .. ServiceSettings.All, .. MethodSettings.All, .. FuzzySettings.All];

    /// <summary>The study before any change.</summary>
    public static Study Load(AnalysisContext context)
    {
        var study = InputSettings.UnchangedTrips(context, InputSettings.Options(context, FuzzySettings.Fields(context.Settings)));
        MethodSettings.NameUnused(context);
        return study;
    }

    public static RunResults Solve(AnalysisContext context, Study study, ScenarioSolver solver)
    {
        var scenario = study.Scenario;
        var fuzzyLinks = FuzzySettings.Links(context.Settings, study, solver.Pose(scenario));
        var options = MethodSettings.Options(context) with { Progress = context.Stage(new("Computing reliability", "信頼度を計算")) };
        var answer = solver.Solve(scenario, scenario.Limit is null ? options : options.Part(0, 0.85));
        var connected = scenario.Limit is null ? null : solver.AnyRoute(scenario, options.Part(0.85, 1));
        foreach (var warning in answer.Solution.Warnings)
            context.Warn(warning);
        if (scenario.Hazard is not null && answer.Losses is null)
            context.Warn(MethodNotes.NoLosses);
        var byEvent = EventYear.Of(scenario)?.Events.Count > 1 ? context.Stage(new("Computing each event", "イベントごとに計算")) : null;
        var yearly = YearlyResults.Of(scenario, solver, answer.Solution, options with { Progress = byEvent });
        if (yearly?.Warning is { } falling)
            context.Warn(falling);
        return new(study, answer, connected)
        {
            Yearly = yearly,
            FindSections = () => SectionResults.Of(study, solver, answer.Solution, options with { Progress = null }),
            SlowTrips = SlowTripNote.Of(scenario, options.Seed),
            Fuzzy = fuzzyLinks is null ? null : Fuzzy(context, solver, scenario, fuzzyLinks, answer.Solution),
        };
    }

    public static void Write(AnalysisContext context, RunResults results)
    {
        WriteFiles(context, results);
        RunSummary.Record(context.Summary, results);
        context.Summary["fails_by"] = results.Scenario.Failures.Cause.Name();
        ClosureResults.Write(context, results.Scenario);
        RunSummary.Say(context, results);
        if (results.Yearly is { } yearly)
            WriteYearly(context, yearly);
        if (results.Fuzzy is not { } fuzzy)
            return;
        CsvFile.Write(context.PathOf(FuzzyResults.FileName), fuzzy.Table);
        context.Summary["fuzzy"] = fuzzy.Json(RunSummary.Json);
        context.Say(fuzzy.Sentence);
    }

    public void Run(AnalysisContext context)
    {
        var study = InputSettings.Changed(context, Load(context));
        Write(context, Solve(context, study, MethodSettings.Solver(context.Settings, study.Scenario.Network)));
    }

    private static void WriteYearly(AnalysisContext context, YearlyResults yearly)
    {
        CsvFile.Write(context.PathOf(YearlyResults.FileName), yearly.Table);
        if (yearly.Json is { } json)
            context.Summary["yearly"] = json;
        context.Say(yearly.Sentence);
    }

    private static FuzzyResults Fuzzy(AnalysisContext context, ScenarioSolver solver, Scenario scenario, FuzzyLinks links, Solution peak)
    {
        var options = MethodSettings.Options(context) with { Progress = context.Stage(new("Computing membership curves", "メンバーシップ関数を計算")) };
        var method = MethodCatalog.Method(solver.Choice, scenario.Service, scenario.NewLinks);
        var levels = links.Solve(method, solver.Pose(scenario).Question.Problem, peak, options);

        // Every level may warn of the same thing with other figures, so only the two extremes speak.
        foreach (var warning in levels[0].Low.Warnings.Concat(levels[0].High.Warnings).Except(peak.Warnings))
            context.Warn(Phrase.Verbatim($"{FuzzyResults.FileName}: ") + warning);
        return new(scenario, levels);
    }

    private static void WriteFiles(AnalysisContext context, RunResults results)
    {
        context.Stage(new("Writing the results", "結果を書き出し"));
        if (results.Sections is { } sections)
            CsvFile.Write(context.PathOf(SectionResults.FileName), sections.Table);
        if (results.Areas is { } areas)
            CsvFile.Write(context.PathOf(AreaTotals.FileName), areas.Table);
        var layers = new RunLayers(results);
        Parallel.Invoke(
            context.Parallel,
            () => MapFiles.Write(context.Folder, RunReport.TitleOf(results), layers.All, context.Language, context.Parallel),
            () => new RunReport(results, layers, context.Language).Write(context.Folder, context.Warnings, context.Options),
            () => CsvFile.Write(context.PathOf("links.csv"), results.WholeLinks.Of(results.Links)),
            () => CsvFile.Write(context.PathOf("od.csv"), results.Pairs),
            () => BatchFile.Write(context.Folder, results.Solution.Batches),
            () => CsvFile.Write(context.PathOf("places.csv"), StudyTables.Sites(results.Scenario, results.Places)));
        if (results.Disaster is not { } disaster)
            return;
        CsvFile.Write(context.PathOf(ZoneResults.FileName), disaster.ZoneTable);
        if (disaster.Losses is { } losses)
            CsvFile.Write(context.PathOf(LossResults.FileName), losses.Table);
    }
}
