using NetTopologySuite.Geometries;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Export.Reports;

/// <summary>
/// What a page holds of the features that some views share. If all do not fit its room, those that tables lead to and the most
/// notable keep their figures. Others are only drawn, in their right colours, and the least of them are left out.
/// </summary>
internal sealed class PageFeatures
{
    private const int DefaultHoverColumns = 6;

    // A browser draws this much in a fraction of a second.
    private const int MostPlainBytes = 600_000;

    private const int Coarser = 4;
    private const int SampledRows = 200;

    // About 800 m: what is in view around a short stretch after a click on its row.
    private const double SurroundingDegrees = 0.008;

    private readonly IReadOnlyList<Layer> views;
    private readonly ShapeGrid grid;
    private readonly Language language;
    private readonly List<int> shown;
    private readonly SortedDictionary<int, string> detailed = [];
    private readonly List<(int Row, string Shape)> plain = [];
    private readonly double tolerance;
    private int plainRows;

    /// <summary>
    /// Chooses the features. The <paramref name="listed"/> rows are kept whatever they take, and lines near the <paramref name="sights"/>,
    /// to which tables lead in any layer, are drawn before others.
    /// </summary>
    public PageFeatures(
        IReadOnlyList<Layer> views, IEnumerable<int> listed, IEnumerable<Geometry> sights, ShapeGrid grid, int room, Language language)
    {
        this.views = views;
        this.grid = grid;
        this.language = language;
        shown = [.. views[0].ShownRows.Where(row => views[0].Shapes[row] is { IsEmpty: false })];
        Columns = [.. views.SelectMany(HoverOf).Distinct()];
        tolerance = views[0].Style.Symbol == Symbol.Area ? ToleranceToFit(room) : grid.Tolerance;
        AddDetailed(listed, int.MaxValue, Math.Min(1, grid.Tolerance));
        if (Estimated(row => BytesOf(row, Encoded(row, tolerance))) <= room && AddDetailed(shown, room, tolerance))
            return;
        var plainRoom = Math.Min(room / 2, MostPlainBytes);
        var notable = Notability.Order(views, shown).Select(entry => entry.Row);
        AddDetailed(notable, room - plainRoom, tolerance);
        if (views[0].Style.Symbol == Symbol.Line)
            AddStrokes(Around(sights), Math.Min(room, Bytes + plainRoom));
        else
            AddPlain(notable, room);
    }

    public List<Column> Columns { get; }

    public int Bytes { get; private set; }

    /// <summary>The rows whose figures the page holds.</summary>
    public IEnumerable<int> Detailed => detailed.Keys;

    /// <summary>For each of the <see cref="Shapes"/>, a row that says how it looks. The detailed ones come first.</summary>
    public IEnumerable<int> Rows => Detailed.Concat(plain.Select(feature => feature.Row));

    public IEnumerable<string> Shapes => detailed.Values.Concat(plain.Select(feature => feature.Shape));

    /// <summary>What the reader must know if the page does not hold all.</summary>
    public Phrase? Thinning
    {
        get
        {
            if (detailed.Count == shown.Count || (Columns.Count == 0 && detailed.Count + plainRows == shown.Count))
                return null;
            var all = Numerals.Count(shown.Count);
            var drawn = Numerals.Count(detailed.Count + plainRows);
            var figures = Numerals.Count(detailed.Count);
            return new(
                $"of {all}, this page draws {drawn} and has figures for the {figures} most notable. The QGIS project has all.",
                $"全 {all} 件のうち {drawn} 件を描き、主な {figures} 件に数値を付けています。全件は QGIS プロジェクトにあります。");
        }
    }

    public static IEnumerable<Column> HoverOf(Layer layer) =>
        layer.Hover?.Select(name => layer.Table[name]) ?? layer.Table.Columns.Take(DefaultHoverColumns);

    public static string LabelOf(Layer layer, int row, Language language) =>
        layer.Style.Labels.Select(name => layer.Table[name].Show(row, language)).FirstOrDefault(label => label != "", "");

    private string Encoded(int row, double within)
    {
        var shape = views[0].Shapes[row]!;
        if (views[0].Style.Cell is not { } cell)
            return grid.Encode(shape, within);
        var box = new Envelope(shape.Coordinate);
        box.ExpandBy(cell.Width / 2, cell.Height / 2);
        return grid.Encode(shape.Factory.ToGeometry(box), 0);
    }

