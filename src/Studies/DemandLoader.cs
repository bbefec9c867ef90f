using RoadRel.Studies.Areas;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies;

/// <summary>The places, facilities and pairs that the files give.</summary>
internal static class DemandLoader
{
    /// <param name="reader">Reads the pairs.</param>
    /// <param name="options">The files.</param>
    /// <param name="roads">With the places and facilities joined to them.</param>
    /// <param name="zoneIds">Places or nodes that carry no through traffic, beside those that the roads' file names.</param>
    /// <param name="areas">Null if the study has none.</param>
    public static Demand Load(InputReader reader, PlaceOptions options, BuiltRoads roads, IReadOnlyList<string> zoneIds, AreaLoader? areas)
    {
        if (options is { Facilities: not null, Pairs: not null })
        {
            throw new OptionException("facilities", new(
                "gives each place one pair, to any facility, and so cannot be combined with --pairs. Leave one of them out.",
                "は各地点から施設への OD ペアを作るため、--pairs と同時には指定できません。どちらかを外してください。"));
        }

        NameUnused(reader, options, joinsPlaces: roads.Places.Count > 0);
        var demand = areas?.Group(roads) ?? OfPlaces(reader, options, roads);
        var facilities = options.Facilities is null ? [] : FacilityPairs.Joined(reader, roads.Facilities);
        return demand with
        {
            Facilities = facilities.ConvertAll(facility => areas?.InArea(roads, facility) ?? facility),
            Zones = roads.Zones.Union(Junctions(zoneIds, roads.Network, demand.Sites)).ToHashSet(),
        };
    }

    private static Demand OfPlaces(InputReader reader, PlaceOptions options, BuiltRoads roads)
    {
        List<Place> places = options is { Places: null, Pairs: null } ? [.. roads.UsualPlaces, .. roads.Places] : [.. roads.Places];
        var placed = new PlacedRoads(roads.Network, roads.Places, roads.UsualPlaces) { ZonePlaces = roads.ZonePlaces };
        var demand = options.Pairs is { } path ? new PairFile(reader, placed, places, options.DemandField).Read(path) : new(places, []);
        if (options.Facilities is null)
            reader.WarnAll(PlaceWarnings.Of(roads.Network, demand.Places));
        return demand;
    }

    private static void NameUnused(InputReader reader, PlaceOptions options, bool joinsPlaces)
    {
        if (options.Pairs is null)
            reader.Unused(new("there is no --pairs.", "--pairs の指定がありません。"), "demand-field");
        var noPlaces = new Phrase("there is no --places.", "--places の指定がありません。");
        if (options.Places is null)
            reader.Unused(noPlaces, "place-filter");
        if (options is { Places: null, Areas: null })
            reader.Unused(noPlaces, "weight-field");
        if (options is { Places: null, Areas: not null, Facilities: null })
            reader.Unused(noPlaces, "id-field", "name-field");
        if (options.Facilities is null)
            reader.Unused(new("there is no --facilities.", "--facilities の指定がありません。"), "facility-filter");
        if (options.Facilities is null && !joinsPlaces)
            reader.Unused(new("there is no place to join to the roads.", "道路に接続する地点がありません。"), "id-field", "name-field", "max-snap");
    }

    private static IEnumerable<int> Junctions(IReadOnlyList<string> ids, RoadNetwork network, IReadOnlyList<Place> places)
    {
        if (ids.Count == 0)
            return [];
        var junctions = network.Junctions.Index().ToDictionary(junction => junction.Item.Id, junction => junction.Index);
        foreach (var place in places.Where(place => place.Junction is not null))
            junctions[place.Id] = place.Junction!.Value;
        return ids.Select(id => junctions.TryGetValue(id, out var junction) ? junction : throw new OptionException("zones", new(
            $"names {id}, which is neither a place nor a node. Use an id from the places or from the from and to of links.csv.",
            $"の {id} は地点にもノードにもありません。地点の id か、links.csv の from、to の値を指定してください。")));
    }
}
