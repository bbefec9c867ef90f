using NetTopologySuite.Geometries;

namespace RoadRel.Studies.Places;

/// <summary>A municipality, a hamlet or any other group of places by which the answer is summed up.</summary>
/// <param name="id">Unique among the areas.</param>
/// <param name="name">Its name, or empty.</param>
internal sealed class Area(string id, string name)
{
    public string Id => id;

    public string Name => name;

    /// <summary>Its polygons, in longitude and latitude; null if a column of the places names it.</summary>
    public Geometry? Shape { get; init; }

    /// <summary>What it weighs if no places are given.</summary>
    public double OwnWeight { get; init; } = 1;

    /// <summary>Its name, or else its id.</summary>
    public string Label() => name is "" ? id : name;
}
