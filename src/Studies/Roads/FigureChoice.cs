using System.Diagnostics.CodeAnalysis;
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
    private readonly bool isUniform;
    private readonly bool countsTraffic;
    private readonly Figure? perKm;
    private readonly bool namesReliability;
    private readonly bool namesCongestion;
    private readonly bool namesSections;
    private readonly Dictionary<(double?, double?), Figure> ownFigures = [];
    private readonly Dictionary<CensusQuery, double> askedKm = [];
    private SpeedModel? speed;
    private CensusJoin? census;

    public FigureChoice(InputReader reader, FigureOptions options)
    {
        this.reader = reader;
        countsTraffic = options.CountsTraffic;
        isUniform = options.Reliability is not null;
        perKm = options.SurvivalPerKm is { } chance ? new(chance, PerKm: true, FigureSource.Field) { IsAssumed = true } : null;
        namesReliability = options.ReliabilityField is not null;
        namesCongestion = countsTraffic && options.CongestionField is not null;
        namesSections = options.SectionField is not null;
        RateBy(options);
        if (options.Census is not { } path)
            return;
        var table = CensusTable.Read(path, reader.Encoding);
        reader.Note(Input.Census, table.Sources[0]);
        Use(table);
    }

    public ICongestionModel Model { get; private set; }

    public CensusJoin? Census => census;

    public bool HasCensus => census is not null;

    /// <summary>Takes the model of these options for all figures from now on.</summary>
    [MemberNotNull(nameof(Model))]
    public void RateBy(FigureOptions options)
    {
        Model = CongestionModels.Chosen(reader, options);
        speed = countsTraffic ? options.Speed : null;
        if (speed is not null && namesCongestion)
        {
            throw new OptionException("congestion-field", new(
                "has no meaning with --model speed, which rates roads by the census's speeds. Leave out one of them.",
                "は、センサスの旅行速度を使う --model speed と同時には指定できません。どちらかを外してください。"));
        }

        ownFigures.Clear();
        if (census is not null)
            Use(census.Table);
    }

    /// <summary>Takes figures from this table.</summary>
    public CensusJoin Use(CensusTable table)
    {
        reader.WarnAll(table.Warnings);
        if (!countsTraffic)
            return census = new(table, (CensusRow _) => (1, FigureSource.Section));

        census = speed is null ? new(table, Model.Reliability) : new(table, new SpeedRatings(table, speed).Of);
        if (isUniform)
            return census;
        if (speed is not null)
            reader.Remark(speed.Assumption);
        reader.Remark(SpeedAgreement.Tell(table, speed is null ? Model : null));
        return census;
    }

    /// <summary>The figure of a road in a municipality, or <see cref="Figure.Missing"/>.</summary>
    public Figure Of(RoadFacts road, string? municipality) =>
        Own(road, namesReliability, namesCongestion)
        ?? Beside(road, census?.Find(new CensusQuery(road.Section, road.Route, municipality)))
        ?? Fallback(road);

    /// <summary>The figure of a road where a row of the census was found to run along it; null if that row does not decide.</summary>
    public Figure? OfRow(RoadFacts road, CensusRow row)
    {
        var hasOwn = Own(road, namesReliability || (!countsTraffic && !row.IsClosed), namesCongestion) is not null;
        return hasOwn || census?.RowOf(road.Section) is not null ? null : Beside(road, census?.Find(row.Id));
    }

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

    /// <summary>Starts measuring afresh, for another network from the same roads.</summary>
    public void ForgetMeasures() => askedKm.Clear();

    /// <summary>What the join left over; null if no road was offered to a census.</summary>
    public CensusReport? Report()
    {
        if (speed is not null && census is null)
        {
            throw new OptionException("model", new(
                "speed needs the census's measured speeds. Give its section table with --census, or as --roads.",
                "speed にはセンサスの旅行速度が必要です。箇所別基本表を --census か --roads に指定してください。"));
        }

        return askedKm.Count == 0 ? null : census?.Report(askedKm.Select(asked => (asked.Key, asked.Value)));
    }

    private Figure Fallback(RoadFacts road) =>
        perKm
        ?? Own(road, reliability: true, congestion: countsTraffic && !namesReliability && speed is null)
        ?? (countsTraffic ? Figure.Missing : Figure.Certain);

    // Where traffic is no cause of failure, the census tells only speeds, capacities and what is impassable.
    private Figure? Beside(RoadFacts road, Figure? counted)
    {
        if (countsTraffic || counted is null)
            return counted;
        return counted.IsImpassable
            ? counted with { Congestion = null }
            : Fallback(road) with
            {
                Capacity = counted.Capacity,
                SpeedKmh = counted.SpeedKmh,
                PeakSpeedKmh = counted.PeakSpeedKmh,
                Traffic = counted.Traffic,
            };
    }

    private bool UsesCongestion(RoadFacts road) => road.Reliability is null || (namesCongestion && !namesReliability);

    private Figure? Own(RoadFacts road, bool reliability, bool congestion)
    {
        var value = reliability && road.Reliability is not null ? road.Reliability
            : congestion && road.Congestion is { } counted ? Model.Reliability(counted)
            : null;
        if (value is not { } chance)
            return null;
        var load = countsTraffic ? road.Congestion : null;
        if (!ownFigures.TryGetValue((chance, load), out var figure))
            figure = ownFigures[(chance, load)] = new(chance, PerKm: false, FigureSource.Field, load);
        return figure;
    }
}
