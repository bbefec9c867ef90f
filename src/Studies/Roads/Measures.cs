using RoadRel.Ingest.Quantities;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>Reads speeds, times and lengths, whose unit may stand in the heading or in the cell.</summary>
internal static class Measures
{
    /// <summary>A number of 0 or more in the column's unit, or null if the value is blank. Anything else is an error.</summary>
    public static double? Measure(this InputRecord road, string field, QuantityColumn column)
    {
        var text = road[field];
        if (Numbers.IsBlank(text))
            return null;

        // Only the table knows which is its decimal mark.
        if (Numbers.Parse(text) is not null)
            return road.Amount(field) * column.Number("1", road.Error);
        var value = column.Number(text, road.Error);
        return value < 0 ? throw road.NoAmount(field) : value;
    }
}
