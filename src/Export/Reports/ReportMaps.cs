using NetTopologySuite.Geometries;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;

namespace RoadRel.Export.Reports;

/// <summary>The maps of a report: their frames and legends as HTML, and the data from which <c>map.js</c> draws them.</summary>
internal sealed class ReportMaps(Language language)
{
    // So many lines would merge into a blot at their usual widths.
    private const int CrowdedLines = 15_000;
    private const double CrowdedScale = 0.45;

    private readonly List<Layer> layers = [];
    private readonly List<Envelope?> openings = [];

    // The rows of each layer that a table leads to.
    private readonly List<HashSet<int>> listed = [];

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
        listed.AddRange(shown.Select(_ => new HashSet<int>()));
        openings.Add(shown.Any(layer => layer.IsFocus) ? MapProjection.Opening(shown) : null);
        if (openings.Count == 1)
            Tiles = [.. TileSource.For(MapProjection.Frame(shown)).Where(tiles => tiles.ServesPagesOnDisk)];
        var hint = new Phrase(
            "Drag to move. Zoom with + and −, a pinch, or the wheel after a click. Point or tap for figures. Esc clears the mark.",
            "ドラッグで移動、＋・− キー、ピンチ、クリック後のスクロールで拡大・縮小します。ポインタを重ねるかタップすると数値を表示し、エスケープキーで強調を消します。");
        var numbers = new Phrase("Numbers on the map: ", "地図上の番号: ");
        return Markup.Of($"""
            <figure class='map'><div class='view'>
            <svg tabindex='0' role='img' aria-label='{new Phrase("Map", "地図").In(language)}'></svg>
            <div class='zoom'>{Button("in", "+", new("Zoom in", "拡大"))}{Button("out", "−", new("Zoom out", "縮小"))}
            {Button("all", "⌂", new("Show all", "全体を表示"))}</div>
            </div><div class='layers'>{shown.Select((_, index) => Switch(shown, index, first + index))}{Backgrounds()}</div>
            <figcaption><p class='numbered' hidden>{numbers.In(language)}<b></b></p><p class='thinned'></p>
            <p><span class='credit'>{Layer.CreditOf(shown)}</span> <span class='tile-credit'></span></p>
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
        var drawn = rows.Where(row => layer!.Shapes[row] is { IsEmpty: false } && layer.Subset?.Contains(row) != false).ToList();
        listed[index].UnionWith(drawn);
        return drawn.Count == 0 ? null : string.Join(' ', drawn.Prepend(index));
    }

    /// <summary>Shapes and columns that several layers show are listed once, and the layers refer to them by number.</summary>
    /// <param name="room">The bytes that the features may take. Small layers take what they need, and large ones share the rest.</param>
    public Markup Data(int room)
    {
        var grid = new ShapeGrid(MapProjection.Frame(layers));
        var groups = layers.Index().GroupBy(layer => ShapesOf(layer.Item)).OrderBy(views => Weight(views.First().Item)).ToList();
        var sights = layers.SelectMany((layer, index) => listed[index].Select(row => layer.Shapes[row]!)).ToList();
        var sets = new List<PageFeatures>();
        foreach (var views in groups)
        {
            var wanted = views.SelectMany(view => listed[view.Index]);
            sets.Add(new([.. views.Select(view => view.Item)], wanted, sights, grid, room / (groups.Count - sets.Count), language));
            room -= sets[^1].Bytes;
        }

        return PageJson.Of(new
        {
            grid.Metres,
            Grid = grid.Position,
            Openings = openings.Select(box => box is null ? null : grid.Encode(box)),
            Tiles = Tiles.Select(tiles => new { tiles.Address, Credit = tiles.Credit.In(language) }),
            TileSource.DeepestZoom,
            Sets = sets.Select(set => new
            {
                set.Shapes,
                Rows = set.Detailed,
                Columns = set.Columns.Select(column => new
                {
                    Alias = column.Alias.In(language),
                    Values = set.Detailed.Select(row => column.Show(row, language)),
                }),
            }),
            Layers = layers.Select(layer => Describe(layer, sets, groups.FindIndex(views => views.Key == ShapesOf(layer)))),
        });
    }

    private static (IReadOnlyList<Geometry?>, IReadOnlyList<int>?, CellSize?) ShapesOf(Layer layer) =>
        (layer.Shapes, layer.Subset, layer.Style.Cell);

    private static long Weight(Layer layer) => layer.ShownRows.Sum(row => 20L + (layer.Shapes[row]?.NumPoints ?? 0));

    private static double Pixels(double millimetres) => Math.Round(millimetres * Legend.PixelsPerMillimetre, 2);

    private object Describe(Layer layer, List<PageFeatures> sets, int number)
    {
        var set = sets[number];
        var style = layer.Style;
        var hasLabels = style.Labels is not ([] or [Layer.Rank]);
        IEnumerable<int> Those(Condition? condition, IEnumerable<int> rows) => condition?.On(layer.Table) is { } holds
            ? rows.Index().Where(entry => holds(entry.Item)).Select(entry => entry.Index)
            : [];
        return new
        {
            Set = number,
            Hover = PageFeatures.HoverOf(layer).Select(column => set.Columns.IndexOf(column)),
            Symbol = style.DrawnAs.ToString().ToLowerInvariant(),
            Classes = style.Classes.Select(entry => new
            {
                entry.Colour,
                Border = style.BorderOf(entry).Colour,
                Size = Pixels(style.BorderOf(entry).Size),
            }),
            style.FillOpacity,
            Scale = style.Symbol == Symbol.Line && set.Rows.Count() > CrowdedLines ? CrowdedScale : layer.PointScale,
            layer.HasRims,
            ClassOf = set.Rows.Select(style.Classify(layer.Table)),
            Dashed = Those(style.Dashes?.When, set.Rows),
            Dotted = Those(style.Dots?.When, set.Rows),
            Labels = hasLabels ? set.Detailed.Select(row => PageFeatures.LabelOf(layer, row, language)) : null,
            LabelledFirst = hasLabels && style.Labelled != Condition.Always ? Those(style.Labelled, set.Detailed) : null,
            Thinned = set.Thinning?.In(language),
        };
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
