using NetTopologySuite.Geometries;
using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Analyses.Restore;

/// <summary>
/// The layers of <c>restore</c>: sites coloured by the day on which they open, and places by the day on which they are reached.
/// </summary>
internal sealed class RestoreLayers
{
    public const int Numbered = 30;

    private const double Rounding = 1e-6;

    // The three targets, a week and a fortnight. A day that ends at a target meets it.
    private static readonly double[] LastDays = [1, 2, 3, 7, 14];
    private static readonly string[] Colours = [.. Palette.Diverging.Reverse()];

    public RestoreLayers(Restoration results, RestoreTables tables)
    {
        var scenario = results.Scenario;
        var schedule = tables.Schedule;
        var lines = schedule.Rows.Select(site => SpanShapes.Lines(scenario.Network, results.Sites[site].Work.Spans)).ToList();
        var never = new Phrase("never worked", "着手しない");
        string[] hover = results.Plan is null
            ? ["road", "id", "chance", "first", "start_day", "days"]
            : ["name", "order", "crew", "start_day", "end_day", "reached"];
        var roads = new Layer(
            "schedule", new("Sites: day of opening", "啓開箇所: 開通日"), schedule, lines, ByDay(Symbol.Line, "end_day", 1.6)
                .WithEmpty("end_day", never))
        {
            Hover = hover,
            Credit = scenario.Network.Credit,
        };
        var marks = Style.Plain(Symbol.Point, new("site, with its order", "啓開箇所（番号は順番）"), Palette.Ink, 2);
        Sites = new("sites", new("Order of work", "啓開の順番"), schedule, [.. lines.Select(SpanShapes.Middle)], marks)
        {
            Hover = hover,
            Subset = [.. Enumerable.Range(0, Math.Min(Numbered, schedule.Count))],
            IsFocus = true,
        };
        Places = PlacesLayer(results, tables.Places);
        Areas = tables.Areas is null ? null : AreasLayer(results, tables.Areas);
        var closures = ClosureResults.Layers(scenario).Select(layer => layer with { Visible = false });
        Layer?[] all =
        [
            Sites, roads, .. closures, Places, PlaceLayers.Facilities(scenario),
            StudyLayers.Roads(scenario.Network) with { IsBackground = true }, Areas,
            .. StudyLayers.Hazards(results.Study).Select(layer => layer with { Visible = false }),
            StudyLayers.Boundaries(results.Study.Boundaries),
        ];
        InReport = [.. all.OfType<Layer>()];

        // A report numbers the sites from its table, and QGIS by a label.
        All = [Sites with { Style = marks with { Labels = ["order"] } }, .. InReport.Skip(1)];
    }

    public Layer Sites { get; }

    public Layer Places { get; }

    public Layer? Areas { get; }

    /// <summary>From the top down.</summary>
    public IReadOnlyList<Layer> All { get; }

    public IReadOnlyList<Layer> InReport { get; }

    private static Layer AreasLayer(Restoration results, Table areas)
    {
        var late = RestoreTables.ReachedColumn(3);
        var empty = new Phrase("nobody counted", "計算対象外");
        Style ByLastDay(Symbol symbol)
        {
            var size = symbol == Symbol.Area ? 0.4 : 3;
            StyleClass nobody = new(new("nobody cut off", "孤立なし"), Palette.Land, size, Condition.Within("last_day", 0, Rounding));
            var style = ByDay(symbol, "last_day", size, least: 0);
            return (style with { Classes = [.. style.Classes, nobody] }).WithEmpty("last_day", empty);
        }

        var layer = results.Plan is null
            ? results.Areas!.Layer(
                new("Areas: share reached within 72 hours", "地域: 72 時間以内に到達できる割合"), areas,
                symbol => Scales.Reliability(symbol, late).WithEmpty(late, empty))
            : results.Areas!.Layer(new("Areas: day on which the last is reached", "地域: 孤立が解消する日"), areas, ByLastDay);

        // Their colours would drown those of the sites, so they start switched off.
        return layer with { Hover = ["name", "isolated", "last_day", late], Visible = false };
    }

    private static Layer PlacesLayer(Restoration results, Table places)
    {
        var scenario = results.Scenario;
        var late = RestoreTables.ReachedColumn(3);
        var style = results.Plan is null
            ? Scales.Reliability(Symbol.Point, late).WithEmpty(late, new("far from any road", "道路から遠い"))
            : ByDay(Symbol.Point, "days", 3.2).WithEmpty("days", new("never reached", "到達しない"));
        var title = results.Plan is null
            ? new Phrase("Places: chance of being reached within 72 hours", "地点: 72 時間以内に到達できる確率")
            : new("Places that are cut off: day of being reached", "孤立する地点: 解消する日");
        Geometry?[] points = [.. scenario.Places.Select(place => StudyLayers.PositionOf(scenario, place) is { } at ? new Point(at) : null)];
        return new("places", title, places, points, style with { Labels = ["name"] })
        {
            Hover = ["name", "weight", "days", .. Reliability.Clearing.Waiting.TargetDays.Select(RestoreTables.ReachedColumn)],
            Subset = [.. results.Waiting.Union(results.NeverReached.Where(results.JoinsRoads)).Order()],
        };
    }

    private static Style ByDay(Symbol symbol, string column, double size, double least = double.NegativeInfinity)
    {
        var classes = new List<StyleClass>();
        foreach (var (index, colour) in Colours.Index())
        {
            var from = index == 0 ? least : LastDays[index - 1];
            var to = index < LastDays.Length ? LastDays[index] : double.PositiveInfinity;
            var label = double.IsInfinity(to) ? new Phrase($"after day {from}", $"{from} 日より後")
                : to <= 3 ? new($"within {24 * to} hours", $"{24 * to} 時間以内")
                : new($"within {to} days", $"{to} 日以内");
            classes.Add(new(label, colour, size, Condition.Within(column, from + Rounding, to + Rounding)));
        }

        return new Style(symbol, classes).Reversed();
    }
}
