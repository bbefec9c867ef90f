using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>Keeps what passes the filter and a car may use, and says what was left out. A filter on a tag takes that choice over.</summary>
internal sealed class RoadSelection(RecordFilter? filter)
{
    private const string Car = "car";

    private readonly SortedDictionary<Exclusion, int> leftOut = [];
    private readonly FieldCondition[] onClass = On(filter, "highway", "fclass", "route");
    private readonly bool choosesAccess = On(filter, "access", "motor_vehicle", "motorcar", "vehicle").Length > 0;
    private readonly FieldCondition[] others = [.. (filter?.Conditions ?? []).Except(On(filter, "highway", "fclass", "route"))];

    public bool Accepts(InputRecord road, bool isOsm)
    {
        var exclusion = OsmTags.ExclusionOf(road, isOsm);
        if (!Array.TrueForAll(others, condition => condition.Holds(road))
            || !Array.TrueForAll(onClass, condition => Holds(condition, road, exclusion)))
        {
            return false;
        }

        if (exclusion is not { } reason || IsAskedFor(reason, road))
            return true;
        leftOut[reason] = leftOut.GetValueOrDefault(reason) + 1;
        return false;
    }

    public bool LeftAnyOut => leftOut.Count > 0;

    public void Report(InputReader reader, string files)
    {
        if (leftOut.Count == 0)
            return;
        var parts = leftOut.Select(kind => Words(kind.Key) + Phrase.Verbatim($" ({Numerals.Count(kind.Value)})")).ToList();
        reader.Remark(new(
            $"{files}: only roads that a car may use were kept. Lines left out: {string.Join(", ", parts)}. --filter can choose otherwise.",
            $"{files}: 自動車が通れる道路だけを使いました。除いた線: {string.Join("、", parts.Select(part => part.Japanese))}。--filter で変更できます。"));
        if (leftOut.TryGetValue(Exclusion.Ferry, out var ferries))
        {
            reader.Warn(new(
                $"{files}: ferry lines were left out ({Numerals.Count(ferries)}), so islands may be cut off. To keep them, "
                    + "give --filter highway=car,ferry.",
                $"{files}: フェリー航路 {Numerals.Count(ferries)} 本を除いたため、離島は孤立することがあります。含めるには --filter highway=car,ferry を指定してください。"));
        }
    }

    private static FieldCondition[] On(RecordFilter? filter, params string[] fields) =>
        [.. filter?.Conditions.Where(condition => fields.Contains(condition.Field, StringComparer.OrdinalIgnoreCase)) ?? []];

    private static bool Holds(FieldCondition condition, InputRecord road, Exclusion? exclusion) => condition.Holds(road)
        || (!condition.Excludes && (exclusion == Exclusion.Ferry ? condition.Names(OsmTags.Ferry) : condition.Names(Car)));

    private bool IsAskedFor(Exclusion reason, InputRecord road) => reason switch
    {
        Exclusion.Private => choosesAccess,
        Exclusion.Ferry => onClass.Any(condition => !condition.Excludes && condition.Names(OsmTags.Ferry)),
        Exclusion.NotForCars when onClass.Any(condition => condition.Excludes) => true,
        _ => onClass.Concat(others.Where(_ => reason == Exclusion.NoRoad))
            .Any(condition => !condition.Excludes && road[condition.Field] is not null && condition.Holds(road)),
    };

    private static Phrase Words(Exclusion reason) => reason switch
    {
        Exclusion.NoRoad => new("no road", "道路以外"),
        Exclusion.NotBuilt => new("planned or abandoned", "計画中・廃道"),
        Exclusion.NotForCars => new("paths and tracks", "歩道・作業道など"),
        Exclusion.Private => new("private or barred", "私道・通行禁止"),
        _ => new("ferries", "フェリー"),
    };
}
