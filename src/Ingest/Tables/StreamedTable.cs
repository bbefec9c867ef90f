using System.Text;
using RoadRel.Ingest.Storage;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Tables;

/// <summary>
/// A table of millions of rows, perhaps compressed, read one row at a time. Lines that start with # are notes or its header.
/// </summary>
internal sealed class StreamedTable
{
    private const int HeadBytes = 1 << 20;
    private const int RowsSampled = 2000;
    private readonly StoredFile file;
    private readonly Sheet sheet;
    private readonly SheetRow header;

    public StreamedTable(StoredFile file, Encoding? given, IEnumerable<ColumnName> expected)
    {
        this.file = file;
        var head = Unpacking.PlainHead(file, HeadBytes);
        var encoding = TextEncodings.DetectStart(head) is var detected && detected == TextEncodings.Cp932 ? given ?? detected : detected;
        var sheets = Workbook.IsWorkbook(head)
            ? Workbook.Sheets(file.Name, file.Head((int)Math.Min(file.Length, Limits.FeatureBytes)))
            : DelimitedText.Sheets(() => new StreamReader(Open(), TextEncodings.Marking(encoding)));
        var marked = sheets.ToDictionary(one => one with { Rows = one.Rows.Select(WithoutMark) });
        (var found, header) = Sheet.FindHeader(file.Name, marked.Keys, expected) ?? throw new InputException(
            $"{file.Name} is empty. It needs a header row and the rows below it.", $"{file.Name} は空です。見出しの行とデータの行が必要です。");
        sheet = marked[found];
        Sample = [.. Rows.Take(RowsSampled)];
        var marks = Sample.SelectMany(row => row.Cells).Select(Numbers.MarkOf).ToHashSet();
        Mark = sheet.Separator is not null && !marks.Contains(DecimalMark.Point)
            && (marks.Contains(DecimalMark.Comma) || sheet.Separator == ';')
            ? DecimalMark.Comma
            : DecimalMark.Point;
    }

    public IReadOnlyList<string> Columns => header.Cells;

    public DecimalMark Mark { get; }

    /// <summary>The first rows.</summary>
    public List<SheetRow> Sample { get; }

    /// <summary>The rows below the header, read anew each time.</summary>
    public IEnumerable<SheetRow> Rows => sheet.Rows.Select(Sound)
        .Where(row => row.Position > header.Position && !IsNote(row.Cells[0]) && !row.Cells.SequenceEqual(header.Cells))
        .Select(row => !row.HasOpenQuote && row.Cells.Length <= header.Width ? row : throw Error(
            row, null, "the row has more cells than the header, or a quotation mark that is not closed. Correct it.",
            "見出しより列が多いか、引用符が閉じていません。修正してください。"));

    public string Text(SheetRow row, int column) => row.Faults is { } faults && faults.TryGetValue(column, out var fault)
        ? throw Error(row, column, fault.English, fault.Japanese)
        : row.Cells.ElementAtOrDefault(column) ?? "";

    public double? Number(string text) => Numbers.Parse(text, Mark);

    public InputException Error(SheetRow row, int? column, string english, string japanese) => new(
        $"{file.Name}, row {row.Position}{(column is null ? "" : $", column {Columns[column.Value]}")}: {english}",
        $"{file.Name} の {row.Position} 行目{(column is null ? "" : $"、{Columns[column.Value]} 列")}: {japanese}");

    // A broken download leaves zeros, which would pass for an empty cell or the end of a number.
    private SheetRow Sound(SheetRow row) => Array.Exists(row.Cells, cell => cell.Contains('\0', StringComparison.Ordinal))
        ? throw Damage.In(file.Name, $"row {row.Position} holds binary data", $"{row.Position} 行目にバイナリデータがあります")
        : row;

    // A row without an end would be held whole.
    private WatchedStream Open()
    {
        var line = 0L;
        return new(Unpacking.OpenPlain(file), file.Name, block =>
        {
            if ((line = block.ContainsAny((byte)'\n', (byte)'\r') ? 0 : line + block.Length) > HeadBytes)
                throw Limits.Exceeded(Phrase.Verbatim(file.Name), new("the size of one row in bytes", "1 行のバイト数"), HeadBytes);
        });
    }

    // A spreadsheet's errors also start with #.
    private static bool IsNote(string first) => first is ['#' or '※' or '\u001A', ..] and not (['#', not ' ', .., '!' or '?'] or "#N/A");

    private static SheetRow WithoutMark(SheetRow row) => row with { Cells = [row.Cells[0].TrimStart('#', ' '), .. row.Cells[1..]] };
}
