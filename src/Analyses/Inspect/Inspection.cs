using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Results;
using RoadRel.Export.Tables;
using RoadRel.Studies;
using RoadRel.Studies.Census;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Inspect;

/// <summary>What was read and what is doubtful, as the tables that files, the report and the screen all show.</summary>
internal sealed class Inspection
{
    private static readonly Phrase Length = new("Length (km)", "延長（km）");
    private static readonly Phrase Kind = new("Problem", "種類");
    private static readonly Phrase Part = new("Component", "連結成分");

    public Inspection(Study study, double nearMissMetres)
    {
        Study = study;
        Parts = new(Scenario);
        Sources = SourceShares.Of(study);
        if (!IsRated)
            Sources = Sources with { Amounts = new Dictionary<FigureSource, double> { [FigureSource.Imputed] = Sources.Total } };
        Exposures = Scenario.Hazard is { } hazard ? new(Scenario, hazard) : null;
        Spots = DoubtfulSpots.Find(study, Parts, nearMissMetres);
    }

    public Study Study { get; }

    /// <summary>Null without a hazard.</summary>
    public Exposures? Exposures { get; }

    public Scenario Scenario => Study.Scenario;

    public NetworkParts Parts { get; }

    public IReadOnlyList<DoubtfulSpot> Spots { get; }

    public SourceShares Sources { get; }

    /// <summary>Whether any road has a figure. If none has, that is one finding rather than a problem on every link.</summary>
    public bool IsRated => Sources.IsRated;

    public Table Files => Table.Of(Study.Files)
        .Text("option", new("Option", "オプション"), file => file.Input.Option(), option => Phrase.Verbatim("--" + option))
        .Text("name", new("File", "ファイル"), file => file.Name)
        .Text("format", new("Format", "形式"), file => file.Format)
        .Text("encoding", new("Encoding", "文字コード"), file => file.Encoding)
        .Text("crs", new("Coordinate system", "座標系"), file => file.CoordinateSystem)
        .Integer("count", new("Used", "件数"), file => file.Count);

    /// <summary>Each area with the places that were found in it; null if the study has none.</summary>
    public Table<Area>? Areas
    {
        get
        {
            if (Scenario.Demand.Areas is not { } map)
                return null;
            var places = Scenario.Demand.Sites.ToLookup(place => place.Area);
            return Table.Of(map.All)
                .Text("id", new("Id", "地域ID"), area => area.Id)
                .Text("name", new("Area", "地域名"), area => area.Name)
                .Number("weight", new("Weight", "重み"),
                    area => places[area].Where(place => place.Junction is not null).Sum(place => place.Weight))
                .Integer("places", new("Places", "地点数"), area => places[area].Count(place => place.Junction is not null))
                .Integer("places_off_road", new("Places without a road", "道路に接続しない地点数"),
                    area => places[area].Count(place => place.Junction is null));
        }
    }

    public Table Components => Table.Of(Parts.All)
        .Integer("component", Part, part => part.Number)
        .Integer("links", new("Links", "リンク数"), part => part.Links.Count)
        .Number("length_km", Length, part => part.LengthKm)
        .Integer("places", new("Places", "地点数"), part => part.Places);

    /// <summary>The share of each source, and beside it the share within the municipalities.</summary>
    public Table Coverage
    {
        get
        {
            var inside = Table.Of(Enum.GetValues<FigureSource>().Where(source => Sources.Amount(source) > 0))
                .Probability("share_inside", new("Within the municipalities", "市区町村界の内側"), source => Sources.Inside?.Share(source));
            return new(inside.Count, [.. Sources.ToTable().Columns, .. Sources.Inside is null ? [] : inside.Columns]);
        }
    }

    public Table Links => StudyTables.Links(Scenario.Network)
        .Number("length_km", Length, link => Scenario.Network.Links[link].LengthKm)
        .Number("congestion", new("Congestion", "混雑度"), link => Scenario.Failures.Ratings[link].Congestion)
        .Probability("reliability", StudyTables.Reliability, link => IsRated ? Scenario.ReliabilityOf(link) : null)
        .Text("source", new("Source", "データの出所"), link => IsRated ? Scenario.Failures.Ratings[link].Source.Name() : null,
            Scenario.SourceNames())
        .Integer("component", Part, link => Parts.At(Scenario.Network.Links[link].From))
        .Text("features", new("Features", "元の地物"), link => string.Join(' ', Scenario.Network.Links[link].Features))
        .WithDetails(Scenario);

    public Table Problems => Table.Of(Spots)
        .Text("kind", Kind, spot => spot.Kind.Name, ProblemKind.LabelOf)
        .Text("id", new("Link or place", "リンク・地点ID"), spot => spot.Id)
        .Text("name", new("Name", "名称"), spot => spot.Name)
        .Number("metres", new("Distance (m)", "距離（m）"), spot => spot.Metres)
        .Text("features", new("Features", "元の地物"), spot => string.Join(' ', spot.Features))
        .Text("near", new("Near", "最寄りの地点"), spot => spot.Near);

    /// <summary>A row for each kind that occurs.</summary>
    public Table ProblemCounts => Table.Of(Spots.CountBy(spot => spot.Kind))
        .Text("kind", Kind, kind => kind.Key.Name, ProblemKind.LabelOf)
        .Integer("count", new("Count", "件数"), kind => kind.Value)
        .Text("advice", new("What to do", "対処"), kind => kind.Key.Name, name => ProblemKind.All.First(kind => kind.Name == name).Advice);

    /// <summary>The routes that only one side of the census join has, under a heading each.</summary>
    public IEnumerable<(string Side, Phrase Title, IReadOnlyList<UnmatchedRoute> Routes)> Unmatched =>
        Study.Census is not { } census ? [] :
        [
            ("roads", new("Routes of the roads that the census lacks", "センサスにない道路データの路線"), census.RoadsOnly),
            ("census", new("Routes of the census that the roads lack", "道路データにないセンサスの路線"), census.CensusOnly),
        ];

    public Phrase Size
    {
        get
        {
            var (links, nodes) = (Numerals.Count(Scenario.Network.Links.Count), Numerals.Count(Scenario.Network.Junctions.Count));
            var (places, parts) = (Numerals.Count(Scenario.Demand.Sites.Count), Numerals.Count(Parts.All.Count));
            var largest = Numerals.Percent(Parts.All.Sum(Amount) is > 0 and var total ? Amount(Parts.All[0]) / total : 1);
            return new Phrase($"Links: {links}. Junctions: {nodes}. Places: {places}. ", $"リンク {links} 本、ノード {nodes} 個、地点 {places} か所。")
                + (Parts.All.Count == 1
                    ? new("The roads are all connected.", "道路はすべてつながっています。")
                    : new($"The roads form {parts} components; the largest holds {largest}.", $"連結成分は {parts} 個で、最大のものが {largest} を占めます。"));

            double Amount(NetworkPart part) => Sources.HasLengths ? part.LengthKm ?? 0 : part.Links.Count;
        }
    }

    public static Table<T> Routes<T>(Table<T> table, Func<T, UnmatchedRoute> route) => table
        .Text("route", new("Route", "路線名"), row => route(row).Name)
        .Number("length_km", Length, row => route(row).LengthKm)
        .Text("likely_partner", new("Likely partner", "対応しそうな路線"), row => route(row).LikelyPartner);

    public static Table Routes(IEnumerable<UnmatchedRoute> routes) => Routes(Table.Of(routes), route => route);
}
