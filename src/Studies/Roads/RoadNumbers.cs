using RoadRel.Ingest.Quantities;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>Reads the numbers that are kept of each road: speeds in km/h and times in minutes, whatever unit the file states.</summary>
internal sealed class RoadNumbers(NumberFields fields, RoadFeatures features)
{
    public const string GmnsSpeed = "free_speed";

    private readonly string[] kept = [.. fields.Named.Concat(fields.Usual).Distinct(StringComparer.OrdinalIgnoreCase)];
    private readonly Dictionary<(string Field, Unit? Usual), QuantityColumn?> columns = [];

    /// <summary>The unit that GMNS's files state for <c>free_speed</c>.</summary>
    public Unit? GmnsSpeedUnit { get; set; }

    /// <summary>The unit that a field's name states. ArcGIS ends a name with _FT for "from–to", and not for feet.</summary>
    public static Unit? UnitIn(string field, Dimension dimension) => Heading.Parse(WithoutDirection(field), dimension).Unit;

    /// <summary>Keeps the numbers of the feature that was added last.</summary>
    public void Keep(InputRecord road)
    {
        foreach (var field in kept)
        {
            if (road.Has(field) || fields.Named.Contains(field))
                Keep(road, field);
        }
    }

    private static string WithoutDirection(string field) => field.EndsWith("_ft", StringComparison.OrdinalIgnoreCase) ? field[..^3] : field;

    private void Keep(InputRecord road, string field)
    {
        InputException NoProbability() => road.NoProbability(field);
        if (fields.Hazards.Contains(field))
        {
            features.Keep(field, HazardValues.In(road, field)?.Value, NoProbability);
            return;
        }

        var text = road.Peek(field) ?? "";
        var column = ColumnOf(field);
        var isNamed = fields.Named.Contains(field);
        double? Read() => column is null ? road.Amount(field) : road.Measure(field, column);

        if (Numbers.IsBlank(text) || Numbers.Parse(text) >= 0 || column?.Find(text) is { IsClass: false, Least: >= 0 })
            features.Keep(field, Read(), NoProbability);
        else if (fields.Speeds.Contains(field) && (OsmSpeeds.Parse(text) is not null || OsmSpeeds.IsWord(text)))
            features.Keep(field, OsmSpeeds.Parse(text), NoProbability);
        else if (road is RoadRecord tags && (isNamed ? tags.PassesOver(field) : tags.IsFreeText(field)))
            features.Keep(field, null, NoProbability);
        else if (isNamed)
            features.Keep(field, Read(), NoProbability);
        else
            features.KeepUnreadable(field, () => road.NoAmount(field));
    }

    // Null for a field without a unit.
    private QuantityColumn? ColumnOf(string field)
    {
        var usual = field == GmnsSpeed ? GmnsSpeedUnit : null;
        if (columns.TryGetValue((field, usual), out var known))
            return known;
        var unit = fields.Speeds.Contains(field) ? Unit.KmPerHour : fields.Times.Contains(field) ? Unit.Minute : null;
        return columns[(field, usual)] = unit is null ? null : new(WithoutDirection(field), unit, usual);
    }
}
