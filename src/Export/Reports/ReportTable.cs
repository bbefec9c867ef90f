using RoadRel.Export.Tables;

namespace RoadRel.Export.Reports;

/// <summary>A table as HTML.</summary>
/// <param name="table">What to show.</param>
/// <param name="language">The language of its headings.</param>
/// <param name="onMap">What a row highlights on a map, or null.</param>
/// <param name="address">The relative path that a row's first cell leads to, or null.</param>
internal sealed class ReportTable(Table table, Language language, Func<int, string?> onMap, Func<int, string?>? address)
{
    public Markup Render(IEnumerable<int> rows)
    {
        var headings = table.Columns.Select(column => Markup.Of($"<th{Alignment(column)}>{column.Alias.In(language)}</th>"));
        return Markup.Of($"<div class='table'><table><thead><tr>{headings}</tr></thead><tbody>\n{rows.Select(Row)}</tbody></table></div>");
    }

    private static Markup Alignment(Column column) => column.Type == ColumnType.Text ? Markup.Empty : Markup.Of($" class='number'");

    private Markup Row(int row)
    {
        var link = onMap(row) is { } features ? Markup.Of($" tabindex='0' data-features='{features}'") : Markup.Empty;
        var cells = table.Columns.Select((column, index) => Markup.Of($"<td{Alignment(column)}>{Cell(column, row, index == 0)}</td>"));
        return Markup.Of($"<tr{link}>{cells}</tr>\n");
    }

    // Escaping each part of the path leaves no way to name a scheme, and "./" none to name a host.
    private Markup Cell(Column column, int row, bool isFirst) => isFirst && address?.Invoke(row) is { } path
        ? Markup.Of($"<a href='./{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}'>{column.Show(row, language)}</a>")
        : Markup.Of($"{column.Show(row, language)}");
}
