using RoadRel.Analyses.Disasters;
using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Export.Qgis;
using RoadRel.Export.Tables;
using RoadRel.Studies;

namespace RoadRel.Analyses.Run;

/// <summary>A study with its results, and their membership curves if the links are fuzzy.</summary>
internal sealed record SolvedStudy(LoadedStudy Loaded, RunResults Results, FuzzyResults? Fuzzy);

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
            new("Join road lines to the traffic census", "道路データに道路交通センサスを結合する"),
            "--roads roads.shp --census kasyo40.csv --places offices.csv --out out"),
        new(
            new("Without traffic data, give each kilometre the same chance", "交通データなしで、1 km ごとに同じ確率を与える"),
            "--roads roads.geojson --survival-per-km 0.99 --out out"),
        new(new("Count only trips that take at most 1.5 times as long as usual", "平常時の 1.5 倍以内で着ける場合だけを数える"),
            "sample/roadrel.toml --within 1.5 --out within"),
        new(new("Ask what closing two links would do", "2 本のリンクを通行止めにした場合を調べる"), "roadrel.toml --close ID1,ID2 --out closed"),
    ];

    public IReadOnlyList<Setting> Settings => [.. InputSettings.All, .. TimeLimit.Settings, .. MethodSettings.All, .. FuzzySettings.All];

    public static LoadedStudy Load(AnalysisContext context) =>
        InputSettings.Load(context, TimeLimit.Needs(context.Settings, new() { Fields = FuzzySettings.Fields(context.Settings) }));

    public static SolvedStudy Solve(AnalysisContext context, LoadedStudy loaded)
    {
        var inquiry = Inquiry.Of(context, loaded);
        var fuzzyLinks = FuzzySettings.Links(context.Settings, inquiry);
        var results = Results(context, inquiry);
        return new(loaded, results, fuzzyLinks is null ? null : FuzzyStage.Solve(context, loaded.Study, fuzzyLinks, results.Solution));
    }

    public static void Write(AnalysisContext context, SolvedStudy solved)
    {
        var (_, results, fuzzy) = solved;
        Write(context, results, fuzzy);
        RunSummary.Record(context.Summary, results);
        context.Summary["fails_by"] = Meaning.Cause(results.Study, context.Options);
        RunSummary.Say(context, results);
        if (fuzzy is not null)
            FuzzyStage.Publish(context, fuzzy);
    }

    public void Run(AnalysisContext context) => Write(context, Solve(context, Load(context)));

    private static RunResults Results(AnalysisContext context, Inquiry inquiry)
    {
        var options = MethodCatalog.Options(context.Settings, context.Stage(new("Computing reliability", "信頼度を計算")), context.Cancellation);
        var answer = inquiry.Solve(context.Settings, inquiry.Limit is null ? options : options.Part(0, 0.85));
        var connected = inquiry.Limit is null ? null : inquiry.Connected(context.Settings, options.Part(0.85, 1));
        foreach (var warning in answer.Solution.Warnings)
            context.Warn(warning);
        return new(inquiry, answer, connected) { SlowTrips = SlowTripNote.Of(context, inquiry) };
    }

    private static void Write(AnalysisContext context, RunResults results, FuzzyResults? fuzzy)
    {
        context.Stage(new("Writing the results", "結果を書き出し"));
        var layers = new RunLayers(results);
        Parallel.Invoke(
            context.Parallel,
            () => MapFiles.Write(context.Folder, RunReport.TitleOf(results), layers.All, context.Language),
            () => new RunReport(results, layers, context.Language)
                .Write(context.Folder, context.Warnings, context.Options, report => fuzzy?.AddTo(report)),
            () => CsvFile.Write(context.PathOf("links.csv"), results.Links),
            () => CsvFile.Write(context.PathOf("od.csv"), results.Pairs),
            () => CsvFile.Write(context.PathOf("places.csv"), results.Places));
        if (results.Disaster is not { } disaster)
            return;
        CsvFile.Write(context.PathOf(ZoneResults.FileName), disaster.ZoneTable);
        CsvFile.Write(context.PathOf(LossResults.FileName), disaster.Losses.Table);
    }
}
