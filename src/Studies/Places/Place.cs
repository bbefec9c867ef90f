using NetTopologySuite.Geometries;

namespace RoadRel.Studies.Places;

/// <summary>An origin or destination.</summary>
/// <param name="Id">Unique among the places.</param>
/// <param name="Name">Its name, or empty.</param>
/// <param name="Junction">Index of the junction where it joins the roads; null if it is too far from any, and so in no pair.</param>
/// <param name="Position">Where it lies, in longitude and latitude, where known.</param>
/// <param name="SnapMetres">Distance to the nearest road; null if it was given as a node.</param>
/// <param name="Weight">Its factor in the demand of its pairs.</param>
internal sealed record Place(string Id, string Name, int? Junction, Coordinate? Position, double? SnapMetres, double Weight = 1)
{
    /// <summary>The area that it lies in, or that it stands for; null if the study has none there.</summary>
    public Area? Area { get; init; }

    /// <summary>Whether it was made up as a point along its area's roads, and has only a share of the area's weight.</summary>
    public bool IsAlongRoad { get; init; }

    /// <summary>Its name, or else its id.</summary>
    public string Label() => Name is "" ? Id : Name;
}

/// <summary>Two places, by index, that both join the roads. Without a destination, the trip is to any facility.</summary>
internal readonly record struct PlacePair(int Origin, int? Destination, double Demand);
