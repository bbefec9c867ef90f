using System.Text.Json.Nodes;
using RoadRel.Analyses.Run;
using RoadRel.Analyses.Running;
using RoadRel.Export.Tables;

namespace RoadRel.Analyses.Inspect;

/// <summary>An inspection in brief: for programs in <c>summary.json</c>, and for people on the screen.</summary>
internal static class InspectSummary
{
    private const int FilesShown = 12;
    private const int RoutesShown = 5;
    private const int ComponentsRecorded = 20;

    public static Phrase FilesTitle { get; } = new("Files read", "読み込んだファイル");

    public static Phrase CoverageTitle { get; } = new("Where the figures come from", "データの出所");

    public static Phrase ProblemsTitle { get; } = new("Problems", "要確認の箇所");

    public static Phrase NoProblems { get; } = new("No problems were found.", "要確認の箇所はありません。");

    public static Phrase Counted(Phrase title, int count) =>
        title + new Phrase($" ({Numerals.Count(count)})", $"（{Numerals.Count(count)} 件）");

    /// <summary>The fields as the options that would name them; null if none was used.</summary>
    public static Phrase? FieldsUsed(Inspection inspection) => inspection.Study.FieldsUsed.Count == 0 ? null
        : new Phrase("Fields used: ", "使用した属性: ")
            + Phrase.Verbatim(string.Join(", ", Fields(inspection).Select(use => $"--{use.Key} {use.Value}")));

    public static void Record(JsonObject summary, Inspection inspection)
    {
        var files = Json(inspection.Files, inspection.Files.Count);
        foreach (var (entry, file) in files.Zip(inspection.Study.Files))
            entry!["fields"] = Json(file.Fields);
        summary["files"] = files;
        summary["fields_used"] = new JsonObject(
            Fields(inspection).Select(use => KeyValuePair.Create(use.Key.Replace('-', '_'), (JsonNode?)use.Value)));
        summary["counts"] = new JsonObject
        {
            ["components"] = inspection.Parts.All.Count,
            ["links"] = inspection.Scenario.Network.Links.Count,
            ["nodes"] = inspection.Scenario.Network.Junctions.Count,
            ["places"] = inspection.Scenario.Demand.Sites.Count,
        };
        RunSummary.Record(summary, inspection.Sources);
        summary["components"] = Json(inspection.Components, ComponentsRecorded);
        summary["problems"] = new JsonObject(ProblemKind.All.Select(kind =>
            KeyValuePair.Create(kind.Name, (JsonNode?)inspection.Spots.Count(spot => spot.Kind == kind))));
        if (inspection.Exposures?.Totals is { } hazards)
            summary["hazards"] = Json(hazards, hazards.Count);
        if (inspection.Study.Census is not { } census)
            return;
        summary["census"] = new JsonObject
        {
            ["unmatched_routes"] = new JsonObject(inspection.Unmatched.Select(side =>
                KeyValuePair.Create(side.Side, (JsonNode?)Json(Inspection.Routes(side.Routes), side.Routes.Count)))),
            ["unknown_sections"] = Json(census.UnknownSections),
            ["unplaced_closures"] = Json(census.UnplacedClosures.Select(row => row.Id)),
        };
    }

    public static void Say(AnalysisContext context, Inspection inspection)
    {
        // One file for each option first, so that a folder of roads does not crowd out the census and the places.
        var files = inspection.Study.Files.Index().GroupBy(file => file.Item.Input, file => file.Index)
            .SelectMany(option => option.Index()).OrderBy(file => file.Index).Take(FilesShown).Select(file => file.Item).Order();
        context.Say(Counted(FilesTitle, inspection.Files.Count), inspection.Files.Pick([.. files]));
        if (FieldsUsed(inspection) is { } used)
            context.Say(used);
        foreach (var line in inspection.Sources.Remarks.Prepend(inspection.Size))
            context.Say(line);
        if (inspection.Exposures is { } exposures)
            context.Say(Exposures.Title, exposures.Totals);
        else if (inspection.IsRated)
            context.Say(CoverageTitle, inspection.Coverage);
        foreach (var (_, title, routes) in inspection.Unmatched.Where(side => side.Routes.Count > 0))
            context.Say(Counted(title, routes.Count), Inspection.Routes(routes.Take(RoutesShown)));
        if (inspection.Spots.Count == 0)
            context.Say(NoProblems);
        else
            context.Say(ProblemsTitle, inspection.ProblemCounts);
    }

    private static IEnumerable<KeyValuePair<string, string>> Fields(Inspection inspection) =>
        inspection.Study.FieldsUsed.Select(use => KeyValuePair.Create($"{use.Key}-field", use.Value))
            .OrderBy(use => use.Key, StringComparer.Ordinal);

    private static JsonArray Json(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    private static JsonArray Json(Table table, int mostRows) =>
    [
        .. Enumerable.Range(0, Math.Min(table.Count, mostRows)).Select(row => new JsonObject(table.Columns.Select(column =>
            KeyValuePair.Create(column.Name, column.Value(row) switch
            {
                double real => (JsonNode?)real,
                long integer => (JsonNode?)integer,
                var text => (JsonNode?)(string?)text,
            })))),
    ];
}
