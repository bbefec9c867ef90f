using NetTopologySuite.Geometries;
using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Roads;

/// <summary>Where a link's figure came from, the most direct first.</summary>
internal enum FigureSource
{
    Field,
    Section,
    RouteMunicipality,
    Route,
    Imputed,
}

/// <summary>How likely a link is to work, the congestion behind that, and the source that covers most of its length.</summary>
internal readonly record struct LinkRating(double Reliability, double? Congestion, FigureSource Source);

/// <summary>An origin or destination.</summary>
/// <param name="Id">Unique among the places.</param>
/// <param name="Name">Its name, or empty.</param>
/// <param name="Junction">Index of the junction where it joins the roads; null if it is too far from any, and so in no pair.</param>
/// <param name="Position">Where it lies, in longitude and latitude, where known.</param>
/// <param name="SnapMetres">Distance to the nearest road; null if it was given as a node.</param>
/// <param name="Weight">Its factor in the demand of its pairs.</param>
internal sealed record Place(string Id, string Name, int? Junction, Coordinate? Position, double? SnapMetres, double Weight = 1);

/// <summary>Two places, by index, that both join the roads.</summary>
internal readonly record struct PlacePair(int Origin, int Destination, double Demand);

/// <summary>What every analysis starts from: the roads, a rating for each link, the places and their pairs.</summary>
internal sealed record Study(
    RoadNetwork Network, IReadOnlyList<LinkRating> Ratings, IReadOnlyList<Place> Places, IReadOnlyList<PlacePair> Pairs)
{
    public double[] LinkReliabilities() => [.. Ratings.Select(rating => rating.Reliability)];

    /// <summary>The pairs in order, as nodes of the graph.</summary>
    public Pair[] NodePairs() =>
        [.. Pairs.Select(pair => new Pair(Places[pair.Origin].Junction!.Value, Places[pair.Destination].Junction!.Value, pair.Demand))];
}
