using System.Globalization;
using System.Text;
using CsvHelper;

namespace RoadRel.Export.Tables;

/// <summary>Writes a table as RFC 4180 CSV, in UTF-8 with the byte-order mark that Excel needs.</summary>
internal static class CsvFile
{
    // Japanese Excel takes the full-width signs for formulas too.
    private const string FormulaSigns = "=+-@\t\r＝＋－＠";

    public static void Write(string path, Table table)
    {
        using var text = new StreamWriter(path, append: false, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true), 1 << 16);
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        foreach (var column in table.Columns)
            csv.WriteField(column.Name);
        csv.NextRecord();
        for (var row = 0; row < table.Count; row++)
        {
            foreach (var column in table.Columns)
                WriteCell(csv, column.Value(row));
            csv.NextRecord();
        }
    }

    private static void WriteCell(CsvWriter csv, object? value)
    {
        if (value is string text)
            csv.WriteField(Defused(text));
        else
            csv.WriteField(Convert.ToString(value, CultureInfo.InvariantCulture), shouldQuote: false);
    }

    // Text that looks defused already gets another apostrophe, so that dropping one always restores it.
    private static string Defused(string text) =>
        text.AsSpan().TrimStart('\'') is [var first, ..] && FormulaSigns.Contains(first) ? "'" + text : text;
}
