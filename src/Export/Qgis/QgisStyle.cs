using System.Xml.Linq;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using static RoadRel.Export.Qgis.QgisXml;

namespace RoadRel.Export.Qgis;

/// <summary>A layer's style as QGIS reads it from a QML file, a GeoPackage or a project.</summary>
internal static class QgisStyle
{
    // The scale from which a project draws every line of a very large layer.
    private const int DetailScale = 50_000;

    public static XElement Document(Layer layer, Language language) =>
        Tag("qgis", ("version", QgisXml.Version), ("styleCategories", "Symbology|Labeling|Fields")).Holding(Content(layer, language));

    public static IEnumerable<XObject?> Content(Layer layer, Language language, bool hasOverview = false) =>
    [
        new XAttribute("labelsEnabled", layer.Style.Labels.Count > 0 ? 1 : 0),
        Renderer(layer, language, hasOverview),
        layer.Style.Labels.Count > 0 ? Labelling(layer.Style) : null,
        Tag("aliases")
            .Holding(layer.StoredColumns().Select(column => Tag("alias", ("field", column.Name), ("name", column.Alias.In(language))))),
    ];

    // Rules, not a graduated renderer: that one closes its ranges at the upper end and cannot draw empty values.
    private static XElement Renderer(Layer layer, Language language, bool hasOverview)
    {
        var style = layer.Style;
        var inView = hasOverview ? $" AND (\"{GeoPackageFile.OverviewColumn}\" = 1 OR @map_scale <= {DetailScale})" : "";
        var entries = style.Classes.Select((entry, index) => (
            entry.Label,
            Filter: entry.When.Expression + inView,
            Symbol: SymbolLayer(layer, entry, level: style.Classes.Count - index))).ToList();
        var broken = new[] { (Lines: style.Dashes, Stroke: "dash"), (Lines: style.Dots, Stroke: "dot") }
            .Where(kind => kind.Lines is not null).ToList();
        if (broken.Count > 0)
        {
            var stroke = broken.Aggregate("'solid'", (other, kind) => $"if({kind.Lines!.When.Expression}, '{kind.Stroke}', {other})");
            foreach (var entry in entries)
                entry.Symbol.Add(Computed("data_defined_properties", ("outlineStyle", stroke)));

            // These rules draw nothing. They only explain the strokes in the legend.
            entries.AddRange(broken.Select(kind => (
                kind.Lines!.Label, "FALSE",
                SymbolLayer(layer, new(kind.Lines.Label, Palette.Ink, 0.4, kind.Lines.When), 0, kind.Stroke))));
        }

        if (hasOverview)
        {
            var scale = Numerals.Count(DetailScale);
            var note = new Phrase($"zoom in to 1:{scale} to see every road", $"1:{scale} まで拡大するとすべての道路を表示");
            entries.Add((note, "FALSE", SymbolLayer(layer, new(note, Palette.White, 0, Condition.Always), level: 0)));
        }

        var type = style.Symbol switch { Symbol.Line => "line", Symbol.Point => "marker", _ => "fill" };
        return Tag("renderer-v2", ("type", "RuleRenderer")).Holding(
            Tag("rules", ("key", "root")).Holding(entries.Select((entry, index) =>
                Tag("rule", ("key", $"rule{index}"), ("symbol", index), ("label", entry.Label.In(language)), ("filter", entry.Filter)))),
            Tag("symbols").Holding(entries.Select((entry, index) =>
                Tag("symbol", ("name", index), ("type", type), ("alpha", 1)).Holding(entry.Symbol))));
    }

    private static XElement SymbolLayer(Layer layer, StyleClass entry, int level, string stroke = "solid")
    {
        var (_, colour, size, _) = entry;
        var border = layer.Style.BorderOf(entry);
        var (kind, options) = layer.Style.DrawnAs switch
        {
            Symbol.Line => ("SimpleLine", Options(
                ("line_color", Rgba(colour)), ("line_width", size), ("line_style", stroke),
                ("capstyle", "round"), ("joinstyle", "round"))),
            Symbol.Point => ("SimpleMarker", Options(
                ("name", "circle"), ("color", Rgba(colour)), ("size", Math.Round(size * layer.PointScale, 2)),
                ("outline_color", Rgba(Palette.Ink)), ("outline_width", 0.2), ("outline_style", layer.HasRims ? "solid" : "no"))),
            _ => ("SimpleFill", Options(
                ("color", Rgba(colour, alpha: (int)Math.Round(255 * layer.Style.FillOpacity))), ("outline_color", Rgba(border.Colour)),
                ("outline_width", border.Size), ("outline_style", border.Size > 0 ? "solid" : "no"))),
        };
        var drawing = Tag("layer", ("class", kind), ("enabled", 1), ("pass", level)).Holding(options);
        return layer.Style.Cell is { } cell ? AsCell(drawing, cell, level) : drawing;
    }

    // QGIS makes the rectangle around each point as it draws.
    private static XElement AsCell(XElement fill, CellSize cell, int level)
    {
        string Corner(double share) => FormattableString.Invariant($"translate($geometry, {share * cell.Width}, {share * cell.Height})");
        return Tag("layer", ("class", "GeometryGenerator"), ("enabled", 1), ("pass", level)).Holding(
            Options(("SymbolType", "Fill"), ("geometryModifier", $"bounds(make_line({Corner(-0.5)}, {Corner(0.5)}))")),
            Tag("symbol", ("name", "@cell"), ("type", "fill"), ("alpha", 1)).Holding(fill));
    }

    // A property of type 3 is an expression.
    private static XElement Computed(string tag, params IEnumerable<(string Name, string Expression)> properties) =>
        Tag(tag).Holding(Options(
            ("type", "collection"),
            ("properties", Options(properties.Select(property =>
                (property.Name, (object)Options(("active", "true"), ("type", 3), ("expression", property.Expression))))))));

    // Placement 6 tries the positions round a point in the order that cartographers prefer; 2 follows a line; 4 lies level in an area.
    private static XElement Labelling(Style style) => Tag("labeling", ("type", "simple")).Holding(Tag("settings").Holding(
        Lettering(9).Holding(new XAttribute("fieldName", LabelText(style)), new XAttribute("isExpression", 1)),
        Tag(
            "placement", ("placement", style.Symbol switch { Symbol.Line => 2, Symbol.Point => 6, _ => 4 }),
            ("placementFlags", 10), ("dist", 0.4), ("distUnits", "MM"), ("offsetType", 1), ("priority", 5)),
        Tag("rendering", ("drawLabels", 1), ("obstacle", style.Labelled == Condition.Always && style.DrawnAs != Symbol.Area ? 1 : 0)),
        Computed("dd_properties", ("Show", style.Labelled.Expression), ("Priority", LabelPriority(style)))));

    private static string LabelText(Style style) =>
        $"coalesce({string.Join(", ", style.Labels.Select(column => $"nullif(to_string(\"{column}\"), '')"))})";

    // From 10 for the first class down to 1.
    private static string LabelPriority(Style style) => style.Classes.Take(9).Index().Reverse()
        .Aggregate("1", (later, entry) => $"if({entry.Item.When.Expression}, {10 - entry.Index}, {later})");
}
