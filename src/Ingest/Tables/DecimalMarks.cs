using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Tables;

/// <summary>
/// Works out how to read 1,234 and 1.234 in each column of a text table: as its other numbers prove, else as the table's do.
/// </summary>
internal sealed class DecimalMarks(TextTable table, char separator)
{
    private readonly Dictionary<int, DecimalMark> marks = [];

    // Other columns may hold lists, such as the route numbers 3,10, which prove nothing.
    private readonly Lazy<DecimalMark> common = new(() => Proven(table, ColumnNames.Quantities.Select(table.Find).OfType<int>()));

    public DecimalMark Of(int column) => marks.TryGetValue(column, out var mark) ? mark : marks[column] = Decide(column);

    private static DecimalMark Proven(TextTable table, IEnumerable<int> columns)
    {
        var seen = columns.SelectMany(column => table.Rows.Select(row => Numbers.MarkOf(row.Text(column)))).ToHashSet();
        return seen.Contains(DecimalMark.Point) ? DecimalMark.Point
            : seen.Contains(DecimalMark.Comma) ? DecimalMark.Comma
            : DecimalMark.Unknown;
    }

    // Semicolons are what Excel writes where the comma is the decimal mark, but other programs write them with points too.
    private DecimalMark Decide(int column)
    {
        var hasCommas = table.Rows.Any(row => row.Text(column).AsSpan().ContainsAny(',', '，'));
        if (separator == ',' && !hasCommas)
            return DecimalMark.Point;
        if (Proven(table, [column]) is not DecimalMark.Unknown and var own)
            return own;
        return common.Value == DecimalMark.Unknown && separator == ';' && hasCommas ? DecimalMark.Comma : common.Value;
    }
}
