using RoadRel.Ingest.Census;
using RoadRel.Ingest.Products;
using RoadRel.Ingest.Tables;
using RoadRel.Studies.Census;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>Reads the attributes of roads, from the fields that the user named or else from those with well-known names.</summary>
internal sealed class RoadFields
{
    private const string Reliability = "reliability", Congestion = "congestion", Section = "section", Route = "route", OneWay = "oneway";

    private static readonly string[] ClassFields =
        [.. RoadProducts.Catalog.NamesFor(RoadRole.Class), "highway", "fclass", "道路種別", "class", "road_class"];

    private static readonly string[] NameFields = ["name", "名称", "名前"];
    private static readonly string[] RouteFields = [.. RoadProducts.Catalog.NamesFor(RoadRole.Name), "路線名", "name", "ref"];

    private readonly InputReader reader;
    private readonly RecordFilter? filter;
    private readonly List<string> unseen;
    private readonly Dictionary<string, string?> named;
    private readonly Dictionary<string, string> used;
    private readonly bool readsReliability;
    private readonly bool hasCensus;

    public RoadFields(InputReader reader, RoadOptions roads, FigureOptions figures, NumberFields numbers)
    {
        this.reader = reader;
        filter = roads.Filter;
        Selection = new(roads.Filter);
        Numbers = new(numbers, Features);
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

    public RoadTranslator Translator { get; } = new();

    public RoadSelection Selection { get; }

    public RoadNumbers Numbers { get; }

    public RivalColumns Rivals { get; } = new();

    /// <summary>The field that was used for each purpose.</summary>
    public IReadOnlyDictionary<string, string> Used => used;

    public string? OneWayField => named[OneWay];

    /// <summary>What the roads are read for. Shapes have no figures of their own.</summary>
    public Input Input { get; set; } = Input.Roads;

    /// <summary>The road with its tags, or null if it is left out. Every road must be offered here, so that its fields are seen.</summary>
    /// <param name="stored">A feature or a row.</param>
    /// <param name="isNative">Whether its file is one of OpenStreetMap's own.</param>
    /// <param name="isRing">Whether its line ends where it starts.</param>
    public RoadRecord? Accept(InputRecord stored, bool isNative = false, bool isRing = false)
    {
        var road = Translator.Read(stored, isNative);
        if (unseen.Count > 0)
            unseen.RemoveAll(road.Has);
        return Selection.Accepts(road, isRing) ? road : null;
    }

    /// <summary>Keeps what the road says, and returns its index among the features.</summary>
    public int Add(RoadRecord road, string file, long number, Func<double> lengthKm) => Add(FactsOf(road), road, file, number, lengthKm);

    /// <summary>The same for a road whose facts are known by other means.</summary>
    public int Add(RoadFacts facts, InputRecord road, string file, long number, Func<double> lengthKm)
    {
        var feature = Features.Add(facts, file, number, lengthKm());
        Numbers.Keep(road);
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
            Selection.Report(reader, files);
        reader.WarnAll(Translator.Warnings);
        if (Translator.Credit is { } credit)
            reader.Credit(credit);
        if (Features.Count > 0)
            return;
        if (filter is null && Selection.LeftAnyOut)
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
    private bool IsUnsetTag(string field) => Translator.HasOsmTags && (field is "oneway" or "maxspeed" or "layer"
        || filter?.Conditions.Any(condition => condition.Field == field && (condition.Excludes || Features.Count > 0)) == true);

    private RoadFacts FactsOf(RoadRecord road)
    {
        var route = RoadRoute.Read(road.Word, named[Route]);
        if (hasCensus)
            FieldFor(Route, RouteFields, road);
        var ownName = named[Route] is null && route.Name != "" ? null : road.Word(road.FieldAmong(NameFields));
        var congestion = Input == Input.Shapes ? null : road.Amount(FigureField(Congestion, ColumnNames.Congestion, road));
        var reliability = readsReliability ? ReliabilityOf(road) : null;
        if (named[Reliability] is null && reliability is not null && congestion > 0)
            Rivals.NoteBoth(road, reliability.Value, congestion.Value);
        var highway = OsmTags.ClassOf(road);
        var roadClass = road.Text(road.FieldAmong(ClassFields)) ?? highway;
        var structure = OsmTags.StructureOf(road);
        return new(ownName ?? route.ToString(), route, roadClass)
        {
            Section = road.Id(FieldFor(Section, SectionId.Fields, road)),
            Reliability = reliability,
            Congestion = congestion > 0 ? congestion : null,
            Structure = structure,
            IsLowWater = structure == Structure.Bridge && OsmTags.IsLowWater(road),
            IsStructureInPart = structure != Structure.Road && OsmTags.IsStructureInPart(road),
            IsMinor = road.HasMinorCode || OsmTags.IsMinor(highway == "" ? roadClass : highway),
            Speeds = Input == Input.Roads ? OsmSpeeds.Of(road) : null,
        };
    }

    private string? FigureField(string purpose, ColumnName column, InputRecord road)
    {
        var field = FieldFor(purpose, column.Spellings, road);
        if (field is not null && named[purpose] is null)
            Rivals.NoteSpellings(road, field, column, $"--{purpose}-field");
        return field;
    }

    private double? ReliabilityOf(InputRecord road)
    {
        var field = FigureField(Reliability, ColumnNames.Reliability, road);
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
