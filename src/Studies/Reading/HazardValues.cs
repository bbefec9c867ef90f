using System.Globalization;
using System.Runtime.CompilerServices;
using RoadRel.Ingest.Grids;
using RoadRel.Ingest.Text;

namespace RoadRel.Studies.Reading;

/// <summary>Reads the values of hazards from the fields of features and rows.</summary>
internal static class HazardValues
{
    // By the fields of a file, so that a heading is interpreted once.
    private static readonly ConditionalWeakTable<IReadOnlyList<string>, Dictionary<string, HazardColumn>> Columns = [];

    /// <summary>Null for a blank, and for the negative numbers that stand for one.</summary>
    public static HazardValue? In(InputRecord record, string field)
    {
        if (record[field] is null)
            return null;
        var columns = Columns.GetOrCreateValue(record.Fields);
        lock (columns)
            return In(record, columns.TryGetValue(field, out var column) ? column : columns[field] = new(field, record.Has));
    }

    public static HazardValue? In(InputRecord record, HazardColumn column)
    {
        // Only the record knows the decimal mark of its table.
        var text = record[column.Name];
        if (Numbers.Parse(text) is not null)
            text = record.Number(column.Name)?.ToString(CultureInfo.InvariantCulture);
        return column.Read(text, (english, japanese) => record.Error($"{column.Name} is {english}", $"{column.Name} の {japanese}"));
    }

    /// <summary>A value as people would write it.</summary>
    public static double Shown(double value) =>
        double.Parse(value.ToString("G5", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
