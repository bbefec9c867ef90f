using RoadRel.Export.Layers;
using RoadRel.Export.Tables;

namespace RoadRel.Export.Reports;

/// <summary>A table as HTML, without the columns that would be blank.</summary>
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

    // With no more than this, a table as wide as the page would part the figures from their names.
    private const int FewColumns = 3;

    public Markup Render(IEnumerable<int> rows)
    {
        var shown = rows.ToList();
        var columns = table.Columns.Where(column => shown.Count == 0 || shown.Exists(row => column.Show(row, language) != ""))
            .Select(column => (Column: column, Kind: KindOf(column, shown))).ToList();
        var headings = columns.Select(entry => Heading(entry.Column.Alias.In(language), entry.Kind));
        var width = columns.Count switch { > RoomyColumns => " dense", <= FewColumns => " slim", _ => "" };
        var ranked = columns is [{ Column.Name: Layer.Rank }, ..] ? " ranked" : "";
        return Markup.Of($"""
            <div class='table{width}{ranked}'><table><thead><tr>{headings}</tr></thead><tbody>
            {shown.Select(row => Row(row, columns))}</tbody></table></div>
            """);
    }

    // A heading wraps into about three lines at most, and a short one not at all.
    private static Markup Heading(string text, Markup kind)
    {
        var ems = TextWidth.Ems(text);
        return Markup.Of($"<th{kind} style='--least: {Math.Ceiling(Math.Max(Math.Min(ems, 4), ems / 3))}em'>{text}</th>");
    }

    private Markup KindOf(Column column, List<int> rows) => column.Type != ColumnType.Text
        ? Markup.Of($" class='number'")
        : rows.Select(row => TextWidth.Ems(column.Show(row, language))).DefaultIfEmpty(0).Max() switch
        {
            <= ShortText => Markup.Empty,
            <= 4 * ShortText => Markup.Of($" class='long'"),
            _ => Markup.Of($" class='long prose'"),
        };

    private Markup Row(int row, List<(Column Column, Markup Kind)> columns)
    {
        var link = onMap(row) is { } features ? Markup.Of($" tabindex='0' data-features='{features}'") : Markup.Empty;
        var cells = columns.Select((entry, index) => Markup.Of($"<td{entry.Kind}>{Cell(entry.Column, row, index == 0)}</td>"));
        return Markup.Of($"<tr{link}>{cells}</tr>\n");
    }

    private Markup Cell(Column column, int row, bool isFirst) => isFirst && address?.Invoke(row) is { } path
        ? Markup.Link(path, column.Show(row, language))
        : Markup.Of($"{column.Show(row, language)}");
}
