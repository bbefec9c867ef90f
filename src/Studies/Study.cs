using RoadRel.Studies.Figures;
using RoadRel.Studies.Hazards;
using RoadRel.Studies.Places;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies;

/// <summary>What every analysis starts from: the roads, a rating for each link, the places and their pairs.</summary>
internal sealed record Study(
    RoadNetwork Network, IReadOnlyList<LinkRating> Ratings, IReadOnlyList<Place> Places, IReadOnlyList<PlacePair> Pairs)
{
    /// <summary>If there are any, every pair ends at the last place, which stands for whichever of them can be reached.</summary>
    public IReadOnlyList<Place> Facilities { get; init; } = [];

    /// <summary>The junctions at which trips may start or end, but which carry no through traffic.</summary>
    public IReadOnlySet<int> Zones { get; init; } = new HashSet<int>();

    /// <summary>If there is one, a link's rating is its own chance under it.</summary>
    public StudyHazard? Hazard { get; init; }

    public double[] LinkReliabilities() => [.. Ratings.Select(rating => rating.Reliability)];

    /// <summary>The pairs in order, as nodes of the graph.</summary>
    public Pair[] NodePairs() =>
        [.. Pairs.Select(pair => new Pair(Places[pair.Origin].Junction!.Value, Places[pair.Destination].Junction!.Value, pair.Demand))];
}
