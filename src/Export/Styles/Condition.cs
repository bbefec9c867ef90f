using System.Globalization;
using RoadRel.Export.Tables;

namespace RoadRel.Export.Styles;

/// <summary>A test of a row, stated for us and for QGIS side by side so that both colour a feature alike.</summary>
/// <param name="Expression">The test as a QGIS expression.</param>
/// <param name="On">The test on the rows of a table.</param>
internal sealed record Condition(string Expression, Func<Table, Predicate<int>> On)
{
    public static Condition Always { get; } = new("TRUE", _ => _ => true);

    public static Condition Is(string column, string text) =>
        Of(column, $"\"{column}\" = '{text.Replace(@"\", @"\\").Replace("'", "''")}'", value => text.Equals(value));

    public static Condition IsEmpty(string column) => Of(column, $"\"{column}\" IS NULL", value => value is null);

    /// <summary>From <paramref name="least"/> up to, but without, <paramref name="limit"/>. One of them may be infinite.</summary>
    public static Condition Within(string column, double least, double limit)
    {
        var ends = new (string Sign, double At)[] { (">=", least), ("<", limit) }.Where(end => double.IsFinite(end.At));
        var tests = ends.Select(end => FormattableString.Invariant($"\"{column}\" {end.Sign} {end.At}"));
        return Of(
            column,
            string.Join(" AND ", tests.DefaultIfEmpty($"\"{column}\" IS NOT NULL")),
            value => value is not null && Convert.ToDouble(value, CultureInfo.InvariantCulture) is var number
                && number >= least && number < limit);
    }

    private static Condition Of(string column, string expression, Predicate<object?> holds) => new(expression, table =>
    {
        var value = table[column].Value;
        return row => holds(value(row));
    });
}
