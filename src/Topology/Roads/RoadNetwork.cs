using NetTopologySuite.Geometries;
using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Roads;

/// <summary>A node of the road network. Its position is longitude and latitude on WGS 84, where known.</summary>
internal sealed record Junction(string Id, Coordinate? Position);

/// <summary>A road from junction to junction.</summary>
/// <param name="Id">Stable from night to night, and free of spaces unless a link table chose it.</param>
/// <param name="Name">The road's name, or empty.</param>
/// <param name="From">Index of the first junction.</param>
/// <param name="To">Index of the second junction.</param>
/// <param name="OneWay">Whether it may be driven from the first junction to the second only.</param>
/// <param name="LengthKm">Length on the ground, where known.</param>
/// <param name="Shape">The true shape from the first junction to the second, in longitude and latitude, where known.</param>
/// <param name="Features">The source features that it is made of, such as <c>roads.shp#12</c>.</param>
internal sealed record RoadLink(
    string Id, string Name, int From, int To, bool OneWay, double? LengthKm, LineString? Shape, IReadOnlyList<string> Features)
{
    /// <summary>Whether the shape is only a guess at where the road runs; null where all shapes come with the roads.</summary>
    public bool? IsSketched { get; init; }

    /// <summary>Whether it is a row of a table, drawn straight from node to node.</summary>
    public bool IsStraightLine { get; init; }
}

/// <summary>Junctions and links with their names and shapes. <see cref="Graph"/> numbers them in the same order.</summary>
internal sealed class RoadNetwork(IReadOnlyList<Junction> junctions, IReadOnlyList<RoadLink> links)
{
    public IReadOnlyList<Junction> Junctions { get; } = junctions;

    public IReadOnlyList<RoadLink> Links { get; } = links;

    public Graph Graph { get; } = new(junctions.Count, links.Select(link => new Link(link.From, link.To, link.OneWay, link.LengthKm ?? 1)));

    /// <summary>Whose data the shapes are, where maps must say so.</summary>
    public string? Credit { get; set; }

    public bool HasCoordinates { get; } = links.Any(link => link.Shape is not null);
}
