namespace RoadRel.Export.Tables;

/// <summary>An immutable table of results. Values are computed as they are written, so a table costs no memory of its own.</summary>
internal class Table(int count, IReadOnlyList<Column> columns)
{
    public int Count { get; } = count;

    public IReadOnlyList<Column> Columns { get; } = columns;

    public Column this[string name] =>
        Columns.FirstOrDefault(column => column.Name == name) ?? throw new ArgumentException($"No column is named {name}.", nameof(name));

    /// <summary>Starts a table with a row for each item and no columns yet.</summary>
    public static Table<T> Of<T>(IEnumerable<T> rows) => new([.. rows], []);

    /// <summary>Starts a table whose rows are the numbers from 0, for results that are held in parallel arrays.</summary>
    public static Table<int> Numbered(int count) => Of(Enumerable.Range(0, count));

    /// <summary>Only these columns, in this order.</summary>
    public Table Select(params IEnumerable<string> names) => new(Count, [.. names.Select(name => this[name])]);

    /// <summary>Only these rows, in this order.</summary>
    public Table Pick(IReadOnlyList<int> rows) =>
        new(rows.Count, [.. Columns.Select(column => column with { Value = row => column.Value(rows[row]) })]);
}

/// <summary>A table that still knows its items. Each method returns a copy with one more column.</summary>
internal sealed class Table<T>(IReadOnlyList<T> rows, IReadOnlyList<Column> columns) : Table(rows.Count, columns)
{
    public IReadOnlyList<T> Rows { get; } = rows;

    public Table<T> Text(string name, Phrase alias, Func<T, string?> value, Func<string, Phrase>? display = null) =>
        With(name, alias, ColumnType.Text, value, text => (display ?? Phrase.Verbatim)((string)text));

    public Table<T> Integer(string name, Phrase alias, Func<T, long?> value) =>
        With(name, alias, ColumnType.Integer, row => value(row), number => Phrase.Verbatim(Numerals.Count((long)number)));

    /// <summary>A number that is not finite is left empty, since no format we write can hold it. Adding 0 turns −0 into 0.</summary>
    public Table<T> Number(string name, Phrase alias, Func<T, double?> value, Func<double, string>? display = null) => With(
        name, alias, ColumnType.Real,
        row => value(row) is { } number && double.IsFinite(number) ? number + 0.0 : null,
        number => Phrase.Verbatim((display ?? Numerals.Number)((double)number)));

    /// <summary>A number from 0 to 1, which reports show as a percentage.</summary>
    public Table<T> Probability(string name, Phrase alias, Func<T, double?> value) => Number(name, alias, value, Numerals.Percent);

    private Table<T> With(string name, Phrase alias, ColumnType type, Func<T, object?> value, Func<object, Phrase> display) =>
        new(Rows, [.. Columns, new(name, alias, type, row => value(Rows[row]), display)]);
}
