using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Tables;

/// <summary>A row below the header. A column that is null, as one that was not found, reads as empty.</summary>
internal readonly struct TableRow(TextTable table, SheetRow row)
{
    /// <summary>The number that a spreadsheet shows beside the row.</summary>
    public int Position => row.Position;

    /// <summary>Whether the row has fewer cells than the header, empty ones included.</summary>
    public bool IsShort => row.Width < table.Columns.Count;

    /// <summary>The file and the row, to begin a message with.</summary>
    public Phrase Where => new($"{table.Name}, row {Position}", $"{table.Name} の {Position} 行目");

    /// <summary>The cell without the spaces around it. A formula that failed or was never calculated is an error.</summary>
    public string Text(int? column) => column is { } index && row.Faults is { } faults && faults.TryGetValue(index, out var fault)
        ? throw Error(index, fault.English, fault.Japanese)
        : Peek(column);

    /// <summary>The cell as it looks, for a glance at one that may never be used.</summary>
    public string Peek(int? column) => column < row.Cells.Length ? row.Cells[column.Value] : "";

    /// <summary>The cell as an id. One that a spreadsheet has rounded is an error.</summary>
    public string Id(int? column) => Ids.IsRounded(Text(column)) ? throw Ids.Rounded(At(column!.Value), Text(column)) : Text(column);

    /// <summary>The cell as a finite number, or null if it is blank. Anything else is an error.</summary>
    public double? Number(int? column)
    {
        var text = Text(column);
        if (column is not { } index || Numbers.IsBlank(text))
            return null;
        return Numbers.Parse(text, table.MarkOf(index)) ?? throw Error(
            index, $"'{Excerpt(text)}' is not a number. Correct it, or leave the cell empty.",
            $"'{Excerpt(text)}' は数値ではありません。修正するか、空欄にしてください。");
    }

    /// <summary>An error that names the file, the row and the column, and then gives the cause and the fix.</summary>
    public InputException Error(int? column, string english, string japanese) =>
        new((column is { } index ? At(index) : Where) + new Phrase($": {english}", $": {japanese}"));

    /// <summary>As much of a cell as a message has room for.</summary>
    public static string Excerpt(string text) => (text.Length > 60 ? text[..60] + "…" : text).ReplaceLineEndings(" ");

    private Phrase At(int column) => Where + new Phrase($", column {table.Columns[column]}", $"、{table.Columns[column]} 列");
}
