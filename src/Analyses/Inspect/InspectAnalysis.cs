using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Export.Layers;
using RoadRel.Export.Qgis;
using RoadRel.Export.Tables;

namespace RoadRel.Analyses.Inspect;

/// <summary>Shows what was read and how it was joined, and computes no reliability.</summary>
internal sealed class InspectAnalysis : IAnalysis
{
    // About the width of a wide road: a dead end that stops nearer than this was probably meant to join.
    private const double NearMissMetres = 20;

    public string Name => "inspect";

    public Phrase Description => new(
        "Show what was read and how it was joined, with the problems on a map.", "読み込んだ内容と結合の結果を示し、要確認の箇所を地図にします。");

    public IReadOnlyList<Example> Examples =>
    [
        new(new("Check a project before running it", "計算の前にプロジェクトを点検する"), "sample/roadrel.toml --out check"),
        new(new("Look at road lines alone", "道路データだけを点検する"), "--roads roads.zip --out check"),
        new(
            new("See how well the census joins", "センサスがどれだけ結合できるかを見る"),
            "--roads roads.shp --census kasyo40.csv --municipalities N03.geojson --out check"),
    ];

    public IReadOnlyList<Setting> Settings => InputSettings.All;

    public void Run(AnalysisContext context)
    {
        var study = InputSettings.Load(context, InputSettings.Options(context));
        context.Stage(new("Looking for problems", "要確認の箇所を検出"));
        var inspection = new Inspection(study, Math.Max(NearMissMetres, 2 * context.Get(RoadSettings.Snap)));
        if (!inspection.IsRated)
        {
            context.Warn(new(
                "No road has a figure yet. A run needs --census, --reliability-field, --congestion-field or --survival-per-km.",
                "信頼度のもとになる値がまだありません。計算には --census、--reliability-field、--congestion-field、--survival-per-km のいずれかが必要です。"));
        }

        context.Stage(new("Writing the results", "結果を書き出し"));
        Write(context, inspection);
        ClosureResults.Write(context, study.Scenario);
        InspectSummary.Record(context.Summary, inspection);
        InspectSummary.Say(context, inspection);
    }

    private static void Write(AnalysisContext context, Inspection inspection)
    {
        var layers = new InspectLayers(inspection);
        Parallel.Invoke(
            context.Parallel,
            () => WriteMaps(context, inspection, layers),
            () => InspectReport.Write(context, inspection, layers),
            () => CsvFile.Write(context.PathOf("problems.csv"), inspection.Problems));
        if (inspection.Areas is { } areas)
            CsvFile.Write(context.PathOf(AreaTotals.FileName), areas);
        if (inspection.Exposures is { } exposures)
            CsvFile.Write(context.PathOf("exposure.csv"), exposures.Links);
        if (inspection.Study.Census is null)
            return;
        var routes = Table.Of(inspection.Unmatched.SelectMany(side => side.Routes.Select(route => (side.Side, Route: route))))
            .Text("only_in", new("Only in", "ある側"), entry => entry.Side);
        CsvFile.Write(context.PathOf("unmatched-routes.csv"), Inspection.Routes(routes, entry => entry.Route));
    }

    // Scripts can count on problems.geojson: without coordinates its features have no geometry.
    private static void WriteMaps(AnalysisContext context, Inspection inspection, InspectLayers layers)
    {
        if (inspection.Scenario.Network.HasCoordinates)
            MapFiles.Write(context.Folder, InspectReport.Title, [layers.Problems, .. layers.Ground], context.Language, context.Parallel);
        if (!layers.Problems.HasShapes)
            GeoJsonFile.Write(context.PathOf("problems.geojson"), layers.Problems);
    }
}
