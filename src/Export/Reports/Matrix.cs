using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Export.Reports;

/// <summary>A square of coloured cells, one for each pair of names.</summary>
/// <param name="Names">The rows from the top, and the columns from the left.</param>
/// <param name="Table">The figures.</param>
/// <param name="RowAt">The table's row for a cell, by the numbers of its row and column; null for an empty cell.</param>
/// <param name="Column">The column shown under the pointer.</param>
/// <param name="Style">The colours.</param>
internal sealed record Matrix(IReadOnlyList<string> Names, Table Table, Func<int, int, int?> RowAt, string Column, Style Style)
{
    private const int LongestName = 16;
    private const double Side = 840;

    public Markup Render(Language language)
    {
        var cell = Math.Min(30, Math.Floor(Side / Names.Count));
        var font = Math.Min(13, cell - 1.5);
        var labels = Names.Select(Shortened).ToList();
        var margin = Math.Ceiling(8 + (font * labels.Max(TextWidth.Ems)));
        var side = cell * Names.Count;
        var numbers = Enumerable.Range(0, Names.Count).ToList();
        var values =
            numbers.Select(down => numbers.Select(across => RowAt(down, across) is { } row ? Table[Column].Show(row, language) : ""));
        var legend = Style.Classes.Select(entry => Legend.Entry(Symbol.Area, entry.Colour, 0, entry.Label.In(language)));
        return Markup.Of($"""
            <figure class='matrix'><div>
            <svg width='{side + margin}' viewBox='{-margin} {-margin} {side + margin} {side + margin}' font-size='{font}'>
            {labels.Select((label, index) => Labels(label, (index + 0.5) * cell))}
            <g class='cells' transform='scale({cell})'><rect width='{Names.Count}' height='{Names.Count}'/>{Cells(numbers)}</g></svg></div>
            {Legend.Of(legend)}<script type='application/json'>{PageJson.Of(new { Names, Values = values })}</script></figure>
            """);
    }

    private static string Shortened(string name) =>
        name.EnumerateRunes().Count() > LongestName ? string.Concat(name.EnumerateRunes().Take(LongestName - 1)) + "…" : name;

    private static Markup Labels(string label, double middle) => Markup.Of(
        $"<text x='-4' y='{middle}' class='down'>{label}</text><text x='{middle}' y='-4' class='across'>{label}</text>");

    private IEnumerable<Markup> Cells(List<int> numbers)
    {
        var classOf = Style.Classify(Table);
        return from down in numbers
               from across in numbers
               let index = RowAt(down, across) is { } row ? classOf(row) : -1
               where index >= 0
               group Markup.Of($"M{across} {down}h.92v.92h-.92z") by index into cells
               select Markup.Of($"<path fill='{Style.Classes[cells.Key].Colour}' d='{cells}'/>");
    }
}
