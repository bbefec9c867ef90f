using RoadRel.Ingest.Text;
using RoadRel.Pipeline.Inputs.Reading;
using RoadRel.Pipeline.Settings;

namespace RoadRel.Pipeline.Inputs.Roads;

/// <summary>The conditions of <c>--filter</c>, all of which a road must meet.</summary>
internal sealed class RoadFilter(SettingValues settings)
{
    private readonly List<Condition> conditions = settings.Find(InputSettings.Filter) is { } given
        ? [.. given.Text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(text => Parse(given, text))]
        : [];

    public IEnumerable<string> Fields => conditions.Select(condition => condition.Field);

    public bool Accepts(InputRecord road) =>
        conditions.Count == 0 || conditions.TrueForAll(rule => rule.Values.Contains(Ids.Key(road[rule.Field] ?? "")) != rule.Excludes);

    private static Condition Parse(GivenValue given, string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var field, var values] || field.TrimEnd('!') == "")
            throw given.MustBe(new("like highway=trunk,primary or highway!=footway", "highway=trunk,primary や highway!=footway の形"));
        var keys = values.TrimStart('=').Split(',').Select(Ids.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return new(field.TrimEnd('!', ' '), field.EndsWith('!'), keys);
    }

    private sealed record Condition(string Field, bool Excludes, HashSet<string> Values);
}
