using RoadRel.Export.Tables;
using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Roads;

namespace RoadRel.Analyses.Results;

/// <summary>The tables that describe a study. Their rows are the numbers of its links, places and pairs.</summary>
internal static class StudyTables
{
    public const string Shape = "shape", Sketched = "sketched";

    public static readonly Phrase Reliability = new("Reliability", "信頼度");

    /// <summary>The columns <c>id,name,from,to</c>, for an analysis to add its own to.</summary>
    public static Table<int> Links(RoadNetwork network) => Table.Numbered(network.Links.Count)
        .Text("id", new("Link", "リンクID"), link => network.Links[link].Id)
        .Text("name", new("Road", "路線名"), link => network.Links[link].Name)
        .Text("from", new("From node", "起点ノード"), link => network.Junctions[network.Links[link].From].Id)
        .Text("to", new("To node", "終点ノード"), link => network.Junctions[network.Links[link].To].Id);

    /// <summary>
    /// <see cref="Links"/> and <c>oneway,length_km,congestion,reliability,source</c>: a link table that can be read again.
    /// </summary>
    public static Table<int> RatedLinks(Scenario scenario, Func<int, double>? reliability = null) => Links(scenario.Network)
        .Integer("oneway", new("One-way", "一方通行"), link => scenario.Network.Links[link].OneWay ? 1 : 0)
        .Number("length_km", new("Length (km)", "延長（km）"), link => scenario.Network.Links[link].LengthKm)
        .Number("congestion", new("Congestion", "混雑度"), link => scenario.Failures.Ratings[link].Congestion)
        .Probability("reliability", Reliability, link => (reliability ?? scenario.ReliabilityOf)(link))
        .Text("source", new("Source", "データの出所"), link => scenario.Failures.Ratings[link].Source.Name(), scenario.SourceNames());

    /// <summary>Adds the columns that only some studies have. They go last.</summary>
    public static Table<int> WithDetails(this Table<int> links, Scenario scenario) => scenario.Hazard is not { } hazard
        ? links.WithShape(scenario.Network)
        : links.WithShape(scenario.Network)
            .Number("hazard", new("Worst hazard value", "ハザードの最大値"), link => hazard.Values[link])
            .Number("exposed_km", new("Exposed (km)", "被災しうる延長（km）"), link => hazard.ExposedKm[link]);

    /// <summary>Adds <c>shape</c>, if the links were drawn along other lines.</summary>
    public static Table<int> WithShape(this Table<int> links, RoadNetwork network) => network.Links.All(link => link.IsSketched is null)
        ? links
        : links.Text(
            Shape, new("Shape", "形状"), link => network.Links[link].IsSketched == true ? Sketched : "traced",
            shape => new(shape, shape == Sketched ? "概略線" : "道路線に一致"));

    /// <summary>The columns <c>origin,destination,demand</c>. Files hold the places' ids, and reports show their names.</summary>
    public static Table<int> Pairs(Scenario scenario)
    {
        var names = scenario.Places.ToDictionary(place => place.Id, place => Phrase.Verbatim(place.Label()));
        names.TryAdd(Demand.AnyFacility, new("any facility", "いずれかの施設"));
        return Table.Numbered(scenario.Pairs.Count)
            .Text("origin", new("Origin", "出発地"), pair => scenario.Places[scenario.Pairs[pair].Origin].Id, id => names[id])
            .Text("destination", new("Destination", "目的地"), scenario.Demand.DestinationIdOf, id => names[id])
            .Number("demand", new("Demand", "需要"), pair => scenario.Pairs[pair].Demand);
    }

    /// <summary>The table of <c>od.csv</c>.</summary>
    public static Table<int> Pairs(Scenario scenario, IReadOnlyList<Estimate> estimates, Func<int, string> method) =>
        Pairs(scenario).Estimates(pair => estimates[pair]).Text("method", new("Method", "計算手法"), method);

    /// <summary>Adds <c>origin_name,destination_name</c>.</summary>
    public static Table<int> WithNames(this Table<int> pairs, Scenario scenario) => pairs
        .Text("origin_name", new("Origin's name", "出発地名"), pair => scenario.Places[scenario.Pairs[pair].Origin].Name)
        .Text("destination_name", new("Destination's name", "目的地名"), pair => scenario.Demand.DestinationOf(pair)?.Name ?? "");

    /// <summary>A row for each end of the pairs: the table of <c>places.csv</c>, unless those ends are areas.</summary>
    public static Table<int> Places(Scenario scenario, IReadOnlyList<double?> reliabilities) =>
        Listing(scenario, scenario.Places, place => reliabilities[place]);

    /// <summary>
    /// The table of <c>places.csv</c>, given that of the ends. The places of which areas are made have no figure of their own.
    /// </summary>
    public static Table Sites(Scenario scenario, Table ends) =>
        scenario.Demand.Members is { } members ? Listing(scenario, members, _ => null) : ends;

    /// <summary>Each place's demand-weighted mean over its pairs; null if it is in no pair with demand.</summary>
    public static double?[] PlaceReliabilities(Scenario scenario, IReadOnlyList<Estimate> estimates) =>
        Array.ConvertAll(PlaceEstimates.Of(scenario.Demand, estimates), estimate => estimate?.Value);

    /// <summary>Adds <c>reliability,lower,upper,basis</c>. A heuristic claims no bounds, so its are empty.</summary>
    public static Table<T> Estimates<T>(this Table<T> table, Func<T, Estimate> estimate) => table
        .Probability("reliability", Reliability, row => estimate(row).Value)
        .Probability("lower", new("Lower bound", "下限"), row => Bounded(estimate(row))?.Lower)
        .Probability("upper", new("Upper bound", "上限"), row => Bounded(estimate(row))?.Upper)
        .Text("basis", new("Basis", "根拠"), row => estimate(row).Basis.Name(), Vocabulary.BasisNamed);

    /// <summary>The estimate, if it claims any bounds.</summary>
    public static Estimate? Bounded(Estimate? estimate) => estimate?.Basis == Basis.Heuristic ? null : estimate;

    private static Table<int> Listing(Scenario scenario, IReadOnlyList<Place> places, Func<int, double?> reliability)
    {
        var table = Table.Numbered(places.Count)
            .Text("id", new("Id", "地点ID"), place => places[place].Id)
            .Text("name", new("Place", "地点名"), place => places[place].Name)
            .Text("node", new("Node", "ノード"), place => places[place].Junction is { } node ? scenario.Network.Junctions[node].Id : null)
            .Number("snap_m", new("Distance to a road (m)", "道路までの距離（m）"), place => places[place].SnapMetres)
            .Probability("reliability", Reliability, reliability)
            .Number("weight", new("Weight", "重み"), place => places[place].Weight);
        return scenario.Demand.Areas is not { } areas
            ? table
            : table.Text("area", new("Area", "地域"), place => places[place].Area?.Id, id => Phrase.Verbatim(areas[id].Label()));
    }
}
