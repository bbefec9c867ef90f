using RoadRel.Ingest.Census;
using RoadRel.Ingest.Tables;
using RoadRel.Pipeline.Inputs.Reading;
using RoadRel.Pipeline.Settings;

namespace RoadRel.Pipeline.Inputs.Roads;

/// <summary>Reads the attributes of roads, from the fields that the user named or else from those with well-known names.</summary>
internal sealed class RoadFields
{
    private static readonly string[] ClassFields = ["highway", "fclass", "N01_001", "道路種別", "class", "road_class"];
    private static readonly string[] NameFields = ["name", "名称", "名前"];
    private static readonly string[] RouteFields = ["N01_002", "路線名", "name", "ref"];

    private readonly InputReader reader;
    private readonly RoadFilter filter;
    private readonly string[] kept;
    private readonly List<string> unseen;
    private readonly Dictionary<Setting, string?> named = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, string> used = [];
    private readonly bool readsReliability;
    private readonly bool hasCensus;

    public RoadFields(InputReader reader, StudyNeeds needs)
    {
        var settings = reader.Context.Settings;
        (this.reader, filter) = (reader, new(settings));
        kept = [.. needs.Fields.Concat(needs.OptionalFields).Distinct(StringComparer.OrdinalIgnoreCase)];
        foreach (var setting in Options)
        {
            if ((named[setting] = settings.Get(setting)) is { } field)
                used[setting.Name] = field;
        }

        unseen = [.. used.Values.Concat(filter.Fields).Concat(needs.Fields)];
        hasCensus = settings.IsGiven(InputSettings.Census);
        readsReliability = settings.IsGiven(InputSettings.ReliabilityField)
            || !(settings.IsGiven(InputSettings.CongestionField) || settings.IsGiven(InputSettings.SurvivalPerKm)
                || settings.IsGiven(InputSettings.Reliability));
    }

    /// <summary>The options that name a field of the roads.</summary>
    public static IReadOnlyList<Setting<string?>> Options { get; } =
    [
        InputSettings.ReliabilityField, InputSettings.CongestionField, InputSettings.SectionField, InputSettings.RouteField,
        InputSettings.OneWayField,
    ];

    public RoadFeatures Features { get; } = new();

    /// <summary>The field that was used for each purpose, by the name of its option.</summary>
    public IReadOnlyDictionary<string, string> Used => used;

    public string? OneWayField => named[InputSettings.OneWayField];

    /// <summary>Whether the road passes the filter. Every road must be offered here, so that its fields are seen.</summary>
    public bool Accepts(InputRecord road)
    {
        if (unseen.Count > 0)
            unseen.RemoveAll(road.Has);
        return filter.Accepts(road);
    }

    /// <summary>Keeps what the road says, and returns its index among the features.</summary>
    public int Add(InputRecord road, string file, int number, Func<double> lengthKm) => Add(FactsOf(road), road, file, number, lengthKm);

    /// <summary>The same for a road whose facts are known by other means.</summary>
    public int Add(RoadFacts facts, InputRecord road, string file, int number, Func<double> lengthKm)
    {
        var feature = Features.Add(facts, file, number, kept.Length > 0 ? lengthKm() : 0);
        foreach (var field in kept)
            Features.Keep(field, road.Amount(field), () => road.NoProbability(field));
        return feature;
    }

    /// <summary>The facts with the figures of those fields that the user named, and of no others.</summary>
    public RoadFacts WithNamedFigures(RoadFacts facts, InputRecord road) => facts with
    {
        Reliability = named[InputSettings.ReliabilityField] is null ? null : ReliabilityOf(road),
        Congestion = road.Amount(named[InputSettings.CongestionField]) is > 0 and var congestion ? congestion : null,
    };

    /// <summary>Refuses a named field that no file had, and a filter that let nothing through.</summary>
    public void Finish()
    {
        if (unseen is [var field, ..])
            throw reader.Lacks(InputSettings.Roads, field, new("Name one of those.", "いずれかを指定してください。"));
        if (Features.Count > 0)
            return;
        var files = reader.NamesOf(InputSettings.Roads);
        throw reader.Context.Settings.Find(InputSettings.Filter) is { } given
            ? given.Error(new($"leaves no road of {files}. Check its values.", $"に合う道路が {files} にありません。値を確かめてください。"))
            : new InputException(
                $"{files} has no rows below its header. Add a row for each link.", $"{files} にデータの行がありません。リンクごとの行を追加してください。");
    }

    private RoadFacts FactsOf(InputRecord road)
    {
        var route = RoadRoute.Read(field => road[field], named[InputSettings.RouteField]);
        if (hasCensus)
            FieldFor(InputSettings.RouteField, RouteFields, road);
        var ownName = named[InputSettings.RouteField] is null && route.Name != "" ? null : road.Text(road.FieldAmong(NameFields));
        var congestion = road.Amount(FieldFor(InputSettings.CongestionField, ColumnNames.Congestion.Spellings, road));
        return new(ownName ?? route.ToString(), route, road.Text(road.FieldAmong(ClassFields)) ?? "")
        {
            Section = road.Id(FieldFor(InputSettings.SectionField, SectionId.Fields, road)),
            Reliability = readsReliability ? ReliabilityOf(road) : null,
            Congestion = congestion > 0 ? congestion : null,
        };
    }

    private double? ReliabilityOf(InputRecord road)
    {
        var field = FieldFor(InputSettings.ReliabilityField, ColumnNames.Reliability.Spellings, road);
        return road.Number(field) is var value && value is < 0 or > 1 ? throw road.NoProbability(field!) : value;
    }

    private string? FieldFor(Setting setting, IReadOnlyList<string> usual, InputRecord road)
    {
        var field = named[setting] ?? road.FieldAmong(usual);
        if (field is not null)
            used.TryAdd(setting.Name, field);
        return field;
    }
}
