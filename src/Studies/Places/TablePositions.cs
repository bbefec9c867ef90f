using System.Text.RegularExpressions;
using RoadRel.Ingest.Coordinates;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Places;

/// <summary>A row or feature that is a site, and where it lies.</summary>
internal sealed record SiteRecord(InputRecord Record, LonLat? Position)
{
    public LonLat? Swapped { get; init; }

    /// <summary>The id that its format or its mesh code gives it.</summary>
    public string? OwnId { get; init; }

    /// <summary>Its position among the sites of its file, from 1, whatever a filter leaves out.</summary>
    public int Number { get; init; }
}

/// <summary>Finds where the rows of a table lie: by degrees, by plane coordinates or by mesh code. Rows may name a node instead.</summary>
internal sealed partial class TablePositions(InputReader reader, TextTable table, CoordinateSystem? system, bool mayNameNodes)
{
    private readonly List<InputRecord> rows = [.. InputRecord.Of(table)];

    public List<SiteRecord> Read()
    {
        var (lon, lat) = (Degrees(ColumnNames.Lon, "経度"), Degrees(ColumnNames.Lat, "緯度"));
        if (lon is not null || lat is not null)
            return Located(lon ?? Required(ColumnNames.Lon), lat ?? Required(ColumnNames.Lat), isPlane: false);
        if (table.Find(ColumnNames.X) is not null)
            return Located(Required(ColumnNames.X), Required(ColumnNames.Y), isPlane: true);
        if (mayNameNodes && table.Find(ColumnNames.Node) is { } node)
            return [.. Filled(table.Columns[node]).Select(row => new SiteRecord(row, null))];
        return table.Columns.Where(ColumnNames.Mesh.Matches).FirstOrDefault(HoldsMeshCodes) is { } mesh
            ? Cells(mesh)
            : Located(Required(ColumnNames.Lon), Required(ColumnNames.Lat), isPlane: false);
    }

    private string Required(ColumnName column) => table.Columns[table.Require(column)];

    private IEnumerable<InputRecord> Filled(params string[] needed) => rows.Where(row => !Footnotes.IsOne(row, needed));

    // Headings go on in many ways, as in 緯度（世界測地系） and 代表点_緯度. The Tokyo datum is the last resort.
    private string? Degrees(ColumnName column, string word) => table.Columns
        .Where(name => column.Matches(name) || column.Matches(Bracket().Replace(TextFolding.Fold(name), ""))
            || name.Contains(word, StringComparison.Ordinal))
        .Where(name => !Part().IsMatch(TextFolding.Key(name))
            && !(name.Contains("緯度", StringComparison.Ordinal) && name.Contains("経度", StringComparison.Ordinal)))
        .OrderBy(name => (IsTokyo(name), column.Keys.ToList().IndexOf(TextFolding.Key(name)) is >= 0 and var rank ? rank : int.MaxValue))
        .FirstOrDefault();

    private static bool IsTokyo(string heading) => heading.Contains("日本測地", StringComparison.Ordinal)
        && !heading.Contains("20", StringComparison.Ordinal);

    private bool HoldsMeshCodes(string field) => 2 * rows.Count(row => MeshCode.Parse(row.Peek(field)) is not null) > rows.Count - 1
        && (TextFolding.Key(field) is not ("code" or "コード") || rows.All(row => row.Peek(field) is null or { Length: >= 8 }));

    // e-Stat has a second row of headings, with nothing over the codes.
    private List<SiteRecord> Cells(string field)
    {
        var tenths = MeshCode.AreTenths(rows.Select(row => row.Peek(field)));
        return [.. Filled(field).SkipWhile(row => row[field] is null)
            .Select(row => new SiteRecord(row, MeshCode.Parse(row.Id(field), tenths)?.Centre ?? throw row.Error(
            $"{field} is '{TableRow.Excerpt(row[field] ?? "")}', which is no mesh code. Correct it, or remove the row.",
            $"{field} の '{TableRow.Excerpt(row[field] ?? "")}' はメッシュコードではありません。修正するか、行を削除してください。")) { OwnId = row.Id(field) })];
    }

