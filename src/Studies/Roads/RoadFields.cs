using RoadRel.Ingest.Census;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Census;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>Reads the attributes of roads, from the fields that the user named or else from those with well-known names.</summary>
internal sealed class RoadFields
{
    private const string Reliability = "reliability", Congestion = "congestion", Section = "section", Route = "route", OneWay = "oneway";

    private static readonly string[] ClassFields = ["highway", "fclass", "N01_001", "道路種別", "class", "road_class"];
    private static readonly string[] NameFields = ["name", "名称", "名前"];
    private static readonly string[] RouteFields = ["N01_002", "路線名", "name", "ref"];

    private readonly InputReader reader;
    private readonly RecordFilter? filter;
    private readonly RoadSelection selection;
    private readonly NumberFields numbers;
    private readonly string[] kept;
    private readonly List<string> unseen;
    private readonly Dictionary<string, string?> named;
    private readonly Dictionary<string, string> used;
    private readonly bool readsReliability;
    private readonly bool hasCensus;

    public RoadFields(InputReader reader, RoadOptions roads, FigureOptions figures, NumberFields numbers)
    {
        this.reader = reader;
        this.numbers = numbers;
        filter = roads.Filter;
        selection = new(roads.Filter);
        kept = [.. numbers.Named.Concat(numbers.Usual).Distinct(StringComparer.OrdinalIgnoreCase)];
        named = new()
        {
            [Reliability] = figures.ReliabilityField,
            [Congestion] = figures.CongestionField,
            [Section] = figures.SectionField,
            [Route] = figures.RouteField,
            [OneWay] = roads.OneWayField,
        };
        used = named.Where(use => use.Value is not null).ToDictionary(use => use.Key, use => use.Value!);

        // With shapes, the fields to join by are theirs.
        var own = used.Where(use => figures.Shapes.Count == 0 || use.Key is not (Route or Section)).Select(use => use.Value);
        string[] level = roads.LevelField is { } field && !field.Equals(RoadOptions.NoLevels, StringComparison.OrdinalIgnoreCase)
            ? [field] : [];
        unseen = [.. own, .. level, .. filter?.Conditions.Select(condition => condition.Field) ?? [], .. numbers.Named];
        hasCensus = figures.Census is not null;
        readsReliability = figures is { ReliabilityField: not null } or { CongestionField: null, SurvivalPerKm: null, Reliability: null };
    }

    public RoadFeatures Features { get; } = new();

    /// <summary>The field that was used for each purpose.</summary>
    public IReadOnlyDictionary<string, string> Used => used;

    public string? OneWayField => named[OneWay];

    /// <summary>What the roads are read for. Shapes have no figures of their own.</summary>
    public Input Input { get; set; } = Input.Roads;

    /// <summary>Whether any road came from OpenStreetMap.</summary>
    public bool HasOsm { get; private set; }

    /// <summary>Whether the road passes the filter. Every road must be offered here, so that its fields are seen.</summary>
    public bool Accepts(InputRecord road)
    {
        if (unseen.Count > 0)
            unseen.RemoveAll(road.Has);
        var isOsm = OsmTags.IsOriginal(road);
        HasOsm |= isOsm || road["fclass"] is { } fclass && OsmTags.SpeedOfClass(fclass) is not null;
        return selection.Accepts(road, isOsm);
    }

    /// <summary>Keeps what the road says, and returns its index among the features.</summary>
    public int Add(InputRecord road, string file, long number, Func<double> lengthKm) => Add(FactsOf(road), road, file, number, lengthKm);

    /// <summary>The same for a road whose facts are known by other means.</summary>
    public int Add(RoadFacts facts, InputRecord road, string file, long number, Func<double> lengthKm)
    {
        var feature = Features.Add(facts, file, number, lengthKm());
        foreach (var field in kept)
        {
            if (road.Has(field) || numbers.Named.Contains(field))
                Keep(road, field);
        }

        return feature;
    }

    /// <summary>The facts with the figures of those fields that the user named, and of no others.</summary>
    public RoadFacts WithNamedFigures(RoadFacts facts, InputRecord road) => facts with
    {
        Reliability = named[Reliability] is null ? null : ReliabilityOf(road),
        Congestion = road.Amount(named[Congestion]) is > 0 and var congestion ? congestion : null,
    };

