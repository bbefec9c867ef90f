using NetTopologySuite.Geometries;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Export.Reports;

/// <summary>The maps of a report: their frames and legends as HTML, and the data from which <c>map.js</c> draws them.</summary>
internal sealed class ReportMaps(Language language)
{
    private const int DefaultHoverColumns = 6;

    private readonly List<Layer> layers = [];
    private readonly List<Envelope?> openings = [];

    /// <summary>The servers from which the page may load pictures.</summary>
    public IEnumerable<string> Origins => Tiles.Select(tiles => tiles.Origin);

    // Chosen by the first map, so that all maps of a page offer the same.
    private IReadOnlyList<TileSource> Tiles { get; set; } = [];

    public Markup Add(IReadOnlyList<Layer> shown)
    {
        if (shown.Count == 0)
            return Markup.Empty;
        var first = layers.Count;
        layers.AddRange(shown);
        openings.Add(shown.Any(layer => layer.IsFocus) ? MapProjection.Opening(shown) : null);
        if (openings.Count == 1)
            Tiles = TileSource.For(MapProjection.Frame(shown));
        var hint = new Phrase(
            "Drag to move. Click the map, then scroll to zoom. Point at a feature for its figures.",
            "ドラッグで移動、地図をクリックしてからスクロールで拡大・縮小できます。ポインタを重ねると数値を表示します。");
        return Markup.Of($"""
            <figure class='map'><div class='view'>
            <svg tabindex='0' role='img' aria-label='{new Phrase("Map", "地図").In(language)}'></svg>
            <div class='zoom'>{Button("in", "+", new("Zoom in", "拡大"))}{Button("out", "−", new("Zoom out", "縮小"))}
            {Button("all", "⌂", new("Show all", "全体を表示"))}</div>
            </div><div class='layers'>{shown.Select((_, index) => Switch(shown, index, first + index))}{Backgrounds()}</div>
            <figcaption><p><span class='credit'>{Layer.CreditOf(shown)}</span> <span class='tile-credit'></span></p>
            <p class='hint'>{hint.In(language)}</p></figcaption></figure>
            """);
    }

    /// <summary>
    /// How a table row names features to the script: the layer's number, then the rows. Null if no map shows any of them.
    /// </summary>
    public string? Reference(Layer? layer, IEnumerable<int> rows)
    {
        var index = layers.FindLastIndex(shown => ReferenceEquals(shown, layer));
        if (index < 0)
            return null;
        var drawn = rows.Where(row => layer!.Shapes[row] is not null && layer.Subset?.Contains(row) != false).ToList();
        return drawn.Count == 0 ? null : string.Join(' ', drawn.Prepend(index));
    }

    /// <summary>Shapes and columns that several layers show are listed once, and the layers refer to them by number.</summary>
    public Markup Data()
    {
        var grid = new ShapeGrid(MapProjection.Frame(layers));
        var shapes = layers.Select(ShapesOf).Distinct().ToList();
        var columns = layers.SelectMany(HoverOf).Distinct().ToList();
        return PageJson.Of(new
        {
            grid.Metres,
            Grid = grid.Position,
            Openings = openings.Select(box => box is null ? null : grid.Encode(box)),
            Tiles = Tiles.Select(tiles => new { tiles.Address, Credit = tiles.Credit.In(language) }),
            TileSource.DeepestZoom,
            Shapes = shapes.Select(set => (set.Subset?.Select(row => set.Shapes[row]) ?? set.Shapes).Select(grid.Encode)),
            Columns = columns.Select(hover => new
            {
                Alias = hover.Column.Alias.In(language),
                Values = (hover.Subset ?? Enumerable.Range(0, hover.Count)).Select(row => hover.Column.Show(row, language)),
            }),
            Layers = layers.Select(layer =>
                Describe(layer, shapes.IndexOf(ShapesOf(layer)), HoverOf(layer).Select(hover => columns.IndexOf(hover)))),
        });
    }

    private static (IReadOnlyList<Geometry?> Shapes, IReadOnlyList<int>? Subset) ShapesOf(Layer layer) => (layer.Shapes, layer.Subset);

    private static IEnumerable<(Column Column, int Count, IReadOnlyList<int>? Subset)> HoverOf(Layer layer) =>
        (layer.Hover?.Select(name => layer.Table[name]) ?? layer.Table.Columns.Take(DefaultHoverColumns))
        .Select(column => (column, layer.Table.Count, layer.Subset));

    private object Describe(Layer layer, int shapes, IEnumerable<int> hover)
    {
        var (style, rows, isLabelled) = (layer.Style, layer.ShownRows, layer.Style.Labelled.On(layer.Table));
        IEnumerable<int> Broken(Dashes? dashes) => dashes?.When.On(layer.Table) is { } holds
            ? rows.Index().Where(entry => holds(entry.Item)).Select(entry => entry.Index)
            : [];
        return new
        {
            Shapes = shapes,
            Hover = hover,
            Rows = layer.Subset,
            Symbol = style.Symbol.ToString().ToLowerInvariant(),
            Classes = style.Classes.Select(entry => new { entry.Colour, Size = Math.Round(entry.Size * Legend.PixelsPerMillimetre, 2) }),
            layer.PointScale,
            layer.HasRims,
            ClassOf = rows.Select(style.Classify(layer.Table)),
            Dashed = Broken(style.Dashes),
            Dotted = Broken(style.Dots),
            Labels = style.Labels.Count == 0 ? null : rows.Select(Label),
        };

        string Label(int row) => isLabelled(row)
            ? style.Labels.Select(name => layer.Table[name].Show(row, language)).FirstOrDefault(label => label != "", "")
            : "";
    }

    private Markup Backgrounds() => Tiles.Count == 0 ? Markup.Empty : Markup.Of($"""
        <section class='background'><label>{new Phrase("Background (online)", "背景地図（オンライン）").In(language)}
        <select autocomplete='off'><option value=''>{new Phrase("none", "なし").In(language)}</option>
        {Tiles.Select((tiles, index) => Markup.Of($"<option value='{index}'>{tiles.Title.In(language)}</option>"))}
        </select></label></section>
        """);

    private Markup Button(string action, string sign, Phrase label) =>
        Markup.Of(
            $"<button type='button' data-zoom='{action}' title='{label.In(language)}' aria-label='{label.In(language)}'>{sign}</button>");

    // Views of the same shapes would hide each other, so they are radio buttons.
    private Markup Switch(IReadOnlyList<Layer> shown, int index, int number)
    {
        var layer = shown[index];
        var views = shown.Index().Where(other => ShapesOf(other.Item) == ShapesOf(layer)).ToList();
        var kind = views.Count > 1 ? Markup.Of($"type='radio' name='map{openings.Count}-{views[0].Index}'") : Markup.Of($"type='checkbox'");
        return Markup.Of($"""
            <section><label><input {kind} autocomplete='off' data-layer='{number}'{(layer.Visible ? " checked" : "")}>
            {layer.Title.In(language)}</label>
            {Legend.Of(layer.Style, language)}</section>
            """);
    }
}
