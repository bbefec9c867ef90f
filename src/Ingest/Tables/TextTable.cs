using System.Text;
using RoadRel.Ingest.Storage;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Tables;

/// <summary>
/// A table as people and spreadsheets save it: delimited text in any usual encoding, or a workbook. It is held in memory.
/// </summary>
internal sealed class TextTable
{
    private const int ColumnsListed = 30;
    // The rows are counted roughly, and the file's text, the lists that grow and whatever is made of the rows need room too.
    private static readonly long MostHeldBytes = Limits.MemoryBytes / 4;
    private static readonly long MostBytes = Math.Min(512L << 20, Limits.MemoryBytes / 12);

    private readonly DecimalMarks? marks;
    private long heldBytes;

    private TextTable(string name, string? encodingName, Sheet sheet, SheetRow header)
    {
        (Name, EncodingName, Format, Columns) = (name, encodingName, sheet.Format, header.Cells);
        marks = sheet.Separator is { } separator ? new(this, separator) : null;

        // Files that were joined end to end repeat their header.
        var body = sheet.Rows.Where(row => row.HasOpenQuote || (row.Position > header.Position && !row.Cells.SequenceEqual(header.Cells)));
        Rows = [.. body.Select(row => Checked(row, header))];
    }

    /// <summary>The file's name without its folder.</summary>
    public string Name { get; }

    /// <summary>Such as <c>csv</c>, or <c>Excel (Sheet1)</c>.</summary>
    public string Format { get; }

    /// <summary>Null for a workbook.</summary>
    public string? EncodingName { get; }

    /// <summary>The header as written.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The rows below the header, without the empty ones.</summary>
    public IReadOnlyList<TableRow> Rows { get; }

    /// <summary>Reads a file, whatever its extension. It may be compressed, or the one table in a zip.</summary>
    /// <param name="path">The file.</param>
    /// <param name="encoding">For text that is neither marked as Unicode nor valid UTF-8; CP932 if null.</param>
    /// <param name="expected">Columns by which to tell the header from a title, and the sheet from others; else all that we know.</param>
    public static TextTable Read(string path, Encoding? encoding = null, params ColumnName[] expected)
    {
        if (!PackedTable.IsPacked(path) || !File.Exists(path))
            return Parse(Path.GetFileName(path), Bytes(path, () => OpenShared(path)), encoding, expected);
        using var unpacking = new Unpacking(default);
        return Read(PackedTable.In(path, unpacking), encoding, expected);
    }

    /// <summary>The same for a file that has been found already.</summary>
    public static TextTable Read(StoredFile file, Encoding? encoding, params ColumnName[] expected) =>
        Parse(Path.GetFileName(file.Name), Bytes(file.Name, file.Open), encoding, expected);

    /// <summary>The same for the content of a file.</summary>
    public static TextTable Parse(string name, byte[] bytes, Encoding? encoding = null, params ColumnName[] expected)
    {
        // One --encoding serves all the inputs of a run, so it must not spoil a table that is plainly Unicode.
        var detected = Workbook.IsWorkbook(bytes) ? null : TextEncodings.Detect(bytes);
        var used = detected == TextEncodings.Cp932 ? encoding ?? detected : detected;
        var sheets = used is null ? Workbook.Sheets(name, bytes) : DelimitedText.Sheets(DelimitedText.Decode(name, bytes, used));
        IEnumerable<ColumnName> known = expected.Length > 0 ? expected : ColumnNames.All;
        var (sheet, header) = Sheet.FindHeader(name, sheets, known) ?? throw new InputException(
            $"{name} is empty. It needs a header row and the rows below it.", $"{name} は空です。見出しの行とデータの行が必要です。");
        return new(name, used is null ? null : TextEncodings.NameOf(used), sheet, header);
    }

    /// <summary>The first column of that name, or null.</summary>
    public int? Find(ColumnName column) => column.IndexIn(Columns);

    /// <summary>The column of exactly that name, else the first of a like name, or null.</summary>
    public int? Find(string column) => Columns.ToList().IndexOf(column) is >= 0 and var index ? index : Find(new ColumnName(column));

    public int Require(ColumnName column) => Find(column) ?? throw Lacks(column.ToString());

    public int Require(string column) => Find(column) ?? throw Lacks(column);

    /// <summary>How to read 1,234 and 1.234 in a column. A workbook's numbers always have a point.</summary>
    public DecimalMark MarkOf(int column) => marks?.Of(column) ?? DecimalMark.Point;

    // Excel keeps the file that it shows open for writing.
    private static FileStream OpenShared(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static InputException TooLarge(string path) => new(
        $"{path} is larger than the {MostBytes >> 20} MB that a table may have. Keep only the rows and columns that are needed.",
        $"{path} は表の上限 {MostBytes >> 20} MB を超えています。必要な行と列だけにしてください。");

    private static byte[] Bytes(string path, Func<Stream> open)
    {
        try
        {
            using var file = open();
            var length = file.CanSeek ? file.Length : 0;
            var bytes = length <= MostBytes ? new MemoryStream((int)length) : throw TooLarge(path);
            var block = new byte[1 << 16];
            for (var count = file.Read(block); count > 0; count = file.Read(block))
            {
                if (bytes.Length + count > MostBytes)
                    throw TooLarge(path);
                bytes.Write(block, 0, count);
            }

            return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
        }
        catch (Exception missing) when (missing is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"There is no file {path}. Check the path.", $"ファイル {path} がありません。パスを確かめてください。");
        }
        catch (UnauthorizedAccessException) when (Directory.Exists(path))
        {
            throw new InputException($"{path} is a folder. Name the table in it.", $"{path} はフォルダーです。中にある表のファイルを指定してください。");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{path} cannot be read ({failure.Message}). Close it in other programs, and check its permissions.",
                $"{path} を読めません（{failure.Message}）。ほかのプログラムで開いていれば閉じ、アクセス権を確かめてください。");
        }
    }

    private TableRow Checked(SheetRow cells, SheetRow header)
    {
        var row = new TableRow(this, cells);

        // Short cells take many times their size in the file.
        if ((heldBytes += 128 + cells.Cells.Sum(cell => cell.Length == 0 ? 8 : 32 + (2 * cell.Length))) > MostHeldBytes)
            throw Limits.Exceeded(Phrase.Verbatim(Name), new("the memory for the table in bytes", "表に必要なメモリのバイト数"), MostHeldBytes);
        if (cells.HasOpenQuote)
            throw row.Error(null, "a quotation mark (\") is not closed. Close it or remove it.", "引用符（\"）が閉じていません。閉じるか削除してください。");
        return cells.Cells.Length <= header.Width ? row : throw row.Error(
            null,
            $"there are {cells.Cells.Length} cells, but the header has {header.Width}. "
            + "Put quotation marks around a value that holds the separator, or name the extra column.",
            $"見出しは {header.Width} 列ですが、この行には {cells.Cells.Length} 列あります。区切り文字を含む値は引用符で囲むか、列に見出しを付けてください。");
    }

    private InputException Lacks(string column)
    {
        var names = string.Join(", ", Columns.Where(name => name.Length > 0).Take(ColumnsListed).Select(TableRow.Excerpt))
            + (Columns.Count > ColumnsListed ? ", …" : "");
        return new(
            $"{Name} has no column '{column}'. Its columns are: {names}. Add the column, or correct the name.",
            $"{Name} に '{column}' 列がありません。ある列は {names} です。列を追加するか、名前を直してください。");
    }
}
