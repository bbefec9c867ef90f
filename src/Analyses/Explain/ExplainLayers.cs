using NetTopologySuite.Geometries;
using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Explain;

/// <summary>The layers of <c>explain</c>. Files hold every route and cut; maps start with the first few.</summary>
internal sealed class ExplainLayers
{
    public const int Shown = 10;

    public ExplainLayers(Explanation explanation, Language language)
    {
        var (scenario, network) = (explanation.Scenario, explanation.Scenario.Network);
        var dual = new DualShapes(network);
        Paths = Ranked(
            "paths", new("Routes", "経路"), explanation.PathTable(language), explanation.Paths, link => network.Links[link].Shape,
            [("#24478f", 1), ("#3f87c2", 0.8), ("#86c1de", 0.6)]);
        Cuts = Ranked(
            "cuts", new("Cuts: the roads that close", "カット（不通になる道路）"), explanation.CutTable(language), explanation.Cuts,
            link => network.Links[link].Shape, [("#8e0b2b", 1.6), ("#dd4a2c", 1.3), ("#f5a742", 1)]);
        var lines = Ranked(
            "cut-lines", new("Cuts: the lines that part the places", "カット（2 地点を分ける線）"), Cuts.Table, explanation.Cuts, dual.Across,
            [("#8e0b2b", 0.5), ("#dd4a2c", 0.4), ("#f5a742", 0.3)]);
        Layer?[] all =
        [
            explanation.Destination is { } end ? Ends(scenario, explanation.Origin, end) : Ends(scenario, explanation.Origin),
            .. ClosureResults.Layers(scenario), PlaceLayers.Facilities(scenario), lines, Cuts, Paths,
            Faces(dual), DualLinks(scenario, dual),
            StudyLayers.Roads(network), .. StudyLayers.Hazards(explanation.Study),
            StudyLayers.Boundaries(explanation.Study.Boundaries),
        ];
        All = [.. all.OfType<Layer>()];
    }

    public Layer Paths { get; }

    public Layer Cuts { get; }

    /// <summary>From the top down.</summary>
    public IReadOnlyList<Layer> All { get; }

    private static Layer Ranked(
        string name, Phrase title, Table table, Ranking ranking, Func<int, LineString?> shapeOf, (string Colour, double Size)[] looks)
    {
        StyleClass Ranks(int look, Phrase label, double least, double limit) =>
            new(label, looks[look].Colour, looks[look].Size, Condition.Within("rank", least, limit));
        var style = new Style(
            Symbol.Line,
            [Ranks(0, new("first", "1 位"), 1, 2), Ranks(1, new("second and third", "2～3 位"), 2, 4),
                Ranks(2, new("later", "4 位以下"), 4, double.PositiveInfinity)]);
        Geometry?[] shapes = [.. ranking.Sets.Select(set =>
            set.Links.Select(shapeOf).OfType<LineString>().ToArray() is [_, ..] lines ? new MultiLineString(lines) : null)];
        return new(name, title, table, shapes, style)
        {
            Subset = table.Count > Shown ? [.. Enumerable.Range(0, Shown)] : null,
            Hover = ["roads", "rank", "probability"],
            IsFocus = true,
        };
    }

    private static Layer Ends(Scenario scenario, params Place[] ends)
    {
        var table = Table.Numbered(ends.Length)
            .Text("id", new("Id", "地点ID"), end => ends[end].Id)
            .Text("name", new("Place", "地点名"), end => ends[end].Name)
            .Text("node", new("Node", "ノード"), end => scenario.Network.Junctions[ends[end].Junction!.Value].Id)
            .Number("snap_m", new("Distance to a road (m)", "道路までの距離（m）"), end => ends[end].SnapMetres)
            .Text("role", new("Role", "区分"), end => end == 0 ? "origin" : "destination");
        var style = Style.Categories(
            Symbol.Point, "role", ("origin", new("origin", "出発地"), ends.Length == 1 ? Palette.Ink : "#009e73", 3.6),
            ("destination", new("destination", "目的地"), Palette.Ink, 3.6));
        style = style with { Classes = [.. style.Classes.Take(ends.Length)] };
        Geometry?[] points =
            [.. ends.Select(place => StudyLayers.PositionOf(scenario, place) is { } position ? new Point(position) : null)];
        return new("places", new("Places", "地点"), table, points, style with { Labels = ["name", "id"] })
        {
            Hover = ["name", "id", "snap_m"],
            IsFocus = true,
        };
    }

    private static Layer Faces(DualShapes dual)
    {
        var table = Table.Of(dual.Centres.Index().Where(face => face.Item is not null))
            .Integer("face", new("Face", "面"), face => face.Index + 1);
        var style = Style.Plain(Symbol.Point, new("face", "面"), Palette.Distinct[3], 1);
        return new("dual-nodes", new("Dual graph: nodes", "双対グラフのノード"), table, [.. table.Rows.Select(face => new Point(face.Item))], style)
        { Visible = false };
    }

    private static Layer DualLinks(Scenario scenario, DualShapes dual)
    {
        // The outsides of all parts of the network are face 0.
        int Number(int face) => dual.Centres[face] is null ? 0 : face + 1;
        var roads = scenario.Network.Links;
        var table = Table.Of(Enumerable.Range(0, roads.Count).Where(link => dual.FacesOf(link) is not null))
            .Text("id", new("Link", "リンクID"), link => roads[link].Id)
            .Text("name", new("Road", "路線名"), link => roads[link].Name)
            .Integer("left", new("Face on the left", "左側の面"), link => Number(dual.FacesOf(link)!.Value.Left))
            .Integer("right", new("Face on the right", "右側の面"), link => Number(dual.FacesOf(link)!.Value.Right))
            .Integer("oneway", new("One-way", "一方通行"), link => roads[link].OneWay ? 1 : 0)
            .Probability("failure", new("Chance of closing", "不通になる確率"), link => 1 - scenario.ReliabilityOf(link));
        var style = Style.Plain(Symbol.Line, new("across one link", "リンクを横切る線"), Palette.Distinct[3], 0.2);
        return new("dual", new("Dual graph: links", "双対グラフのリンク"), table, [.. table.Rows.Select(dual.Across)], style)
        { Visible = false, Hover = ["name", "id", "failure"] };
    }
}
