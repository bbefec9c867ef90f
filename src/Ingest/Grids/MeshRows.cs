using RoadRel.Ingest.Cells;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Grids;

/// <summary>Rows placed by mesh codes of one size. J-SHIS ends a code in N where the mesh is that of the Tokyo datum.</summary>
internal sealed class MeshRows(StreamedTable table, int column, LayerDescription layer, ReadOptions options) : IRowPlaces
{
    private readonly bool tenths = TextFolding.Key(table.Columns[column]).Contains("100m", StringComparison.Ordinal)
        || (table.Sample.Exists(row => Code(table.Text(row, column)).Length >= 10)
            && MeshCode.AreTenths(table.Rows.Select(row => Code(table.Text(row, column)))));

    private (int Divisions, bool IsTokyo)? sort;
    private (int West, int South, int East, int North) range = (int.MaxValue, int.MaxValue, 0, 0);

    public static ColumnName Names { get; } = new("mesh_code", "mesh", "mesh_id", "メッシュコード", "メッシュ", "KEY_CODE", "CODE", "コード");

    public int Column => column;

    /// <summary>Null if no column holds mesh codes. Beside coordinates, a short code is more likely a municipality's.</summary>
    public static MeshRows? In(StreamedTable table, LayerDescription layer, ReadOptions options)
    {
        var hasPoints = PointRows.Columns.Any(name => name.IndexIn(table.Columns) is not null);
        var found = Enumerable.Range(0, table.Columns.Count).Where(column => IsNamed(column) || Names.Matches(table.Columns[column]))
            .Select(column => (Column: column, Codes: table.Sample.ConvertAll(row => Code(row.Cells.ElementAtOrDefault(column) ?? ""))))
            .Where(one => !hasPoints || 2 * one.Codes.Count(code => IsSure(one.Column, code)) > one.Codes.Count)
            .OrderByDescending(one => one.Codes.Max(code => MeshCode.Parse(code)?.Divisions) ?? 0).ToList();
        return found.Count == 0 ? null : new(table, found[0].Column, layer, options);

        bool IsSure(int column, string code) => MeshCode.Parse(code) is not null && (IsNamed(column) || code.Length >= 8);

        bool IsNamed(int column) => TextFolding.Key(table.Columns[column]) is var key
            && (key.Contains("mesh", StringComparison.Ordinal) || key.Contains("メッシュ", StringComparison.Ordinal));
    }

    public long KeyOf(SheetRow row, EventValues values)
    {
        var text = table.Text(row, column);
        var cell = MeshCode.Parse(Code(text), tenths) ?? throw table.Error(
            row, column, $"'{TableRow.Excerpt(text)}' is not a mesh code. Correct it; a spreadsheet must keep the column as text.",
            $"'{TableRow.Excerpt(text)}' はメッシュコードではありません。修正してください（表計算ソフトでは列を文字列にします）。");
        if ((sort ??= (cell.Divisions, text.EndsWith('N'))) != (cell.Divisions, text.EndsWith('N')))
        {
            throw table.Error(
                row, column, $"{text} is of another mesh than the rows before it. Put each size of mesh in a file of its own.",
                $"{text} はそれまでの行とメッシュの種類が違います。メッシュの大きさごとにファイルを分けてください。");
        }

        range = (Math.Min(range.West, cell.Column), Math.Min(range.South, cell.Row), Math.Max(range.East, cell.Column),
            Math.Max(range.North, cell.Row));
        return ((long)cell.Row << 32) + cell.Column;
    }

    public (CellLayout Layout, Func<long, long> CellOf) Cells()
    {
        var ((divisions, isTokyo), (west, south, east, north)) = (sort!.Value, range);
        if (isTokyo)
            layer.Warn("its mesh codes end in N, so they were read on the Tokyo datum.", "メッシュコードが N で終わるため、旧日本測地系として読みました。");
        var system = GridSystem.Settle(layer, () => isTokyo ? EpsgCodes.Find("4301") : null, inDegrees: true, options, isNamed: true);
        var (corner, columns) = (new MeshCode(west, south, divisions).Box, east - west + 1);
        layer.Format = "mesh table";
        var affine = new Affine(corner.West, 1.0 / divisions, 0, corner.South, 0, 1 / (1.5 * divisions));
        return (new Lattice(affine, system, columns, north - south + 1), key => (((key >> 32) - south) * columns) + (int)key - west);
    }

    private static string Code(string text) => text.TrimEnd('N');
}
