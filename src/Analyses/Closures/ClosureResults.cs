using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using RoadRel.Analyses.Running;
using RoadRel.Export.Layers;
using RoadRel.Export.Reports;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Studies.Closures;
using RoadRel.Studies.Matching;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Roads;

namespace RoadRel.Analyses.Closures;

/// <summary>The closures and projects of a scenario, as every command shows them. Without any, nothing here adds anything.</summary>
internal static class ClosureResults
{
    public const string FileName = "closures.csv";

    private const string MarksName = "closure-marks";
    private const int Rows = 30;

    public static Phrase Title { get; } = new("Closed roads", "通行止め");

    /// <summary>Writes <c>closures.csv</c>, and notes the counts in the summary and on screen.</summary>
    public static void Write(AnalysisContext context, Scenario scenario)
    {
        if (scenario.Closures is not { } closures)
            return;
        CsvFile.Write(context.PathOf(FileName), TableOf(scenario));
        var counts = new JsonObject();
        foreach (var status in Enum.GetValues<MatchStatus>())
            counts[NameOf(status)] = closures.Count(closure => closure.Match.Status == status);
        counts["closed_km"] = ClosedKm(scenario);
        context.Summary["closures"] = counts;
        context.Say(Sentence(scenario));
    }

    /// <summary>Such as "Closures in force: 12, on 30 km of road." Empty if none was given.</summary>
    public static Phrase Sentence(Scenario scenario)
    {
        if (scenario.Closures is not { } closures)
            return Phrase.Verbatim("");
        var unmatched = closures.Count(closure => closure.Match.Status == MatchStatus.Unmatched);
        var count = Numerals.Count(closures.Count - unmatched);
        var km = ClosedKm(scenario) ?? 0;
        var length = km > 0 ? new($", on {Numerals.Number(km)} km of road", $"（延長 {Numerals.Number(km)} km）") : Phrase.Verbatim("");
        var sentence = new Phrase($"Closures in force: {count}{length.English}.", $"通行止め {count} 件{length.Japanese}を反映しています。");
        return unmatched == 0 ? sentence : sentence + new Phrase(
            $" Listed, but on no road of this network: {Numerals.Count(unmatched)}.",
            $"ほかに {Numerals.Count(unmatched)} 件は、この道路網のどの道路にも一致しませんでした。");
    }

    /// <summary>A report's premise, followed by what is closed.</summary>
    public static Phrase WithClosures(this Phrase premise, Scenario scenario) =>
        (scenario.Closures is null ? premise : premise + new Phrase(" ", "") + Sentence(scenario)).WithProjects(scenario);

    /// <summary>The length of road that is closed, counted once where closures overlap; null where links have no lengths.</summary>
    public static double? ClosedKm(Scenario scenario) => HasLengths(scenario)
        ? LinkSpan.Merge((scenario.Closures ?? []).SelectMany(closure => closure.Match.Spans)).Sum(span => span.Km)
        : null;

    /// <summary>A mark for each closure, since most are too short to see on a region's map, and under them the closed roads.</summary>
    public static IEnumerable<Layer> Layers(Scenario scenario)
    {
        foreach (var layer in ProjectResults.Layers(scenario))
            yield return layer;
        if (scenario.Closures is not [_, ..] closures || !scenario.Network.HasCoordinates)
            yield break;
        var table = TableOf(scenario);
        var roads = closures.Select(closure => SpanShapes.Lines(scenario.Network, closure.Match.Spans)).ToList();
        (MatchStatus Status, string Colour)[] looks =
            [(MatchStatus.Matched, Palette.Ink), (MatchStatus.Partly, Palette.Distinct[3]), (MatchStatus.Unmatched, Palette.White)];
        var marks = Style.Categories(Symbol.Point, "status",
            looks.Where(look => closures.Any(closure => closure.Match.Status == look.Status))
            .Select(look => (NameOf(look.Status), LabelOf(look.Status), look.Colour, 2.4)));
        string[] hover = ["name", "status", "matched_km", "road", "id"];

        // A closure in another prefecture would only shrink the map.
        var extent = Layer.ExtentOf(new Layer("", Title, table, [.. scenario.Network.Links.Select(link => link.Shape)], marks));
        Geometry? Mark(Closure closure, MultiLineString? road) => SpanShapes.Middle(road)
            ?? (closure.Given?.InteriorPoint is { } spot && extent.Intersects(spot.Coordinate) ? spot : null);
        yield return new(MarksName, new("Closures", "通行止めの箇所"), table, [.. closures.Zip(roads, Mark)], marks) { Hover = hover };
        yield return new("closures", Title, table, roads, Style.Plain(Symbol.Line, new("closed road", "通行止めの区間"), Palette.Ink, 1.4))
        {
            Hover = hover,
            Credit = scenario.Network.Credit,
        };
    }

    /// <summary>Adds the list of closures, the longest first.</summary>
    /// <param name="report">The page so far.</param>
    /// <param name="scenario">With the closures.</param>
    /// <param name="onMap">The layers of the page's map.</param>
    public static Report Closures(this Report report, Scenario scenario, params IEnumerable<Layer> onMap)
    {
        report.Projects(scenario, onMap);
        if (scenario.Closures is not [_, ..] closures)
            return report;
        var rows = Enumerable.Range(0, closures.Count).OrderByDescending(row => closures[row].Match.RoadKm).ToList();
        var cut = rows.Count <= Rows ? Phrase.Verbatim("") : new Phrase(
            $" These are the {Rows} longest of {Numerals.Count(rows.Count)}.", $"全 {Numerals.Count(rows.Count)} 件のうち、長い {Rows} 件を示します。");
        return report.Heading(Title)
            .Paragraph(Sentence(scenario) + cut + new Phrase($" {FileName} holds all.", $"全件は {FileName} にあります。"))
            .Table(TableOf(scenario).Select("name", "road", "matched_km", "status", "id"), rows.Take(Rows),
                onMap.FirstOrDefault(layer => layer.Name == MarksName));
    }

    private static bool HasLengths(Scenario scenario) => scenario.Network.Links.All(link => link.LengthKm is not null);

    private static Table<Closure> TableOf(Scenario scenario)
    {
        var hasLengths = HasLengths(scenario);
        return Table.Of(scenario.Closures!)
            .Text("id", new("Id", "通行止めID"), closure => closure.Id)
            .Text("name", new("Closure", "名称"), closure => closure.Name)
            .Text("status", new("Status", "道路との対応"), closure => NameOf(closure.Match.Status),
                name => LabelOf(Enum.Parse<MatchStatus>(name, ignoreCase: true)))
            .Number("matched_km", new("Closed (km)", "通行止めの延長（km）"), closure => hasLengths ? Math.Round(closure.Match.RoadKm, 6) : null)
            .Text("road", new("Road in the network", "対応する道路"), closure => closure.Match.Road);
    }

    private static string NameOf(MatchStatus status) => status.ToString().ToLowerInvariant();

    private static Phrase LabelOf(MatchStatus status) => status switch
    {
        MatchStatus.Matched => new("closed", "通行止め"),
        MatchStatus.Partly => new("partly matched", "一部のみ一致"),
        _ => new("matches no road", "一致する道路なし"),
    };
}
