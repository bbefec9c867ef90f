using RoadRel.Ingest.Products;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>
/// Keeps what passes the filter and a car may use, and says what was left out. A line that is no usual road is kept only where the filter
/// asks by name for each value that speaks against it, so a condition that leaves out never brings in.
/// </summary>
internal sealed class RoadSelection(RecordFilter? filter)
{
    private const string Car = "car";

    private static readonly string[] ClassFields = [CarAccess.ClassTag, "fclass", "route"];

    private readonly FieldCondition[] conditions = filter?.Conditions ?? [];
    private readonly SortedDictionary<Exclusion, int> leftOut = [];
    private readonly SortedSet<string> seasonalConditions = new(StringComparer.Ordinal);
    private readonly Dictionary<IReadOnlyList<string>, (int With, int Without)> classCounts = new(ReferenceEqualityComparer.Instance);
    private int seasonal;
    private int carFerries;

    public bool LeftAnyOut => leftOut.Count > 0;

    /// <param name="road">Its attributes.</param>
    /// <param name="isRing">Whether its line ends where it starts.</param>
    public bool Accepts(RoadRecord road, bool isRing)
    {
        foreach (var condition in conditions)
        {
            if (!Holds(condition, road))
                return false;
        }

        var obstacles = CarAccess.ObstaclesOn(road, isRing);
        foreach (var obstacle in obstacles)
        {
            if (conditions.Any(condition => AsksFor(condition, obstacle, road)))
                continue;
            leftOut[obstacle.Kind] = leftOut.GetValueOrDefault(obstacle.Kind) + 1;
            carFerries += obstacles is [{ Kind: Exclusion.Ferry }] ? 1 : 0;
            return false;
        }

        if (obstacles.Count == 0)
            CountClass(road);
        if (road.IsFromOsm && CarAccess.SeasonalCondition(road) is { } without)
        {
            seasonal++;
            seasonalConditions.Add(without);
        }

        return true;
    }

    /// <summary>Whether the filter asks by name for this value of a tag.</summary>
    public bool AsksFor(string tag, string value) =>
        conditions.Any(condition => !condition.Excludes && IsSame(condition.Field, tag) && condition.Names(value));

    public void Report(InputReader reader, string files)
    {
        if (leftOut.Count > 0)
        {
            var parts = leftOut.Select(kind => Words(kind.Key) + Phrase.Verbatim($" ({Numerals.Count(kind.Value)})")).ToList();
            reader.Remark(new(
                $"{files}: only roads that a car may use were kept. Lines left out: {string.Join(", ", parts)}. "
                    + "--filter can choose otherwise.",
                $"{files}: 自動車が通れる道路だけを使いました。除いた線: {string.Join("、", parts.Select(part => part.Japanese))}。--filter で変更できます。"));
        }

        if (carFerries > 0)
        {
            reader.Warn(new(
                $"{files}: ferry lines were left out ({Numerals.Count(carFerries)}), so islands may be cut off. To keep them, "
                    + "give --filter highway=car,ferry.",
                $"{files}: フェリー航路 {Numerals.Count(carFerries)} 本を除いたため、離島は孤立することがあります。含めるには --filter highway=car,ferry を指定してください。"));
        }

        if (seasonal > 0)
        {
            var option = $"--filter \"{string.Join(';', seasonalConditions)}\"";
            reader.Warn(new(
                $"{files}: seasonal roads, which are closed for a part of the year, were taken as open ({Numerals.Count(seasonal)}). "
                    + $"To leave them out, give {option}.",
                $"{files}: 冬期閉鎖など、季節によって通れない道路 {Numerals.Count(seasonal)} 本は通れるものとして扱いました。除くには {option} を指定してください。"));
        }

        var unclassed = classCounts.Values.Where(file => file.With > 0).Sum(file => file.Without);
        if (unclassed > 0)
        {
            reader.Warn(new(
                $"{files}: lines without a value in highway were taken as roads ({Numerals.Count(unclassed)}). "
                    + "To leave them out, give --filter highway!=.",
                $"{files}: highway の値がない線 {Numerals.Count(unclassed)} 本は道路として扱いました。除くには --filter highway!= を指定してください。"));
        }
    }

    private static bool IsSame(string field, string? other) => field.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static bool IsOnClass(FieldCondition condition, RoadRecord road) =>
        ClassFields.Contains(condition.Field, StringComparer.OrdinalIgnoreCase)
        || IsSame(condition.Field, road.SourceOf(CarAccess.ClassTag));

    // Among the classes, car stands for every line but a ferry. Whether a car may use it is asked afterwards.
    private static bool Holds(FieldCondition condition, RoadRecord road) => condition.Holds(road)
        || (!condition.Excludes && IsOnClass(condition, road)
            && condition.Names(OsmTags.ClassOf(road) == OsmTags.Ferry ? OsmTags.Ferry : Car));

    private static bool AsksFor(FieldCondition condition, Obstacle obstacle, RoadRecord road)
    {
        if (condition.Excludes)
            return false;
        if (obstacle.Kind == Exclusion.Ferry)
            return IsOnClass(condition, road) ? condition.Names(OsmTags.Ferry) : IsSame(condition.Field, road.SourceOf("route"));
        var isOnTag = obstacle.Tag == CarAccess.ClassTag ? IsOnClass(condition, road)
            : IsSame(condition.Field, obstacle.Tag) || IsSame(condition.Field, road.SourceOf(obstacle.Tag));
        if (!isOnTag || road[condition.Field] is null)
            return false;
        return condition.Holds(road) || (obstacle.Tag == CarAccess.ClassTag && NamesEveryOtherClass(condition, road));
    }

    // OSMnx gives a line that runs over several ways the list of their classes, such as footway and steps.
    private static bool NamesEveryOtherClass(FieldCondition condition, RoadRecord road)
    {
        var others = Array.FindAll(OsmTags.Items(OsmTags.ClassOf(road)), value => !OsmValues.ClassSpeeds.ContainsKey(value));
        return others.Length > 0 && Array.TrueForAll(others, condition.Names);
    }

    private static Phrase Words(Exclusion reason) => reason switch
    {
        Exclusion.NoRoad => new("no road", "道路以外"),
        Exclusion.NotBuilt => new("planned or abandoned", "計画中・廃道"),
        Exclusion.NotForCars => new("paths and tracks", "歩道・作業道など"),
        Exclusion.Private => new("private or barred", "私道・通行禁止"),
        Exclusion.Impassable => new("impassable", "通行不能"),
        _ => new("ferries", "フェリー"),
    };

    // In a layer made from OpenStreetMap, a line without a class is either drawn by hand or something that the rules do not know.
    private void CountClass(RoadRecord road)
    {
        if (road.IsNative)
            return;
        var (with, without) = classCounts.GetValueOrDefault(road.Fields);
        classCounts[road.Fields] = road[CarAccess.ClassTag] is null ? (with, without + 1) : (with + (road.IsFromOsm ? 1 : 0), without);
    }
}
