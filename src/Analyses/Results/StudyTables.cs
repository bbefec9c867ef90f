using RoadRel.Export.Tables;
using RoadRel.Studies;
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
    public static Table<int> RatedLinks(Study study) => Links(study.Network)
        .Integer("oneway", new("One-way", "一方通行"), link => study.Network.Links[link].OneWay ? 1 : 0)
        .Number("length_km", new("Length (km)", "延長（km）"), link => study.Network.Links[link].LengthKm)
        .Number("congestion", new("Congestion", "混雑度"), link => study.Ratings[link].Congestion)
        .Probability("reliability", Reliability, link => study.Ratings[link].Reliability)
        .Text("source", new("Source", "データの出所"), link => study.Ratings[link].Source.Name(), study.SourceNames());

    /// <summary>Adds the columns that only some studies have. They go last.</summary>
    public static Table<int> WithDetails(this Table<int> links, Study study) => study.Hazard is not { } hazard
        ? links.WithShape(study.Network)
        : links.WithShape(study.Network)
            .Number("hazard", new("Worst hazard value", "ハザードの最大値"), link => hazard.Values[link])
            .Number("exposed_km", new("Exposed (km)", "被災しうる延長（km）"), link => hazard.ExposedKm[link]);

    /// <summary>Adds <c>shape</c>, if the links were drawn along other lines.</summary>
    public static Table<int> WithShape(this Table<int> links, RoadNetwork network) => network.Links.All(link => link.IsSketched is null)
        ? links
        : links.Text(
            Shape, new("Shape", "形状"), link => network.Links[link].IsSketched == true ? Sketched : "traced",
            shape => new(shape, shape == Sketched ? "概略線" : "道路線に一致"));

    /// <summary>The columns <c>origin,destination,demand</c>. Files hold the places' ids, and reports show their names.</summary>
    public static Table<int> Pairs(Study study)
    {
        var names = study.Places.ToDictionary(place => place.Id, place => Phrase.Verbatim(place.Label()));
        return Table.Numbered(study.Pairs.Count)
            .Text("origin", new("Origin", "出発地"), pair => study.Places[study.Pairs[pair].Origin].Id, id => names[id])
            .Text("destination", new("Destination", "目的地"), pair => study.Places[study.Pairs[pair].Destination].Id, id => names[id])
            .Number("demand", new("Demand", "需要"), pair => study.Pairs[pair].Demand);
    }

    /// <summary>The table of <c>od.csv</c>.</summary>
    public static Table<int> Pairs(Study study, IReadOnlyList<Estimate> estimates, Func<int, string> method) =>
        Pairs(study).Estimates(pair => estimates[pair]).Text("method", new("Method", "計算手法"), method);

    /// <summary>Adds <c>origin_name,destination_name</c>.</summary>
    public static Table<int> WithNames(this Table<int> pairs, Study study) => pairs
        .Text("origin_name", new("Origin's name", "出発地名"), pair => study.Places[study.Pairs[pair].Origin].Name)
        .Text("destination_name", new("Destination's name", "目的地名"), pair => study.Places[study.Pairs[pair].Destination].Name);

    /// <summary>The table of <c>places.csv</c>.</summary>
    public static Table<int> Places(Study study, IReadOnlyList<double?> reliabilities) => Table.Numbered(study.Places.Count)
        .Text("id", new("Id", "地点ID"), place => study.Places[place].Id)
        .Text("name", new("Place", "地点名"), place => study.Places[place].Name)
        .Text("node", new("Node", "ノード"), place => study.Places[place].Junction is { } node ? study.Network.Junctions[node].Id : null)
        .Number("snap_m", new("Distance to a road (m)", "道路までの距離（m）"), place => study.Places[place].SnapMetres)
        .Probability("reliability", Reliability, place => reliabilities[place])
        .Number("weight", new("Weight", "重み"), place => study.Places[place].Weight);

    /// <summary>Each place's demand-weighted mean over its pairs; null if it is in no pair with demand.</summary>
    public static double?[] PlaceReliabilities(Study study, IReadOnlyList<Estimate> estimates)
    {
        var (sums, demands) = (new double[study.Places.Count], new double[study.Places.Count]);
        foreach (var (index, (origin, destination, demand)) in study.Pairs.Index())
        {
            foreach (var place in origin == destination ? [origin] : (ReadOnlySpan<int>)[origin, destination])
                (sums[place], demands[place]) = (sums[place] + (demand * estimates[index].Value), demands[place] + demand);
        }

        // A place without weight has a figure of its own all the same, where it has but one pair.
        var means = sums.Zip(demands, (sum, demand) => demand > 0 ? Math.Min(1, sum / demand) : (double?)null).ToArray();
        for (var pair = 0; study.Facilities.Count > 0 && pair < study.Pairs.Count; pair++)
            means[study.Pairs[pair].Origin] = estimates[pair].Value;
        return means;
    }

    /// <summary>Adds <c>reliability,lower,upper,basis</c>. A heuristic claims no bounds, so its are empty.</summary>
    public static Table<T> Estimates<T>(this Table<T> table, Func<T, Estimate> estimate) => table
        .Probability("reliability", Reliability, row => estimate(row).Value)
        .Probability("lower", new("Lower bound", "下限"), row => Bounded(estimate(row))?.Lower)
        .Probability("upper", new("Upper bound", "上限"), row => Bounded(estimate(row))?.Upper)
        .Text("basis", new("Basis", "根拠"), row => estimate(row).Basis.Name(), Vocabulary.BasisNamed);

    /// <summary>The estimate, if it claims any bounds.</summary>
    public static Estimate? Bounded(Estimate? estimate) => estimate?.Basis == Basis.Heuristic ? null : estimate;
}
