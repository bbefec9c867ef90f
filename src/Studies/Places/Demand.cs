using RoadRel.Topology.Graphs;

namespace RoadRel.Studies.Places;

/// <summary>Who travels where.</summary>
/// <param name="Places">All that were given, also those that join no road or are in no pair.</param>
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

    public bool HasFacilities => Facilities.Count > 0;

    /// <summary>Whether the pairs differ in weight, so that they stand for people or vehicles.</summary>
    public bool IsWeighted => Pairs.Any(pair => pair.Demand != 1);

    public Place OriginOf(int pair) => Places[Pairs[pair].Origin];

    /// <summary>Null for any facility.</summary>
    public Place? DestinationOf(int pair) => Pairs[pair].Destination is { } place ? Places[place] : null;

    public string DestinationIdOf(int pair) => DestinationOf(pair)?.Id ?? AnyFacility;

    public string DestinationLabelOf(int pair) => DestinationOf(pair)?.Label() ?? AnyFacility;

    /// <summary>Such as "Kurume – Iizuka".</summary>
    public string LabelOf(int pair) => $"{OriginOf(pair).Label()} – {DestinationLabelOf(pair)}";

    /// <summary>The node that stands for a junction when routes are sought. All facilities are one node, since any will do.</summary>
    public Func<int, int> NodeOfJunction()
    {
        var atFacilities = Facilities.Select(facility => facility.Junction!.Value).ToHashSet();
        return junction => atFacilities.Contains(junction) ? Facilities[0].Junction!.Value : junction;
    }

    /// <summary>The pairs in order, between the nodes of <see cref="NodeOfJunction"/>.</summary>
    public Pair[] NodePairs()
    {
        var nodeOf = NodeOfJunction();
        int NodeOf(int? place) => nodeOf((place is { } index ? Places[index] : Facilities[0]).Junction!.Value);
        return [.. Pairs.Select(pair => new Pair(NodeOf(pair.Origin), NodeOf(pair.Destination), pair.Demand))];
    }
}