    // A view adds its class, and perhaps the feature's number in a list of dashed or labelled ones.
    private int BytesOf(string shape) =>
        shape.Length + 3 + views.Sum(view => view.Style is { Dashes: null, Dots: null, Labels: [] } ? 2 : 8);

    private int BytesOf(int row, string shape) => BytesOf(shape) + 7
        + Columns.Sum(column => PageJson.BytesOf(column.Show(row, language)))
        + views.Where(view => view.Style.Labels.Count > 0).Sum(view => PageJson.BytesOf(LabelOf(view, row, language)));

    private long Estimated(Func<int, long> bytesOf)
    {
        var step = Math.Max(1, shown.Count / SampledRows);
        return step * shown.Where((_, index) => index % step == 0).Sum(bytesOf);
    }

    // Outlines bear more simplifying than roads do, and a coarse hazard map is better than a part of a fine one.
    private double ToleranceToFit(int room)
    {
        var within = grid.Tolerance;
        for (var step = 0; step < 3 && Estimated(row => Encoded(row, within).Length) > room / 2; step++)
            within *= Coarser;
        return within;
    }

    private bool AddDetailed(IEnumerable<int> rows, int limit, double within)
    {
        foreach (var row in rows.Where(row => !detailed.ContainsKey(row)))
        {
            var shape = Encoded(row, within);
            var bytes = BytesOf(row, shape);
            if (Bytes + bytes > limit)
                return false;
            detailed.Add(row, shape);
            Bytes += bytes;
        }

        return true;
    }

    private bool AddPlain(int row, int count, string shape, int limit)
    {
        if (Bytes + BytesOf(shape) > limit)
            return false;
        plain.Add((row, shape));
        plainRows += count;
        Bytes += BytesOf(shape);
        return true;
    }

    private void AddPlain(IEnumerable<int> rows, int limit)
    {
        foreach (var row in rows.Where(row => !detailed.ContainsKey(row)).TakeWhile(_ => Bytes < limit - 100))
            AddPlain(row, 1, Encoded(row, tolerance), limit);
    }

    // Up to half the room goes to the surroundings of what is listed, and the rest to the longest through roads.
    private void AddStrokes(List<int> around, int limit)
    {
        var halfway = (Bytes + limit) / 2;
        var drawn = detailed.Keys.ToHashSet();
        foreach (var row in around.Where(row => !drawn.Contains(row)))
        {
            if (!AddPlain(row, 1, Encoded(row, tolerance), halfway))
                break;
        }

        drawn.UnionWith(plain.Select(feature => feature.Row));
        var looks = views.SelectMany(LooksOf).ToList();
        bool Joins(int first, int second) => !drawn.Contains(first) && !drawn.Contains(second)
            && looks.TrueForAll(look => look(first) == look(second));
        foreach (var stroke in Strokes.LongestFirst(views[0].Shapes, shown))
        {
            foreach (var (row, count, line) in stroke.Runs(Joins).Where(run => !drawn.Contains(run.Row)))
            {
                if (!AddPlain(row, count, grid.Encode(line, Coarser * tolerance), limit))
                    return;
            }
        }
    }

    private static IEnumerable<Func<int, int>> LooksOf(Layer view) => new[] { view.Style.Dashes, view.Style.Dots }.OfType<Dashes>()
        .Select(dashes => dashes.When.On(view.Table)).Select(holds => (Func<int, int>)(row => holds(row) ? 1 : 0))
        .Append(view.Style.Classify(view.Table));

    private List<int> Around(IEnumerable<Geometry> sights)
    {
        static (int X, int Y) SquareOf(Geometry shape) =>
            ((int)Math.Floor(shape.Coordinate.X / SurroundingDegrees), (int)Math.Floor(shape.Coordinate.Y / SurroundingDegrees));
        int[] steps = [-1, 0, 1];
        var squares = sights.Select(SquareOf)
            .SelectMany(square => steps.SelectMany(_ => steps, (east, north) => (square.X + east, square.Y + north))).ToHashSet();
        return shown.FindAll(row => squares.Contains(SquareOf(views[0].Shapes[row]!)));
    }
}
