using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>A field must have one of these values, or none of them.</summary>
internal sealed record RoadCondition(string Field, IEnumerable<string> Values, bool Excludes = false)
{
    private readonly HashSet<string> keys = Values.Select(Ids.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);

    public bool Holds(InputRecord road) => keys.Contains(Ids.Key(road[Field] ?? "")) != Excludes;

    public bool Names(string value) => keys.Contains(value);
}

/// <summary>Conditions, all of which a road must meet.</summary>
internal sealed record RoadFilter(params RoadCondition[] Conditions);
