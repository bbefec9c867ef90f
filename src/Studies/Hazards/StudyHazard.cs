using NetTopologySuite.Geometries;
using RoadRel.Topology.Failures;

namespace RoadRel.Studies.Hazards;

/// <summary>What people call a zone or a flooded stretch.</summary>
/// <param name="Id">Unique among them.</param>
/// <param name="Name">Its name, or empty.</param>
/// <param name="Value">The worst value in it, if the hazard has values.</param>
/// <param name="Shape">The pieces of road in it.</param>
internal sealed record StretchLabel(string Id, string Name, double? Value, Geometry? Shape)
{
    /// <summary>The name of the hazard that it belongs to.</summary>
    public string Hazard { get; init; } = "";
}

/// <summary>A part of a hazard, to be drawn.</summary>
/// <param name="Hazard">The name of its file.</param>
/// <param name="Shape">A polygon.</param>
/// <param name="Value">Its value, if the hazard has values.</param>
/// <param name="Chance">The chance that it closes a road, or a kilometre of one.</param>
internal sealed record HazardArea(string Hazard, Geometry Shape, double? Value, double Chance);

/// <summary>The hazards of a study, as they bear on its roads.</summary>
/// <param name="Disaster">What closes the links.</param>
/// <param name="Stretches">One for each of the disaster's.</param>
internal sealed record StudyHazard(Disaster Disaster, IReadOnlyList<StretchLabel> Stretches)
{
    /// <summary>The worst value that each link meets, if it meets any.</summary>
    public IReadOnlyList<double?> Values { get; init; } = [];

    /// <summary>The length of each link on which it may close; null where it has no length.</summary>
    public IReadOnlyList<double?> ExposedKm { get; init; } = [];

    public IReadOnlyList<HazardArea> Areas { get; init; } = [];
}
