using System.Text.Json.Nodes;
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
        var (oldFolder, newFolder) = (context.Settings.Require(Old), context.Settings.Require(New));
        var (old, @new) = (Read(oldFolder, context), Read(newFolder, context));
        var comparison = new Comparison(old.Run, old.Pairs, @new.Run, @new.Pairs);
        if (!old.Run.Links.IntersectBy(@new.Run.Links.Select(link => link.Id), link => link.Id).Any())
            context.Warn(new("The two runs have no link in common. Are they of the same roads?", "2 つの結果に共通のリンクがありません。同じ道路の結果か確認してください。"));

        if (old.Summary["options"]?["within"]?.ToString() != @new.Summary["options"]?["within"]?.ToString())
        {
            context.Warn(new(
                "The two runs have different limits on time (--within), so part of the change is one of what counts as connected.",
                "2 つの結果は時間の上限（--within）が異なるため、変化には到達とみなす条件の違いが含まれます。"));
        }

        context.Stage(new("Writing the results", "結果を書き出し"));
        var layers = new ComparisonLayers(comparison);
        var report = new ComparisonReport(comparison, layers, old.Summary, @new.Summary);
        CsvFile.Write(context.PathOf("od-changes.csv"), layers.Pairs.Table);
        CsvFile.Write(context.PathOf("link-changes.csv"), layers.Links.Table);
        MapFiles.Write(context.Folder, ComparisonReport.Title, layers.All, context.Language);
        report.Write(context.Folder, Path.GetFileName(oldFolder), Path.GetFileName(newFolder), context.Language);
        Record(context.Summary, comparison);
        foreach (var (key, summary) in ((string[])["expected_isolated", "lost_share"])
            .SelectMany(key => new[] { (key, old.Summary), (key, @new.Summary) }))
        {
            if (summary[key] is { } figure)
                context.Summary[key + (summary == old.Summary ? "_old" : "_new")] = figure.DeepClone();
        }

        foreach (var finding in report.Findings)
            context.Say(finding);
        SayPairs(context, layers.LeadingPairs);
    }

    private (SavedRun Run, List<SavedPair> Pairs, JsonObject Summary) Read(string folder, AnalysisContext context)
    {
        (SavedRun, List<SavedPair>, JsonObject)? read = null;
        whileWhole(folder, () => read = (SavedRuns.Read(folder), SavedRuns.ReadPairs(folder), SummaryFile.Read(folder)!));
        context.NoteInputs(SavedRuns.FileNames.Select(name => Path.Combine(folder, name)));
        return read!.Value;
    }

    private static void Record(JsonObject summary, Comparison comparison)
    {
        static JsonObject Counts(IEnumerable<Change> changes, params Change[] kinds) =>
            new(kinds.Select(kind => KeyValuePair.Create(ComparisonLayers.Name(kind), (JsonNode?)changes.Count(change => change == kind))));
        summary["network_reliability_old"] = RunSummary.Json(comparison.Old.Network);
        summary["network_reliability_new"] = RunSummary.Json(comparison.New.Network);
        summary["pairs"] = Counts(comparison.Pairs.Select(pair => pair.Change), Change.Removed, Change.Added, Change.Fell, Change.Rose);
        summary["links"] = Counts(comparison.Links.Select(link => link.Change), Enum.GetValues<Change>());
    }

    private static void SayPairs(AnalysisContext context, Layer pairs)
    {
        var table = pairs.Table.Select("origin", "destination", "reliability_old", "reliability_new", "difference");
        if (pairs.Subset is [_, ..] rows)
            context.Say(pairs.Title, table.Pick([.. rows.Take(Rows)]));
    }
}