    private List<SiteRecord> Located(string xField, string yField, bool isPlane)
    {
        var records = Filled(xField, yField).Select(row => Locate(row, xField, yField, isPlane)).ToList();
        var blank = records.FindAll(record => record is { Position: null, Swapped: null }
            && record.Record.Text(record.Record.FieldAmong(ColumnNames.Node)) is null);
        if (blank is [var first, ..])
        {
            reader.Warn(new(
                $"{table.Name}: rows without {xField} and {yField} are in no pair ({Numerals.Count(blank.Count)}). "
                    + $"The first is {first.Record.Where.English}.",
                $"{table.Name}: {xField} と {yField} が空欄の {Numerals.Count(blank.Count)} 行は計算から除きます。最初は {first.Record.Where.Japanese}です。"));
        }

        // If some row can lie only the other way round, all do.
        if (!records.Exists(record => record is { Position: null, Swapped: not null }))
        {
            return records.TrueForAll(record => record.Position is null || record.Swapped is not null)
                ? records : records.ConvertAll(record => record with { Swapped = null });
        }

        reader.Remark(AxisOrder.Taken(table.Name, xIsNorth: true));
        return records.ConvertAll(record => record is { Position: not null, Swapped: null }
            ? throw record.Record.Error($"{xField} and {yField} are the other way round than in other rows. Exchange them.",
                $"{xField} と {yField} がほかの行と逆です。入れ替えてください。")
            : record with { Position = record.Swapped, Swapped = null });
    }

    // --crs is there for the roads, so it moves only such coordinates as cannot be degrees, or that the header calls x and y.
    private SiteRecord Locate(InputRecord row, string xField, string yField, bool isPlane)
    {
        var (first, second) = (Ordinate(row, xField), Ordinate(row, yField));
        if ((first, second) is not ({ } x, { } y))
        {
            return mayNameNodes && ((first ?? second) is null || row.Text(row.FieldAmong(ColumnNames.Node)) is not null)
                ? new(row, null) : throw row.Error(
                $"{xField} or {yField} is empty. Fill both, or remove the row.", $"{xField} か {yField} が空欄です。両方を入力するか、行を削除してください。");
        }

        var areDegrees = LonLat.AreDegrees(x, y) || (isPlane && LonLat.AreDegrees(y, x) && Math.Abs(x) > 20);
        var used = IsTokyo(yField) ? EpsgCodes.Find("4301")
            : system is not null && (system.IsGeographic ? isPlane : !areDegrees) ? system
            : CoordinateSystem.Wgs84;
        LonLat? At(double east, double north) => used.ToLonLat(east, north) is var position && used.Covers(position) ? position : null;
        var maySwap = isPlane && TextFolding.Key(xField) is not ("easting" or "xcoord");
        var record = new SiteRecord(row, At(x, y)) { Swapped = maySwap ? At(y, x) : null };
        if ((record.Position ?? record.Swapped) is not null)
            return record;

        var at = $"{xField} {row[xField]}, {yField} {row[yField]}";
        throw LonLat.AreDegrees(y, x)
            ? row.Error($"{at} seem to be swapped. Exchange the two columns' names.", $"{at} は経度と緯度が逆のようです。2 つの列の名前を入れ替えてください。")
            : row.Error(
                $"{at} is no position in {used.Name}. Use degrees, or give the system with --crs.",
                $"{at} は {used.Name} の座標ではありません。度単位にするか、--crs で座標系を指定してください。");
    }

    // Degrees, minutes and seconds may share a cell, or have a column each.
    private double? Ordinate(InputRecord row, string field)
    {
        var value = (row[field] is { } text ? Numbers.Degrees(text) : null) ?? row.Number(field);
        if (!field.Contains('度', StringComparison.Ordinal) || value is not { } degrees || !double.IsInteger(degrees))
            return value;
        double Parts(char unit) => row.Number(table.Columns.FirstOrDefault(name => name.Contains(field[..2], StringComparison.Ordinal)
            && Part().Match(TextFolding.Key(name)).Groups[1].Value == $"{unit}")) ?? 0;
        return degrees + Math.CopySign((Parts('分') / 60) + (Parts('秒') / 3600), degrees);
    }

    [GeneratedRegex(@"[(\[].*$")]
    private static partial Regex Bracket();

    [GeneratedRegex(@"^[緯経]度\(?([分秒])\)?$")]
    private static partial Regex Part();
}
