using System.Text.RegularExpressions;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;

namespace RoadRel.Studies.Reading;

/// <summary>A feature or a table's row, seen as named values. What reads attributes need not know which it has.</summary>
internal abstract partial class InputRecord
{
    public abstract Phrase Where { get; }

    /// <summary>The fields of its file, as far as they are known yet.</summary>
    public abstract IReadOnlyList<string> Fields { get; }

    /// <summary>A value as trimmed text; null if it is blank or there is no such field.</summary>
    public abstract string? this[string field] { get; }

    public static InputRecord Of(Feature feature) => new FeatureRecord(feature);

    /// <summary>The rows of a table, in order.</summary>
    public static IEnumerable<InputRecord> Of(TextTable table)
    {
        var columns = new Dictionary<string, int?>();
        return table.Rows.Select(row => new RowRecord(row, table.Columns, ColumnOf));

        int? ColumnOf(string field) => columns.TryGetValue(field, out var column) ? column : columns[field] = table.Find(field);
    }

    /// <summary>The same without an error for a cell that cannot be read, for looking over fields that may go unused.</summary>
    public virtual string? Peek(string field) => this[field];

    public abstract bool Has(string field);

    /// <summary>A finite number, or null if the value is blank. Anything else is an error.</summary>
    public abstract double? Number(string? field);

    /// <summary>The first of these fields that the file has.</summary>
    public string? FieldAmong(IReadOnlyList<string> fields)
    {
        for (var index = 0; index < fields.Count; index++)
        {
            if (Has(fields[index]))
                return fields[index];
        }

        return null;
    }

    public string? FieldAmong(ColumnName column) => FieldAmong(column.Spellings);

    public string? Text(string? field) => field is null ? null : this[field];

    /// <summary>The text, or null for one such as <c>nan</c> that a program writes for no value. Nan is a town.</summary>
    public string? Word(string? field) => Text(field) is { } text && (text is "Nan" or "Na" || !Numbers.IsBlank(text)) ? text : null;

    /// <summary>The value as an id, a number in plain digits. One that a spreadsheet has rounded is an error.</summary>
    public string? Id(string? field) => Text(field) switch
    {
        null => null,
        var id when Ids.IsRounded(id) => throw Ids.Rounded(Where, id),
        var id => WholeNumber().Match(TextFolding.Fold(id)) is { Success: true } whole ? whole.Groups[1].Value : id,
    };

    /// <summary>A number of 0 or more, or null if the value is blank.</summary>
    public virtual double? Amount(string? field) => Number(field) is var value && value < 0
        ? throw Error(
            $"{field} is {this[field!]}, but cannot be negative. Correct it, or leave it empty if it is not known.",
            $"{field} が {this[field!]} ですが、負の値は使えません。修正するか、不明であれば空欄にしてください。")
        : value;

    public InputException NoAmount(string field) => Error(
        $"{field} is '{TableRow.Excerpt(Peek(field) ?? "")}', which is not a number of 0 or more. Correct it, or leave it empty.",
        $"{field} の '{TableRow.Excerpt(Peek(field) ?? "")}' は 0 以上の数値ではありません。修正するか、空欄にしてください。");

    public InputException NoProbability(string field) => Error(
        $"{field} is {this[field]}, but a reliability must be from 0 to 1. Write 95 % as 0.95, and leave it empty if it is not known.",
        $"{field} が {this[field]} ですが、信頼度は 0 以上 1 以下です。95 % は 0.95 と書き、不明であれば空欄にしてください。");

    public InputException Error(string english, string japanese) => new(Where + new Phrase($": {english}", $": {japanese}"));

    // A program that takes one column of node numbers for reals writes 12.0 there, and 12 in the other.
    [GeneratedRegex(@"^([0-9]+)(?:\.0+)?$")]
    private static partial Regex WholeNumber();

    private sealed class RowRecord(TableRow row, IReadOnlyList<string> columns, Func<string, int?> columnOf) : InputRecord
    {
        public override IReadOnlyList<string> Fields => columns;

        public override Phrase Where => row.Where;

        public override string? this[string field] => row.Text(columnOf(field)) is { Length: > 0 } text ? text : null;

        public override string? Peek(string field) => row.Peek(columnOf(field)) is { Length: > 0 } text ? text : null;

        public override bool Has(string field) => columnOf(field) is not null;

        public override double? Number(string? field) => field is null ? null : row.Number(columnOf(field));
    }

    private sealed class FeatureRecord(Feature feature) : InputRecord
    {
        public override Phrase Where => feature.Where;

        public override string? this[string field] => feature[field];

        public override IReadOnlyList<string> Fields => feature.Layer.Fields;

        public override bool Has(string field) => feature.Has(field);

        public override double? Number(string? field) => Text(field) is not { } text || Numbers.IsBlank(text)
            ? null
            : Numbers.Parse(text) ?? throw Error(
                $"{field} is '{TableRow.Excerpt(text)}', which is not a number. Correct it, or leave it empty.",
                $"{field} の '{TableRow.Excerpt(text)}' は数値ではありません。修正するか、空欄にしてください。");
    }
}
