namespace RoadRel.Export.Tables;

internal enum ColumnType
{
    Text,
    Integer,
    Real,
}

/// <summary>A column of a result table.</summary>
/// <param name="Name">Its name in files, the same in every language.</param>
/// <param name="Alias">Its heading in QGIS and in reports.</param>
/// <param name="Type">Whether its values are strings, longs or doubles.</param>
/// <param name="Value">The value in a row: null if there is none, and never NaN or infinite.</param>
/// <param name="Display">How a report shows a value. Files carry the value itself.</param>
internal sealed record Column(string Name, Phrase Alias, ColumnType Type, Func<int, object?> Value, Func<object, Phrase> Display)
{
    public string Show(int row, Language language) => Value(row) is { } value ? Display(value).In(language) : "";
}
