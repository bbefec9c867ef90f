using System.Globalization;
using System.Text;
using NetTopologySuite.Geometries;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Storage;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.WktTables;

/// <summary>A table with a column of shapes in well-known text, and perhaps a <c>.prj</c> file beside it.</summary>
internal sealed class WktTableLayer : StoredLayer
{
    private const int HeadBytes = 1 << 20;
    private const int RowsSearched = 1000;
    public static readonly ColumnName Wkt = new("wkt", "geometry", "geom", "wkt_geom", "the_geom", "shape", "ジオメトリ");
    private static readonly ColumnName[] Expected = [Wkt, .. ColumnNames.All];
    private readonly TextTable table;
    private readonly int shapes;
    private readonly StoredFile? prj;

    private WktTableLayer(StoredFile file, TextTable table, int shapes, StoredFile? prj)
        : base(
            Path.GetFileNameWithoutExtension(file.Name),
            new(file.Name, $"{table.Format} with WKT", prj is null ? [file.Container] : [file.Container, prj.Container]))
    {
        (this.table, this.shapes, this.prj) = (table, shapes, prj);
        Description.Encoding = table.EncodingName ?? Description.Encoding;
        Description.Locates = number => table.Rows[number - 1].Where;
    }

    /// <summary>
    /// Whether a file is such a table and nothing else. One that also names its links' ends, or gives its places by coordinates
    /// or nodes, is read by those.
    /// </summary>
    public static bool IsOnlyLayer(StoredFile file)
    {
        if (Start(file) is not var (header, rows) || ShapeColumn(header, rows) is not { } column)
            return false;
        if ((Has(ColumnNames.From) && Has(ColumnNames.To)) || header.Any(name => name.Contains("接続区分", StringComparison.Ordinal)))
            return false;
        return rows.Exists(cells => column < cells.Length && WktShapes.TypeOf(cells[column])?.Kind() == ShapeKind.Lines)
            || !(Has(ColumnNames.Node) || (Has(ColumnNames.Lon) && Has(ColumnNames.Lat)) || (Has(ColumnNames.X) && Has(ColumnNames.Y)));

        bool Has(ColumnName name) => name.IndexIn(header) is not null;
    }

    /// <summary>Null if the file is not a table with shapes.</summary>
    public static WktTableLayer? Open(StoredFile file, IEnumerable<StoredFile> beside, ReadOptions options) =>
        Start(file) is var (header, rows) && ShapeColumn(header, rows) is { } column
            ? new(
                file, TextTable.Read(file, options.Encoding is { } name ? TextEncodings.Named(name) : null, Expected), column,
                beside.FirstOrDefault(other => other.Name.EndsWith(".prj", StringComparison.OrdinalIgnoreCase)))
            : null;

    public override CoordinateSystem? StatedSystem()
    {
        var stated = table.Rows.Select(row => row.Peek(shapes)).Where(text => text is ['S' or 's', ..]);
        var codes = stated.Select(WktShapes.CodeOf).OfType<string>().Distinct().Take(2).ToList();
        if (codes is [var one, var other])
        {
            throw Description.Error(
                $"its shapes are in several coordinate systems (SRID {one} and {other}). Export them in one.",
                $"複数の座標系（SRID {one} と {other}）が混在しています。1 つの座標系で書き出してください。");
        }

        return (codes.FirstOrDefault() ?? (prj is null ? "" : File.ReadAllText(prj.LocalPath()).Trim())) is { Length: > 0 } text
            ? CoordinateSystem.Parse(text)
            : null;
    }

    public override IEnumerable<StoredFeature> Records()
    {
        var columns = Enumerable.Range(0, table.Columns.Count).Where(column => column != shapes && table.Columns[column].Length > 0)
            .DistinctBy(column => table.Columns[column]).ToList();
        columns.ForEach(column => Description.Register(table.Columns[column]));
        var budget = new ShapeBudget(Description);
        var reader = new WktShapes(budget);
        foreach (var (index, row) in table.Rows.Index())
            yield return new(index + 1, budget.Decode(index + 1, () => Shape(reader, row)), field => Value(row, columns[field]));
    }

    // The header and the first rows, without reading a large table that has no shapes.
    private static (string[] Header, List<string[]> Rows)? Start(StoredFile file)
    {
        var head = file.Length > 0 ? file.Head(HeadBytes) : [];
        if (Workbook.IsWorkbook(head))
        {
            var table = TextTable.Read(file, null, Expected);
            return ([.. table.Columns],
                [.. table.Rows.Take(RowsSearched).Select(row => table.Columns.Select((_, column) => row.Peek(column)).ToArray())]);
        }

        if (!WktShapes.AnyIn(Encoding.Latin1.GetString(head).Replace("\0", "", StringComparison.Ordinal)))
            return null;
        return Sheet.FindHeader(file.Name, DelimitedText.Sheets(TextEncodings.DecodeStart(head)), Expected) is var (sheet, header)
            ? (header.Cells, [.. sheet.Rows.Where(row => row.Position > header.Position).Take(RowsSearched).Select(row => row.Cells)])
            : null;
    }

    private static int? ShapeColumn(string[] header, List<string[]> rows) => Enumerable.Range(0, header.Length)
        .Where(column => rows.Exists(cells => column < cells.Length && WktShapes.TypeOf(cells[column]) is not null))
        .OrderBy(column => !Wkt.Matches(header[column])).Cast<int?>().FirstOrDefault();

    private Geometry? Shape(WktShapes reader, TableRow row)
    {
        var text = row.Text(shapes);
        try
        {
            // A blank, a total or a footnote is a row without a shape.
            return WktShapes.TypeOf(text) is null && !WktShapes.AnyIn(text) ? null : reader.Read(text);
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw row.Error(
                shapes, $"'{TableRow.Excerpt(text)}' is not valid WKT. Excel cuts a cell at 32,767 characters: export the layer again.",
                $"'{TableRow.Excerpt(text)}' は WKT として正しくありません。Excel は 32,767 文字でセルを切ります。レイヤを書き出し直してください。");
        }
    }

    // A feature's numbers are read with a decimal point, and only the table knows whether 1,234 has a decimal comma.
    private string Value(TableRow row, int column) =>
        row.Text(column) is var text && text.AsSpan().ContainsAny(',', '.') && table.MarkOf(column) == DecimalMark.Comma
        && !text.EndsWith('%') && Numbers.Parse(text, DecimalMark.Comma) is { } number
            ? number.ToString(CultureInfo.InvariantCulture)
            : text;
}
