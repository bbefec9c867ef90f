using NetTopologySuite.Geometries;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Studies;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Roads;

namespace RoadRel.Analyses.Results;

/// <summary>The layers that show a study, each over a table with a row for every link, place or pair.</summary>
internal static class StudyLayers
{
    private const int WeakestPairsShown = 10;

    /// <summary>For a style over a table with the column <c>source</c>.</summary>
    public static Dashes Imputed { get; } =
        new(new("imputed (no data)", "補完値（データなし）"), Condition.Is("source", FigureSource.Imputed.Name()));

    /// <summary>For a style over a table with the column <c>shape</c>.</summary>
    public static Dashes Sketched { get; } =
        new(new("sketched (position guessed)", "概略線（位置は推定）"), Condition.Is(StudyTables.Shape, StudyTables.Sketched));

    /// <summary>Sketched links are dotted, whatever the table and the style.</summary>
    public static Layer Links(string name, Phrase title, RoadNetwork network, Table table, Style style)
    {
        if (network.Links.Any(link => link.IsSketched == true))
        {
            var shape = Table.Numbered(table.Count).WithShape(network).Columns;
            (table, style) = (new(table.Count, [.. table.Columns.UnionBy(shape, column => column.Name)]), style with { Dots = Sketched });
        }

        return new(name, title, table, [.. network.Links.Select(link => link.Shape)], style) { Credit = network.Credit };
    }

    /// <summary>All roads in grey, as a background.</summary>
    public static Layer Roads(RoadNetwork network) => Links(
        "roads", new("Roads", "道路"), network, StudyTables.Links(network), Style.Plain(Symbol.Line, new("road", "道路"), Palette.Grey, 0.25))
        with
    { Hover = ["name", "id"] };

    /// <summary>Municipalities as a pale ground under the roads; null if there are none.</summary>
    public static Layer? Boundaries(IReadOnlyList<Geometry> areas)
    {
        var table = Table.Numbered(areas.Count);
        var style = Style.Plain(Symbol.Area, new("municipality", "市区町村"), Palette.Land, 0.2);
        return areas.Count == 0 ? null : new("boundaries", new("Boundaries", "行政界"), table, areas, style) { IsBackground = true };
    }

    /// <summary>The hazard under the roads, by how likely it is to close them; nothing if the study has none that can be drawn.</summary>
    public static IEnumerable<Layer> Hazards(Study study)
    {
        if (study.Scenario.Hazard?.Areas is not [_, ..] areas)
            yield break;
        var table = Table.Of(areas)
            .Text("hazard", new("Hazard", "ハザード"), area => area.Hazard)
            .Number("value", new("Value", "値"), area => area.Value)
            .Probability("chance", new("Chance of closing a road (or 1 km of it)", "道路（または 1 km）が通れなくなる確率"), area => area.Chance);
        (string, double)[] looks = [("#d9dee6", 0.1), ("#b7cde3", 0.1), ("#8aa9d6", 0.1), ("#8c7cc0", 0.15), ("#7a3f9d", 0.2)];
        var style = Style.Ranges(Symbol.Area, "chance", [0.001, 0.01, 0.05, 0.3], looks, Numerals.Percent).Reversed();
        var rows = Enumerable.Range(0, areas.Count);
        style = style with { Classes = [.. style.Classes.Where(entry => rows.Any(entry.When.On(table).Invoke))] };
        yield return new("hazard", new("Hazard: chance of closing a road", "ハザード（道路が通れなくなる確率）"), table,
            [.. areas.Select(area => area.Shape)], style)
        {
            IsBackground = true,
        };
    }

    /// <summary>The labelled places of <see cref="StudyTables.Places"/>, coloured by their reliability.</summary>
    public static Layer Places(Scenario scenario, Table table)
    {
        var style = Scales.Reliability(Symbol.Point).WithEmpty("reliability", new("in no pair", "計算対象外")) with { Labels = ["name", "id"] };
        Geometry?[] points = [.. scenario.Places.Select(place => PositionOf(scenario, place) is { } position ? new Point(position) : null)];
        return new("places", new("Places: mean reliability", "地点の平均信頼度"), table, points, style) { Hover = ["name", "reliability", "id"] };
    }

    /// <summary>
    /// A straight line for each pair, coloured by its <c>reliability</c>. It starts switched off: thousands would hide the roads.
    /// </summary>
    public static Layer Pairs(Scenario scenario, Table table)
    {
        var positions = scenario.Places.Select(place => PositionOf(scenario, place)).ToArray();
        Geometry?[] lines = [.. scenario.Pairs.Select(pair =>
            pair.Destination is { } end && (positions[pair.Origin], positions[end]) is ({ } from, { } to)
                ? new LineString([from, to])
                : null)];
        var style = Scales.Reliability(Symbol.Line);
        style = style with { Classes = [.. style.Classes.Select(entry => entry with { Size = entry.Size / 2 })] };
        return new("od", new("All pairs", "全ODペア"), table, lines, style)
        {
            Visible = false,
            Hover = ["origin", "destination", "reliability"],
        };
    }

    /// <summary>A view of the layer of <see cref="Pairs"/> that shows only the least reliable.</summary>
    public static Layer WeakestPairs(Layer pairs)
    {
        var reliability = pairs.Table["reliability"].Value;
        int[] weakest = [.. pairs.ShownRows.OrderBy(pair => (double?)reliability(pair)).Take(WeakestPairsShown)];
        return pairs with { Title = new("Weakest pairs", "信頼度の低いODペア"), Subset = weakest, Visible = true };
    }

    /// <summary>Where a place lies, or else its junction.</summary>
    public static Coordinate? PositionOf(Scenario scenario, Place place) =>
        place.Position ?? (place.Junction is { } junction ? scenario.Network.Junctions[junction].Position : null);
}
