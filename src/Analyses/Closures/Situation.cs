using NetTopologySuite.Geometries;
using RoadRel.Analyses.Results;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;
using RoadRel.Topology.Graphs;

namespace RoadRel.Analyses.Closures;

/// <summary>What known closures do to the trips to the nearest facility: who is cut off, and who is how many minutes later.</summary>
internal sealed class Situation
{
    /// <summary>The steps in which delays are shown, in minutes. Less than the first is no news.</summary>
    public static readonly double[] Delays = [1, 5, 15, 30];

    private readonly Scenario scenario;

    // By place.
    private readonly double?[] usual;
    private readonly double?[] now;

    private Situation(Scenario scenario, Whereabouts whereabouts, Phrase unit)
    {
        this.scenario = scenario;
        usual = FacilityRoutes.TimesToFacility(scenario.Today);
        now = FacilityRoutes.TimesToFacility(scenario);
        Times = FacilityRoutes.KnownTimes(scenario);
        People = new(scenario, whereabouts, unit);
        var counted = scenario.Pairs.Select(pair => pair.Origin).ToList();
        CutOff = counted.FindAll(IsCutOff);
        Delayed = counted.FindAll(place => !IsCutOff(place) && DelayOf(place) >= Delays[0]);
        Total = People.WeightOf(counted);

        // Cells that can still reach each other are one hamlet.
        var graph = scenario.Network.Graph;
        var parts = new DisjointSets(graph.NodeCount);
        foreach (var link in Enumerable.Range(0, graph.LinkCount).Where(scenario.IsOpen))
            parts.Union(graph.Links[link].From, graph.Links[link].To);
        CutOffHamlets = People.Groups(CutOff, place => parts.Find(scenario.Places[place].Junction!.Value));
        DelayedHamlets = [.. People.Groups(Delayed, People.Vicinity)
            .OrderByDescending(hamlet => hamlet.Weight * MeanDelay(hamlet.Places))];
    }

    public Scenario Scenario => scenario;

    public People People { get; }

    /// <summary>Null unless they are known in minutes.</summary>
    public RoadArcs? Times { get; }

    public double Total { get; }

    /// <summary>The places that reach no facility, or none within the limit.</summary>
    public List<int> CutOff { get; }

    /// <summary>The other places whose trip takes at least a minute longer.</summary>
    public List<int> Delayed { get; }

    /// <summary>The heaviest first.</summary>
    public List<PlaceGroup> CutOffHamlets { get; }

    /// <summary>By the minutes that their people lose together.</summary>
    public List<PlaceGroup> DelayedHamlets { get; }

    /// <summary>The places of each area that are cut off or delayed, the areas where most are cut off first; none without areas.</summary>
    public List<(Area Area, List<int> CutOff, List<int> Delayed)> Areas => field ??=
    [
        .. CutOff.Concat(Delayed).Where(place => scenario.Places[place].Area is not null).GroupBy(place => scenario.Places[place].Area!)
            .Select(area => (Area: area.Key, CutOff: area.Intersect(CutOff).ToList(), Delayed: area.Except(CutOff).ToList()))
            .OrderByDescending(area => People.WeightOf(area.CutOff))
            .ThenByDescending(area => area.Delayed.Sum(place => scenario.Places[place].Weight * DelayOf(place))),
    ];

    /// <summary>Null without closures or without facilities.</summary>
    public static Situation? Of(Scenario scenario, Whereabouts whereabouts, Phrase unit) =>
        scenario.Closures is not null && scenario.Demand.HasFacilities ? new(scenario, whereabouts, unit) : null;

    /// <summary>Null where times are not known, or the place reaches no facility.</summary>
    public double? DelayOf(int place) => Times is not null && now[place] < double.PositiveInfinity ? now[place] - usual[place] : null;

    public double MeanDelay(IReadOnlyList<int> places) => Mean(places, DelayOf);

    public double MeanUsual(IReadOnlyList<int> places) => Mean(places, place => usual[place]);

    /// <summary>Adds <c>usual_min,now_min</c>, where times are known.</summary>
    public Table<int> WithMinutes(Table<int> places) => Times is null ? places : places
        .Number("usual_min", new("Usual time to a facility (min)", "施設までの平常時の時間（分）"), place => usual[place])
        .Number("now_min", new("Time now (min)", "現在の時間（分）"), place => now[place]);

    /// <summary>The places that are cut off or delayed. Its rows are those of all places.</summary>
    public Layer Layer()
    {
        var cutOff = CutOff.ToHashSet();
        var affected = CutOff.Concat(Delayed).ToHashSet();
        var table = WithMinutes(Table.Numbered(scenario.Places.Count)
            .Text("id", new("Id", "地点ID"), place => scenario.Places[place].Id)
            .Text("name", new("Place", "地点名"), place => scenario.Places[place].Name)
            .Number("weight", People.Heading, place => scenario.Places[place].Weight))
            .Number("delay_min", new("Later by (min)", "遅れ（分）"), place => cutOff.Contains(place) ? null : DelayOf(place));
        string[] colours = ["#f3d9a4", "#f5a742", "#dd4a2c", "#7f2483"];
        var classes = Delays.Select((least, step) => new StyleClass(
            new($"{least} min later or more", $"{least} 分以上の遅れ"), colours[step], 2.4 + (0.3 * step),
            Condition.Within("delay_min", least, step + 1 < Delays.Length ? Delays[step + 1] : double.PositiveInfinity))).Reverse();
        StyleClass lost = new(new("cut off", "孤立"), Palette.Diverging[0], 3.8, Condition.IsEmpty("delay_min"));
        Geometry? PointOf(int place) =>
            affected.Contains(place) && StudyLayers.PositionOf(scenario, scenario.Places[place]) is { } at ? new Point(at) : null;
        return new(
            "situation", new("Places: cut off or delayed", "地点: 孤立と遅れ"), table, [.. table.Rows.Select(PointOf)],
            new(Symbol.Point, [lost, .. Times is null ? [] : classes]) { Labels = ["name"] })
        {
            Subset = [.. affected.Order()],
            Hover = ["name", "weight", .. Times is null ? [] : (string[])["usual_min", "now_min"], "id"],
        };
    }

    private bool IsCutOff(int place) =>
        double.IsInfinity(now[place]!.Value) || now[place] > (1 + 1e-9) * scenario.Limit?.For(usual[place]!.Value);

    private double Mean(IReadOnlyList<int> places, Func<int, double?> minutes)
    {
        var weight = People.WeightOf(places);
        return weight > 0
            ? places.Sum(place => scenario.Places[place].Weight * (minutes(place) ?? 0)) / weight
            : places.Average(place => minutes(place) ?? 0);
    }
}
