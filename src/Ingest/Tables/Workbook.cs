using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Tables;

/// <summary>The sheets of an Excel workbook as text. Numbers keep all their digits, whatever format shows them.</summary>
internal static class Workbook
{
    private const long MostUnpackedBytes = 2L << 30;
    private const long MostCells = 200_000_000;

    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) => IsZip(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Sheets(string name, byte[] bytes)
    {
        try
        {
            RefuseIfHuge(name, bytes);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes), new() { FallbackEncoding = TextEncodings.Cp932 });
            var sheets = new List<Sheet>();
            do
            {
                if ((long)reader.RowCount * reader.FieldCount > MostCells)
                    throw TooLarge(name);
                if (reader.VisibleState is null or "visible")
                    sheets.Add(new($"Excel ({reader.Name})", null, Rows(reader)));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception damage) when (damage is not (InputException or OutOfMemoryException))
        {
            // The library reports damage by whatever exception its parser meets.
            throw new InputException(
                new Phrase(
                    $"{name} cannot be read as an Excel workbook: it is damaged, has a password or is another kind of file. "
                    + "Save it again as .xlsx or CSV.",
                    $"{name} を Excel ブックとして読めません。壊れているか、パスワード付きか、別の種類のファイルです。.xlsx か CSV で保存し直してください。"),
                damage);
        }
    }

    private static bool IsZip(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    private static void RefuseIfHuge(string name, byte[] bytes)
    {
        if (!IsZip(bytes))
            return;
        using var zip = new ZipArchive(new MemoryStream(bytes));
        if (zip.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
            throw TooLarge(name);
    }

    private static InputException TooLarge(string name) => new(
        $"{name} is too large: a workbook may unpack to {MostUnpackedBytes >> 30} GB, and a sheet may span {MostCells:N0} cells. "
        + "Save the table alone as CSV.",
        $"{name} は大きすぎます（上限は展開後 {MostUnpackedBytes >> 30} GB、1 シート {MostCells:N0} セル）。必要な表だけを CSV で保存してください。");

    private static List<SheetRow> Rows(IExcelDataReader reader)
    {
        var (rows, cells) = (new List<SheetRow>(), new string[reader.FieldCount]);
        for (var position = 1; reader.Read(); position++)
        {
            for (var column = 0; column < cells.Length; column++)
                cells[column] = Cell(reader, column);
            if (SheetRow.Trimmed(position, cells) is { Cells.Length: > 0 } row)
                rows.Add(row);
        }

        return rows;
    }

    // A failed formula must not pass for an empty cell.
    private static string Cell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => reader.GetCellError(column) switch { null => "", CellError.NA => "#N/A", var error => $"#{error}!" },
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        var value => Convert.ToString(value, CultureInfo.InvariantCulture)!.Trim(),
    };
}
