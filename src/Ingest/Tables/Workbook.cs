using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Tables;

/// <summary>The sheets of an Excel workbook as text. Numbers keep all their digits, whatever format shows them.</summary>
internal static class Workbook
{
    private const long MostCells = 200_000_000;
    private static readonly long MostUnpackedBytes = Math.Min(2L << 30, Limits.MemoryBytes / 4);

    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) => IsZip(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Sheets(string name, byte[] bytes)
    {
        try
        {
            using var zip = IsZip(bytes) ? new ZipArchive(new MemoryStream(bytes)) : null;
            if (zip?.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
                throw TooLarge(name);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes), new() { FallbackEncoding = TextEncodings.Cp932 });
            var sheets = new List<Sheet>();
            do
            {
                if ((long)reader.RowCount * reader.FieldCount > MostCells)
                    throw TooLarge(name);
                if (reader.VisibleState is null or "visible")
                    sheets.Add(new($"Excel ({reader.Name})", null, Rows(reader, zip is null ? [] : UnsavedFormulas.In(zip, reader.Name))));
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

    private static InputException TooLarge(string name) => new(
        $"{name} is too large: a workbook may unpack to {MostUnpackedBytes >> 20} MB, and a sheet may span {MostCells:N0} cells. "
        + "Save the table alone as CSV.",
        $"{name} は大きすぎます（上限は展開後 {MostUnpackedBytes >> 20} MB、1 シート {MostCells:N0} セル）。必要な表だけを CSV で保存してください。");

    private static List<SheetRow> Rows(IExcelDataReader reader, HashSet<(int Row, int Column)> unsaved)
    {
        var (rows, cells) = (new List<SheetRow>(), new string[reader.FieldCount]);
        for (var position = 1; reader.Read(); position++)
        {
            Dictionary<int, Phrase>? faults = null;
            for (var column = 0; column < cells.Length; column++)
            {
                var isUnsaved = unsaved.Contains((position, column));
                cells[column] = isUnsaved ? "=?" : Cell(reader, column);
                if (isUnsaved || reader.GetCellError(column) is not (null or CellError.NA))
                    (faults ??= [])[column] = Fault(UnsavedFormulas.Address(position, column), isUnsaved ? null : cells[column]);
            }

            if (SheetRow.Trimmed(position, cells) is { Cells.Length: > 0 } row)
                rows.Add(row with { Faults = faults });
        }

        return rows;
    }

    private static Phrase Fault(string cell, string? error) => error is null
        ? new($"the formula in cell {cell} has no saved value. Open the workbook in Excel and save it, or write the values themselves.",
            $"セル {cell} の数式に計算結果が保存されていません。Excel で開いて保存し直すか、値そのものを書き込んでください。")
        : new($"cell {cell} holds the error {error} Correct its formula, or leave the cell empty.",
            $"セル {cell} はエラー（{error}）です。数式を修正するか、空欄にしてください。");

    // A failed formula must not pass for an empty cell.
    private static string Cell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => reader.GetCellError(column) switch { null => "", CellError.NA => "#N/A", var error => $"#{error}!" },
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        var value => Convert.ToString(value, CultureInfo.InvariantCulture)!.Trim(),
    };
}
