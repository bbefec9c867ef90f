using RoadRel.Topology.Graphs;

namespace RoadRel.Studies.Places;

/// <summary>Who travels where.</summary>
/// <param name="Places">
/// All that were given, also those that join no road or are in no pair. If <see cref="IsBetweenAreas"/>, these are the areas.
/// </param>
/// <param name="Pairs">The trips that count.</param>
internal sealed record Demand(IReadOnlyList<Place> Places, IReadOnlyList<PlacePair> Pairs)
{
    /// <summary>What results call the destination of a trip to any facility.</summary>
    public const string AnyFacility = "facilities";

    /// <summary>If there are any, each pair is a trip to whichever of them can be reached. All of them join the roads.</summary>
    public IReadOnlyList<Place> Facilities { get; init; } = [];

    /// <summary>The junctions at which trips may start or end, but which carry no through traffic.</summary>
    public IReadOnlySet<int> Zones { get; init; } = new HashSet<int>();

    /// <summary>The pairs as their file lists them, with the trips within one place; null if no file does.</summary>
    public IReadOnlyList<PlacePair>? Listed { get; init; }

    /// <summary>How many pairs miss the limit of time even on intact roads. With facilities, those places are in no pair.</summary>
    public int BeyondLimit { get; init; }

    /// <summary>Null if the study has none. With facilities, they only sum up the places.</summary>
    public AreaMap? Areas { get; init; }

    /// <summary>The places of which the areas are made, with those that lie in none; null unless the pairs are of areas.</summary>
    public IReadOnlyList<Place>? Members { get; init; }

    /// <summary>Whether each pair stands for all trips between the members of two areas.</summary>
    public bool IsBetweenAreas => Members is not null;

    /// <summary>The places on the ground, whether or not they are the ends of the pairs.</summary>
    public IReadOnlyList<Place> Sites => Members ?? Places;

    public bool HasFacilities => Facilities.Count > 0;

    /// <summary>Whether the pairs differ in weight, so that they stand for people or vehicles.</summary>
    public bool IsWeighted => Pairs.Any(pair => pair.Demand != 1);

    /// <summary>Whether the places' weights stand for people, and not just for places or areas.</summary>
    public bool CountsPeople => Areas?.WeighsOneEach != true && Sites.Any(place => place.Weight != 1);

    public Place OriginOf(int pair) => Places[Pairs[pair].Origin];

    /// <summary>Null for any facility.</summary>
    public Place? DestinationOf(int pair) => Pairs[pair].Destination is { } place ? Places[place] : null;

    public string DestinationIdOf(int pair) => DestinationOf(pair)?.Id ?? AnyFacility;

    public string DestinationLabelOf(int pair) => DestinationOf(pair)?.Label() ?? AnyFacility;

    /// <summary>Such as "Kurume – Iizuka".</summary>
    public string LabelOf(int pair) => $"{OriginOf(pair).Label()} – {DestinationLabelOf(pair)}";

    /// <summary>The same pairs, with each area as the one place at its centre, as traffic zones are.</summary>
    public Demand AtCentres() => this with { Members = null };

    /// <summary>The node that stands for a junction when routes are sought. All facilities are one node, since any will do.</summary>
    public Func<int, int> NodeOfJunction()
    {
        var atFacilities = Facilities.Select(facility => facility.Junction!.Value).ToHashSet();
        return junction => atFacilities.Contains(junction) ? Facilities[0].Junction!.Value : junction;
    }

    /// <summary>The pairs in order, between the nodes of <see cref="NodeOfJunction"/>.</summary>
    public Pair[] NodePairs()
    {
        if (IsBetweenAreas)
            throw new InvalidOperationException("A pair of areas is no pair of nodes.");
        var nodeOf = NodeOfJunction();
        int NodeOf(int? place) => nodeOf((place is { } index ? Places[index] : Facilities[0]).Junction!.Value);
        return [.. Pairs.Select(pair => new Pair(NodeOf(pair.Origin), NodeOf(pair.Destination), pair.Demand))];
    }

    /// <summary>The pairs of areas in order, numbered among the areas that are in any, and the junctions of those.</summary>
    public (Pair[] Pairs, WeightedNodes[] Areas) AreaPairs()
    {
        var members = Members!.Where(place => place.Junction is not null).ToLookup(place => place.Area);
        int[] used = [.. Pairs.SelectMany(pair => new[] { pair.Origin, pair.Destination!.Value }).Distinct().Order()];
        int NumberOf(int? area) => Array.BinarySearch(used, area!.Value);
        return (
            [.. Pairs.Select(pair => new Pair(NumberOf(pair.Origin), NumberOf(pair.Destination), pair.Demand))],
            [.. used.Select(area => new WeightedNodes(members[Places[area].Area].Select(place => (place.Junction!.Value, place.Weight))))]);
    }
}