    /// <summary>Refuses a named field that no file had, and a filter that let nothing through.</summary>
    public void Finish()
    {
        var files = reader.NamesOf(Input);
        if (unseen.Find(field => !IsUnsetTag(field)) is { } missing)
            throw reader.Lacks(Input, missing, new("Name one of those.", "いずれかを指定してください。"));
        foreach (var tag in unseen.Distinct())
            reader.Remark(new($"No road of {files} has the tag {tag}.", $"{files} にタグ {tag} を持つ道路はありません。"));
        if (Input == Input.Roads)
            selection.Report(reader, files);
        if (HasOsm)
            reader.Credit(OsmTags.Credit);
        if (Features.Count > 0)
            return;
        if (filter is null && selection.LeftAnyOut)
        {
            throw new InputException(
                $"{files} has no road that a car may use. To study other ways, name their classes, as in --filter highway=footway,path.",
                $"{files} に自動車が通れる道路がありません。ほかの道を対象にするには、--filter highway=footway,path のように種別を指定してください。");
        }

        throw filter is not null
            ? filter.Error(new($"leaves no road of {files}. Check its values.", $"に合う道路が {files} にありません。値を確かめてください。"))
            : new InputException(
                $"{files} has no rows below its header. Add a row for each link.", $"{files} にデータの行がありません。リンクごとの行を追加してください。");
    }

    // In OpenStreetMap a tag that no road has is simply unset.
    private bool IsUnsetTag(string field) => HasOsm && (field is "oneway" or "maxspeed" or "layer"
        || filter?.Conditions.Any(condition => condition.Field == field && (condition.Excludes || Features.Count > 0)) == true);

    private void Keep(InputRecord road, string field)
    {
        InputException NoProbability() => road.NoProbability(field);
        if (numbers.Hazards.Contains(field))
        {
            Features.Keep(field, HazardValues.In(road, field)?.Value, NoProbability);
            return;
        }

        var text = road.Peek(field) ?? "";
        var isPlain = Numbers.IsBlank(text) || Numbers.Parse(text) >= 0;
        if (!isPlain && numbers.Speeds.Contains(field) && (OsmTags.Speed(text) is not null || OsmTags.IsSpeedWord(text)))
            Features.Keep(field, OsmTags.Speed(text), NoProbability);
        else if (isPlain || numbers.Named.Contains(field))
            Features.Keep(field, road.Amount(field), NoProbability);
        else
            Features.KeepUnreadable(field, () => road.NoAmount(field));
    }

    private RoadFacts FactsOf(InputRecord road)
    {
        var route = RoadRoute.Read(road.Word, named[Route]);
        if (hasCensus)
            FieldFor(Route, RouteFields, road);
        var ownName = named[Route] is null && route.Name != "" ? null : road.Word(road.FieldAmong(NameFields));
        var congestion = Input == Input.Shapes ? null : road.Amount(FieldFor(Congestion, ColumnNames.Congestion.Spellings, road));
        var roadClass = road.Text(road.FieldAmong(ClassFields)) ?? OsmTags.ClassOf(road);
        var hasSpeeds = Input == Input.Roads && (HasOsm || road.Has("maxspeed"));
        return new(ownName ?? route.ToString(), route, roadClass)
        {
            Section = road.Id(FieldFor(Section, SectionId.Fields, road)),
            Reliability = readsReliability ? ReliabilityOf(road) : null,
            Congestion = congestion > 0 ? congestion : null,
            Structure = OsmTags.StructureOf(road),
            SpeedKmh = hasSpeeds && road["maxspeed"] is { } limit ? OsmTags.Speed(limit) : null,
            UsualSpeedKmh = hasSpeeds ? OsmTags.SpeedOfClass(OsmTags.ClassOf(road)) : null,
        };
    }

    private double? ReliabilityOf(InputRecord road)
    {
        var field = FieldFor(Reliability, ColumnNames.Reliability.Spellings, road);
        return road.Number(field) is var value && value is < 0 or > 1 ? throw road.NoProbability(field!) : value;
    }

    private string? FieldFor(string purpose, IReadOnlyList<string> usual, InputRecord road)
    {
        var field = named[purpose] ?? road.FieldAmong(usual);
        if (field is not null)
            used.TryAdd(purpose, field);
        return field;
    }
}
