using NetTopologySuite.Geometries;
using RoadRel.Ingest.Grids;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Hazards;

/// <summary>A span that lies wholly in one cell or zone of a hazard, given by its number.</summary>
internal readonly record struct Patch(Span Span, int Spot);

/// <summary>A polygon of a hazard that meets the roads.</summary>
internal sealed record Zone(string Id, string Name, LonLat Centre);

/// <summary>Where a hazard meets the roads, and its values there. Nothing is said yet of what closes.</summary>
/// <param name="Name">That of its file or field.</param>
/// <param name="Patches">Link by link, and in order along each.</param>
/// <param name="Values">For each event, the value in each spot; NaN where there is none.</param>
internal sealed record Footprint(string Name, IReadOnlyList<Patch> Patches, IReadOnlyList<double[]> Values)
{
    public IReadOnlyList<string> Events { get; init; } = [""];

    /// <summary>The spots, if they are polygons that each close their roads together; else null.</summary>
    public IReadOnlyList<Zone>? Zones { get; init; }

    /// <summary>Whether polygons on the roads were left out as copies of earlier ones.</summary>
    public bool HadCopies { get; init; }

    /// <summary>Whether a polygon on the roads has a class of depths that straddles the depth that closes a road.</summary>
    public bool HasStraddlingClass { get; init; }

    /// <summary>The field that the values came from; null if there are none.</summary>
    public string? Field { get; init; }

    public HazardMeasure Measure { get; init; }

    /// <summary>Polygons to draw, with their values.</summary>
    public IReadOnlyList<(Geometry Shape, double Value)> Outlines { get; init; } = [];
}
