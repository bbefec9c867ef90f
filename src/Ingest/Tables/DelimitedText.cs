using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Tables;

/// <summary>Cuts text into cells at commas, semicolons or tabs.</summary>
internal static class DelimitedText
{
    private const int MostCells = 100_000;
    private const string FormulaSigns = "=+-@\t\r＝＋－＠";

    /// <summary>The text of a file, which must be wholly valid: a garbled name would fail to join much later.</summary>
    public static string Decode(string name, byte[] bytes, Encoding encoding)
    {
        try
        {
            var text = TextEncodings.Strict(encoding).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
            return !text.Contains('\0', StringComparison.Ordinal) ? text : throw new InputException(
                $"{name} is not a table: it holds binary data. Save it as CSV or as an Excel workbook (.xlsx).",
                $"{name} は表ではありません（バイナリデータを含みます）。CSV か Excel ブック（.xlsx）で保存してください。");
        }
        catch (DecoderFallbackException invalid)
        {
            var line = encoding.GetString(bytes, 0, Math.Clamp(invalid.Index, 0, bytes.Length)).Count(letter => letter == '\n') + 1;
            var tried = TextEncodings.NameOf(encoding);
            throw new InputException(
                $"{name}, line {line}: the text is not valid {tried}. Name its encoding with --encoding, or save it as UTF-8.",
                $"{name} の {line} 行目: {tried} として読めない文字があります。--encoding で文字コードを指定するか、UTF-8 で保存してください。");
        }
    }

    /// <summary>The text under each separator.</summary>
    public static IEnumerable<Sheet> Sheets(string text) =>
        Sheets(() => new StringReader(text)).Where(sheet => !Shatters(text, sheet.Separator!.Value));

    /// <summary>The same for text that is opened anew for each reading.</summary>
    public static IEnumerable<Sheet> Sheets(Func<TextReader> open) =>
        [new("csv", ',', Rows(open, ',')), new("csv (semicolons)", ';', Rows(open, ';')), new("tsv", '\t', Rows(open, '\t'))];

    private static IEnumerable<SheetRow> Rows(Func<TextReader> open, char separator)
    {
        var isBroken = false;
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            ExceptionMessagesContainRawData = false,

            // A stray quote within a cell is harmless, but one that opens a cell and is never closed swallows the rows after it.
            BadDataFound = bad => isBroken |= bad.Field.AsSpan().Trim().ContainsAny('\r', '\n'),
        };
        using var parser = new CsvParser(open(), settings);
        while (parser.Read())
        {
            var row = SheetRow.Trimmed(parser.Row, Array.ConvertAll(parser.Record!, cell => Restored(cell.Trim())));
            if (row.Cells.Length > 0)
                yield return row with { HasOpenQuote = isBroken };
            isBroken = false;
        }
    }

    // Commas would cut a long shape between tabs into more cells than fit in memory.
    private static bool Shatters(string text, char separator)
    {
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            var (cells, isQuoted) = (0, false);
            foreach (var letter in line.Length > MostCells ? line : [])
            {
                isQuoted ^= letter == '"';
                if (letter == separator && !isQuoted && ++cells > MostCells)
                    return true;
            }
        }

        return false;
    }

    // Our CSV files put one apostrophe before text that a spreadsheet would take for a formula.
    private static string Restored(string cell) =>
        cell.StartsWith('\'') && cell.AsSpan().TrimStart('\'') is [var first, ..] && FormulaSigns.Contains(first) ? cell[1..] : cell;
}
