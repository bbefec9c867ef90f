using RoadRel.Ingest.Census;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Census;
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
    private readonly Figure? perKm;
    private readonly bool namesReliability;
    private readonly bool namesCongestion;
    private readonly bool namesSections;
    private readonly Dictionary<(double?, double?), Figure> ownFigures = [];
    private readonly Dictionary<CensusQuery, double> askedKm = [];
    private CensusJoin? census;

    public FigureChoice(InputReader reader, FigureOptions options)
    {
        (this.reader, model) = (reader, CongestionModels.Chosen(reader, options));
        perKm = options.SurvivalPerKm is { } chance ? new(chance, PerKm: true, FigureSource.Field) { IsAssumed = true } : null;
        (namesReliability, namesCongestion) = (options.ReliabilityField is not null, options.CongestionField is not null);
        namesSections = options.SectionField is not null;
        if (options.Census is not { } path)
            return;
        var table = CensusTable.Read(path, reader.Encoding);
        reader.Note(Input.Census, table.Source);
        Use(table);
    }

    public bool HasCensus => census is not null;

    /// <summary>Takes figures from this table.</summary>
    public void Use(CensusTable table)
    {
        reader.WarnAll(table.Warnings);
        census = new(table, model.Reliability);
    }

    /// <summary>The figure of a road in a municipality, or <see cref="Figure.Missing"/>.</summary>
    public Figure Of(RoadFacts road, string? municipality) =>
        Own(road, namesReliability, namesCongestion)
        ?? census?.Find(new CensusQuery(road.Section, road.Route, municipality))
        ?? perKm
        ?? Own(road, reliability: true, congestion: !namesReliability)
        ?? Figure.Missing;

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
    public void Measure(RoadFacts road, string? municipality, double km)
    {
        if (census is null)
            return;
        var query = new CensusQuery(road.Section, road.Route, municipality);
        askedKm[query] = askedKm.GetValueOrDefault(query) + km;
    }

    /// <summary>What the join left over; null if no road was offered to a census.</summary>
    public CensusReport? Report() => askedKm.Count == 0 ? null : census?.Report(askedKm.Select(asked => (asked.Key, asked.Value)));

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
