using NetTopologySuite.Geometries;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Hazards;

/// <summary>A feature of a hazard, as it was read.</summary>
/// <param name="Shape">Polygons, or the points or lines that a buffer makes a zone of, in longitude and latitude.</param>
/// <param name="Value">NaN if it has none.</param>
/// <param name="Id">Its layer and its number there.</param>
/// <param name="Name">Its name, or empty.</param>
internal sealed record HazardShape(Geometry Shape, double Value, string Id, string Name)
{
    /// <summary>Whether its value is a class of depths that reaches from below the depth that closes a road to above it.</summary>
    public bool Straddles { get; init; }

    /// <summary>
    /// Shapes of one hazard that share this are one zone, as a slope's special zone and its warning zone are. Null if alone.
    /// </summary>
    public string? Group { get; init; }

    /// <summary>All of its fields.</summary>
    public InputRecord? Record { get; init; }
}
