using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Tables;

/// <summary>The cells of a row that is not empty, without the empty ones at its end, and its number in a spreadsheet.</summary>
internal readonly record struct SheetRow(int Position, string[] Cells)
{
    public static SheetRow Trimmed(int position, string[] cells) =>
        new(position, cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)]) { Width = cells.Length };

    /// <summary>How many cells the file gave, empty ones included.</summary>
    public int Width { get; private init; }

    public bool HasOpenQuote { get; init; }

    /// <summary>Why a workbook's cell has no value, by its column.</summary>
    public Dictionary<int, Phrase>? Faults { get; init; }
}

/// <summary>One way to see a file as rows: a sheet of a workbook, or text cut at one separator.</summary>
/// <param name="Format">For reports, such as <c>csv</c>.</param>
/// <param name="Separator">Null in a workbook.</param>
/// <param name="Rows">Read anew each time that they are enumerated.</param>
internal sealed record Sheet(string Format, char? Separator, IEnumerable<SheetRow> Rows)
{
    private const int RowsSearched = 50;
    private const int LongestName = 1000;

    /// <summary>
    /// The sheet and row that look most like a header, below any titles: the first with the most known names, else the first with the
    /// most words. Null if there are no rows. A header with more columns than the limit is an error.
    /// </summary>
    public static (Sheet Sheet, SheetRow Header)? FindHeader(string file, IEnumerable<Sheet> sheets, IEnumerable<ColumnName> expected)
    {
        var known = expected.SelectMany(column => column.Keys).ToHashSet();
        (Sheet Sheet, SheetRow Header)? best = null;
        var bestScore = (-1, 0);
        foreach (var sheet in sheets)
        {
            foreach (var row in sheet.Rows.Take(RowsSearched))
            {
                var names = row.Cells.Where(cell => cell.Length <= LongestName).Select(TextFolding.Key).Distinct().Count(known.Contains);
                var score = (names, names > 0 ? 0 : row.Cells.Count(cell => cell.Any(char.IsLetter)));
                if (score.CompareTo(bestScore) > 0)
                    (best, bestScore) = ((sheet, row), score);
            }
        }

        if (best is { Header: var header } && ColumnsOf(header) > Limits.Fields)
            throw Limits.Exceeded(Phrase.Verbatim(file), new("the number of columns", "列の数"), Limits.Fields);
        return best;
    }

    // A row of very many cells is never cut at its own separator, and so comes as one cell under another.
    private static int ColumnsOf(SheetRow header) =>
        header.Cells is [var only] ? 1 + only.Count(letter => letter is ',' or ';' or '\t') : header.Cells.Length;
}
