using NetTopologySuite.Geometries;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Solving;
using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Results;

/// <summary>
/// Sums any figure of the pairs by area: a chance, days cut off, or a gain. With facilities an area has the pairs of its places, and
/// otherwise those that start or end in it. Areas go by their numbers in <see cref="AreaMap.All"/>.
/// </summary>
internal sealed class AreaTotals
{
    public const string FileName = "areas.csv";
    public const string LayerName = "areas";

    private readonly Scenario scenario;
    private readonly List<WeightedPair>[] pairs;
    private readonly List<Place>[] places;

    private AreaTotals(Scenario scenario, AreaMap map)
    {
        this.scenario = scenario;
        Map = map;
        var demand = scenario.Demand;
        var numbers = map.All.Index().ToDictionary(area => area.Item, area => area.Index);
        pairs = [.. map.All.Select(_ => new List<WeightedPair>())];
        places = [.. map.All.Select(_ => new List<Place>())];
        for (var pair = 0; pair < demand.Pairs.Count; pair++)
        {
            foreach (var area in new[] { demand.OriginOf(pair).Area, demand.DestinationOf(pair)?.Area }.OfType<Area>().Distinct())
                pairs[numbers[area]].Add(new(pair, demand.Pairs[pair].Demand));
        }

        var counted = demand.Members?.Where(place => place.Junction is not null) ?? demand.Pairs.Select(pair => demand.Places[pair.Origin]);
        foreach (var place in counted.Where(place => place.Area is not null))
            places[numbers[place.Area!]].Add(place);
    }

    public AreaMap Map { get; }

    public IEnumerable<int> Numbers => Enumerable.Range(0, pairs.Length);

    /// <summary>The columns <c>id,name,weight</c>, for an analysis to add its own to.</summary>
    public Table<int> Table => Export.Tables.Table.Numbered(pairs.Length)
        .Text("id", new("Id", "地域ID"), area => Map.All[area].Id)
        .Text("name", new("Area", "地域名"), area => Map.All[area].Name)
        .Number("weight", ArePeople ? new("People", "人数") : new("Weight", "重み"), area => WeightOf(area));

    /// <summary>Whether the weights count people, and not just places or areas.</summary>
    public bool ArePeople => scenario.Demand.CountsPeople;

    /// <summary>Null if the study has no areas.</summary>
    public static AreaTotals? Of(Scenario scenario) => scenario.Demand.Areas is { } map ? new(scenario, map) : null;

    public string LabelOf(int area) => Map.All[area].Label();

    /// <summary>Its pairs, each with its demand.</summary>
    public IReadOnlyList<WeightedPair> PairsOf(int area) => pairs[area];

    /// <summary>The places that count in it: not those that are left out or counted apart.</summary>
    public IReadOnlyList<Place> PlacesOf(int area) => places[area];

    public double WeightOf(int area) =>
        scenario.Demand.IsBetweenAreas ? scenario.Places[area].Weight : places[area].Sum(place => place.Weight);

    /// <summary>Demand times a figure of each pair, such as the people who are expected to be cut off; null without demand.</summary>
    public double? Sum(int area, Func<int, double> figureOfPair) =>
        HasDemand(area) ? pairs[area].Sum(term => term.Weight * figureOfPair(term.Pair)) : null;

    /// <summary>The mean of a figure of each pair, weighted by demand; null without demand.</summary>
    public double? Mean(int area, Func<int, double> figureOfPair) => Sum(area, figureOfPair) / pairs[area].Sum(term => term.Weight);

    /// <summary>The same for a chance with its bounds.</summary>
    public Estimate? Mean(int area, IReadOnlyList<Estimate> byPair) => HasDemand(area) ? WeightedMean.Of(byPair, pairs[area]) : null;

    /// <summary>The areas' polygons, filled; or a point for each, where a column of the places names them.</summary>
    /// <param name="title">What the colours mean.</param>
    /// <param name="table">With a row for each area.</param>
    /// <param name="style">Makes the style for the kind of symbol.</param>
    public Layer Layer(Phrase title, Table table, Func<Symbol, Style> style)
    {
        var hasPolygons = Map.Polygons is not null;
        Geometry?[] shapes = [.. Numbers.Select(area => Map.All[area].Shape ?? CentreOf(area))];
        var look = style(hasPolygons ? Symbol.Area : Symbol.Point) with { Labels = ["name", "id"], IsFilled = hasPolygons };
        return new(LayerName, title, table, shapes, look);
    }

    private bool HasDemand(int area) => pairs[area].Exists(term => term.Weight > 0);

    private Point? CentreOf(int area)
    {
        var positions = places[area].Select(place => StudyLayers.PositionOf(scenario, place)).OfType<Coordinate>().ToList();
        return positions.Count == 0 ? null : new(positions.Average(position => position.X), positions.Average(position => position.Y));
    }
}
