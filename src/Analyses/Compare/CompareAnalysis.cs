using System.Text.Json.Nodes;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Run;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Saved;
using RoadRel.Analyses.Settings;
using RoadRel.Export.Layers;
using RoadRel.Export.Qgis;
using RoadRel.Export.Tables;

namespace RoadRel.Analyses.Compare;

/// <summary>What changed between two result folders of <c>run</c>.</summary>
/// <param name="whileWhole">Does a reading of a folder, and throws if a run changed the folder meanwhile.</param>
internal sealed class CompareAnalysis(Action<string, Action> whileWhole) : IAnalysis
{
    private const int Rows = 5;

    public static Setting<string?> Old { get; } = Setting.Path("old", "OLD", new("The results of an earlier run.", "変更前の run の結果フォルダー。"));

    public static Setting<string?> New { get; } = Setting.Path(
        "new", "NEW", new("The results of a later run, or of a what-if.", "変更後の run の結果フォルダー。"));

    public string Name => "compare";

    public Phrase Description => new(
        "Show which pairs and links changed between two result folders.", "2 つの結果フォルダーの間で変化した OD ペアとリンクを示します。");

    public IReadOnlyList<Example> Examples =>
    [
        new(new("See what closing roads does, after run --close ID --out closed", "run --close ID --out closed の後で、通行止めの影響を見る"),
            "out closed"),
        new(new("Compare a region of two batches", "2 つのバッチの同じ地域を比べる"), "japan-2015/40 japan-2021/40 --out fukuoka-changes"),
    ];

    public IReadOnlyList<Setting> Settings => [Old, New];

    public void Run(AnalysisContext context)
    {
        context.Stage(new("Reading the results", "結果を読み込み"));
        var comparison = new Comparison(Read(context.Settings.Require(Old), context), Read(context.Settings.Require(New), context));
        foreach (var warning in Mismatches.Of(comparison))
            context.Warn(warning);

        context.Stage(new("Writing the results", "結果を書き出し"));
        var layers = new ComparisonLayers(comparison);
        var report = new ComparisonReport(comparison, layers);
        CsvFile.Write(context.PathOf("od-changes.csv"), layers.Pairs.Table);
        CsvFile.Write(context.PathOf("link-changes.csv"), layers.Links.Table);
        if (layers.Areas is { } areas)
            CsvFile.Write(context.PathOf("area-changes.csv"), areas.Table);
        MapFiles.Write(context.Folder, ComparisonReport.Title, layers.All, context.Language);
        report.Write(context.Folder, context.Warnings, context.Language);
        Record(context.Summary, comparison);
        foreach (var finding in report.Findings)
            context.Say(finding);
        SayPairs(context, layers.LeadingPairs);
    }

    private ComparedRun Read(string folder, AnalysisContext context)
    {
        ComparedRun? run = null;
        whileWhole(folder, () => run = new(folder));
        context.NoteInputs(SavedRuns.FileNames.Select(name => Path.Combine(folder, name)));
        return run!;
    }

    private static void Record(JsonObject summary, Comparison comparison)
    {
        static JsonObject Counts(IEnumerable<Change> changes, params Change[] kinds) =>
            new(kinds.Select(kind => KeyValuePair.Create(ComparisonLayers.Name(kind), (JsonNode?)changes.Count(change => change == kind))));
        summary["network_reliability_old"] = RunSummary.Json(comparison.Old.Run.Network);
        summary["network_reliability_new"] = RunSummary.Json(comparison.New.Run.Network);
        summary["pairs"] = Counts(comparison.Pairs.Select(pair => pair.Change), Change.Removed, Change.Added, Change.Fell, Change.Rose);
        summary["links"] = Counts(comparison.Links.Select(link => link.Change), Enum.GetValues<Change>());
        foreach (var key in (string[])["expected_isolated", "lost_share"])
        {
            if (comparison.Old.Summary[key] is { } before)
                summary[key + "_old"] = before.DeepClone();
            if (comparison.New.Summary[key] is { } after)
                summary[key + "_new"] = after.DeepClone();
        }

        var (value, lower, upper, basis) = comparison.Network;
        summary["network_difference"] = new JsonObject
        {
            ["value"] = value,
            ["lower"] = basis == Basis.Heuristic ? null : lower,
            ["upper"] = basis == Basis.Heuristic ? null : upper,
            ["basis"] = basis.Name(),
        };
    }

    private static void SayPairs(AnalysisContext context, Layer pairs)
    {
        var table = pairs.Table.Select("origin", "destination", "reliability_old", "reliability_new", "difference");
        if (pairs.Subset is [_, ..] rows)
            context.Say(pairs.Title, table.Pick([.. rows.Take(Rows)]));
    }
}
