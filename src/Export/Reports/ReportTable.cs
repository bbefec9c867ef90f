using RoadRel.Export.Tables;

namespace RoadRel.Export.Reports;

/// <summary>A table as HTML.</summary>
/// <param name="table">What to show.</param>
/// <param name="language">The language of its headings.</param>
/// <param name="onMap">What a row highlights on a map, or null.</param>
/// <param name="address">The relative path that a row's first cell leads to, or null.</param>
internal sealed class ReportTable(Table table, Language language, Func<int, string?> onMap, Func<int, string?>? address)
{
    // Japanese may break after any letter. So a column of texts up to this many ems never wraps, and any other keeps some width.
    private const double ShortText = 8;

    // With more columns than this, a table fits a page only in smaller type.
    private const int RoomyColumns = 7;

    public Markup Render(IEnumerable<int> rows)
    {
        var shown = rows.ToList();
        var kinds = table.Columns.Select(column => KindOf(column, shown)).ToList();
        var headings = table.Columns.Zip(kinds, (column, kind) => Markup.Of($"<th{kind}>{column.Alias.In(language)}</th>"));
        var dense = table.Columns.Count > RoomyColumns ? " dense" : "";
        return Markup.Of($"""
            <div class='table{dense}'><table><thead><tr>{headings}</tr></thead><tbody>
            {shown.Select(row => Row(row, kinds))}</tbody></table></div>
            """);
    }

    private Markup KindOf(Column column, List<int> rows) => column.Type != ColumnType.Text ? Markup.Of($" class='number'")
        : rows.Any(row => TextWidth.Ems(column.Show(row, language)) > ShortText) ? Markup.Of($" class='long'")
        : Markup.Empty;

    private Markup Row(int row, List<Markup> kinds)
    {
        var link = onMap(row) is { } features ? Markup.Of($" tabindex='0' data-features='{features}'") : Markup.Empty;
        var cells = table.Columns.Select((column, index) => Markup.Of($"<td{kinds[index]}>{Cell(column, row, index == 0)}</td>"));
        return Markup.Of($"<tr{link}>{cells}</tr>\n");
    }

    // Escaping each part of the path leaves no way to name a scheme, and "./" none to name a host.
    private Markup Cell(Column column, int row, bool isFirst) => isFirst && address?.Invoke(row) is { } path
        ? Markup.Of($"<a href='./{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}'>{column.Show(row, language)}</a>")
        : Markup.Of($"{column.Show(row, language)}");
}
