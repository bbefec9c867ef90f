using RoadRel.Ingest.Census;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Census;
using RoadRel.Studies.Census.Speeds;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>
/// Chooses a road's figure. What the user asked for comes before what was merely found: a named field, the census, the chance
/// per kilometre, and last a field with a well-known name. Not safe for several threads.
/// </summary>
internal sealed class FigureChoice
{
    private readonly InputReader reader;
    private readonly ICongestionModel model;
    private readonly SpeedModel? speed;
    private readonly bool isUniform, needsRatings;
    private readonly Figure? perKm;
    private readonly bool namesReliability;
    private readonly bool namesCongestion;
    private readonly bool namesSections;
    private readonly Dictionary<(double?, double?), Figure> ownFigures = [];
    private readonly Dictionary<CensusQuery, double> askedKm = [];
    private CensusJoin? census;

    public FigureChoice(InputReader reader, FigureOptions options, bool needsRatings = true)
    {
        (this.reader, model) = (reader, CongestionModels.Chosen(reader, options));
        perKm = options.SurvivalPerKm is { } chance ? new(chance, PerKm: true, FigureSource.Field) { IsAssumed = true } : null;
        (namesReliability, namesCongestion) = (options.ReliabilityField is not null, options.CongestionField is not null);
        namesSections = options.SectionField is not null;
        (speed, isUniform, this.needsRatings) = (options.Speed, options.Reliability is not null, needsRatings);
        if (speed is not null && namesCongestion)
        {
            throw new OptionException(nameof(options.CongestionField), new(
                "has no meaning with --model speed, which rates roads by the census's speeds. Leave out one of them.",
                "は、センサスの旅行速度を使う --model speed と同時には指定できません。どちらかを外してください。"));
        }

        if (options.Census is not { } path)
            return;
        var table = CensusTable.Read(path, reader.Encoding);
        reader.Note(Input.Census, table.Sources[0]);
        Use(table);
    }

    public CensusJoin? Census => census;

    public bool HasCensus => census is not null;

    /// <summary>Takes figures from this table.</summary>
    public CensusJoin Use(CensusTable table)
    {
        reader.WarnAll(table.Warnings);
        census = speed is null ? new(table, model.Reliability) : new(table, new SpeedRatings(table, speed).Of);
        if (!isUniform && speed is not null)
            reader.Remark(speed.Assumption);
        if (!isUniform && needsRatings)
            reader.Remark(SpeedAgreement.Tell(table, speed is null ? model : null));
        return census;
    }

    /// <summary>The figure of a road in a municipality, or <see cref="Figure.Missing"/>.</summary>
    public Figure Of(RoadFacts road, string? municipality) =>
        Own(road, namesReliability, namesCongestion)
        ?? census?.Find(new CensusQuery(road.Section, road.Route, municipality))
        ?? perKm
        ?? Own(road, reliability: true, congestion: !namesReliability && speed is null)
        ?? Figure.Missing;

    /// <summary>The figure of a road where a row of the census was found to run along it; null if that row does not decide.</summary>
    public Figure? OfRow(RoadFacts road, CensusRow row) =>
        Own(road, namesReliability, namesCongestion) is null && census?.RowOf(road.Section) is null ? census?.Find(row.Id) : null;

    /// <summary>What puts a feature into one section with others.</summary>
    public SectionTies TiesOf(RoadFacts road, bool isMultipart)
    {
        var figure = Of(road, null);
        var isCount = figure is { Source: FigureSource.Field, PerKm: false } && UsesCongestion(road)
            && !(namesSections && road.Section is not null);
        var key = road.Section is { } section && !figure.PerKm ? $"{figure.Source} {Ids.Key(section)}" : null;
        return new(key, isCount ? road.Congestion : null, road.Name, isMultipart);
    }

    public string NameOf(RoadFacts road) => road.Name != "" ? road.Name : census?.RowOf(road.Section)?.RouteName ?? "";

    public RouteClass ClassOf(RoadFacts road) => road.Route.Class != RouteClass.Unknown ? road.Route.Class
        : road.Class is "motorway" or "expressway" ? RouteClass.Expressway
        : census?.RowOf(road.Section)?.Class ?? RouteClass.Unknown;

    /// <summary>Notes a length of road for <see cref="Report"/>.</summary>
    public void Measure(RoadFacts road, string? municipality, double km, CensusRow? located = null)
    {
        if (census is null)
            return;
        var query = new CensusQuery((census.RowOf(road.Section) ?? located)?.Id ?? road.Section, road.Route, municipality);
        askedKm[query] = askedKm.GetValueOrDefault(query) + km;
    }

    /// <summary>What the join left over; null if no road was offered to a census.</summary>
    public CensusReport? Report()
    {
        if (speed is not null && census is null)
        {
            throw new OptionException(nameof(FigureOptions.Model), new(
                "speed needs the census's measured speeds. Give its section table with --census, or as --roads.",
                "speed にはセンサスの旅行速度が必要です。箇所別基本表を --census か --roads に指定してください。"));
        }

        return askedKm.Count == 0 ? null : census?.Report(askedKm.Select(asked => (asked.Key, asked.Value)));
    }

    private bool UsesCongestion(RoadFacts road) => road.Reliability is null || (namesCongestion && !namesReliability);

    private Figure? Own(RoadFacts road, bool reliability, bool congestion)
    {
        var value = reliability && road.Reliability is not null ? road.Reliability
            : congestion && road.Congestion is { } counted ? model.Reliability(counted)
            : null;
        if (value is not { } chance)
            return null;
        return ownFigures.TryGetValue((chance, road.Congestion), out var figure)
            ? figure
            : ownFigures[(chance, road.Congestion)] = new(chance, PerKm: false, FigureSource.Field, road.Congestion);
    }
}
