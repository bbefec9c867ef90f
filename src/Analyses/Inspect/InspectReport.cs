using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Running;
using RoadRel.Export.Reports;
using RoadRel.Export.Tables;

namespace RoadRel.Analyses.Inspect;

/// <summary>The page that <c>inspect</c> writes: the problems on a map, and then how the files were understood.</summary>
internal static class InspectReport
{
    private const int MostFields = 30;
    private const int Rows = 10;
    private const int MostOnMap = 2000;

    public static Phrase Title { get; } = new("Inspection of the inputs", "入力データの点検");

    public static void Write(AnalysisContext context, Inspection inspection, InspectLayers layers)
    {
        var report = new Report(Title, context.Language, inspection.Size);
        report.Premise(new(
            "This page shows how the files were read and joined. It computes no reliability.", "ファイルの読み込みと結合の結果を示します。信頼度は計算していません。"));
        AddProblems(report, inspection, layers);
        report.Closures(inspection.Scenario, layers.Ground);
        if (inspection.Sources.Remarks.Count > 0)
            report.Heading(new("What was taken and assumed", "読み方と仮定")).List(inspection.Sources.Remarks);
        if (inspection.Exposures is { } exposures)
            report.Heading(Exposures.Title).Table(exposures.Totals);
        else if (inspection.IsRated)
            report.Heading(InspectSummary.CoverageTitle).Table(inspection.Coverage);
        foreach (var (_, title, routes) in inspection.Unmatched.Where(side => side.Routes.Count > 0))
            report.Subheading(InspectSummary.Counted(title, routes.Count)).Table(Inspection.Routes(routes.Take(Rows)));
        if (inspection.Areas is { } areas)
        {
            var emptiest = Enumerable.Range(0, areas.Count).OrderBy(area => (long?)areas["places"].Value(area)).Take(Rows);
            report.Heading(InspectSummary.Counted(new("Areas", "地域"), areas.Count))
                .Paragraph(new("Those with the fewest places. areas.csv holds all.", "地点の少ない順に示します。全地域は areas.csv にあります。"))
                .Table(areas, emptiest);
        }

        report.Heading(InspectSummary.Counted(new("Components", "連結成分"), inspection.Parts.All.Count))
            .Table(inspection.Components, Enumerable.Range(0, Math.Min(Rows, inspection.Parts.All.Count)))
            .Heading(InspectSummary.FilesTitle).Table(inspection.Files);
        if (InspectSummary.FieldsUsed(inspection) is { } used)
            report.Paragraph(used);
        var layouts = inspection.Study.Files.Where(file => file.Fields.Count > 0)
            .GroupBy(file => string.Join(", ", file.Fields.Take(MostFields)) + (file.Fields.Count > MostFields ? ", … (summary.json)" : ""),
                file => file.Name);
        report.Subheading(new("Fields of each file", "各ファイルの属性"))
            .List(layouts.Select(same => Phrase.Verbatim($"{string.Join(", ", same)}: {same.Key}")))
            .Inputs(context.Warnings, context.Options).Write(context.Folder);
    }

    private static void AddProblems(Report report, Inspection inspection, InspectLayers layers)
    {
        var byKind = Enumerable.Range(0, inspection.Spots.Count).GroupBy(spot => inspection.Spots[spot].Kind).ToList();
        var shown = layers.Problems with { Subset = [.. byKind.SelectMany(spots => spots.Take(MostOnMap))] };
        report.Heading(InspectSummary.ProblemsTitle);
        if (byKind.Count == 0)
            report.Paragraph(InspectSummary.NoProblems);
        else
            report.Table(inspection.ProblemCounts);
        if (inspection.Scenario.Network.HasCoordinates)
            report.Map([shown, .. layers.Ground]);
        if (shown.HasShapes && byKind.Any(spots => spots.Count() > MostOnMap))
        {
            report.Paragraph(new(
                $"This map shows the first {MostOnMap:N0} of each kind; map.qgs shows all.",
                $"この地図は種類ごとに {MostOnMap:N0} 件までを示します。全件は map.qgs にあります。"));
        }

        if (shown.HasShapes)
            report.Paragraph(new("Click a row to see it on the map.", "行をクリックすると地図に表示します。"));
        foreach (var spots in byKind)
        {
            report.Subheading(InspectSummary.Counted(spots.Key.Label, spots.Count()))
                .Table(Filled(shown.Table, [.. spots.Take(Rows)]), spots.Take(Rows), shown.HasShapes ? shown : null);
        }
    }

    private static Table Filled(Table problems, IReadOnlyList<int> rows) => new(
        problems.Count,
        [.. problems.Columns.OrderBy(column => column.Name is not ("name" or "near"))
            .Where(column => column.Name != "kind" && rows.Any(row => column.Value(row) is not (null or "")))]);
}
