using NetTopologySuite.Geometries;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>What people call a zone or a flooded stretch.</summary>
/// <param name="Id">Unique among them.</param>
/// <param name="Name">Its name, or empty.</param>
/// <param name="Value">The worst value in it, if the hazard has values.</param>
/// <param name="Shape">The pieces of road in it.</param>
internal sealed record StretchLabel(string Id, string Name, double? Value, Geometry? Shape)
{
    /// <summary>The name of the hazard that it belongs to, or of the first few.</summary>
    public string Hazard { get; init; } = "";

    /// <summary>The road in it, without overlaps. None is left of a stretch that is wholly protected.</summary>
    public IReadOnlyList<LinkSpan> Spans { get; init; } = [];
}

/// <summary>A part of a hazard, to be drawn.</summary>
/// <param name="Hazard">The name of its file.</param>
/// <param name="Shape">A polygon.</param>
/// <param name="Value">Its value, if the hazard has values.</param>
/// <param name="Chance">The chance that it closes a road, or a kilometre of one.</param>
internal sealed record HazardArea(string Hazard, Geometry Shape, double? Value, double Chance);

/// <summary>
/// The hazards of a study, as they bear on its roads. Those of a changed network are derived from them: stretches keep their numbers and
/// ids, and threats their keys.
/// </summary>
/// <param name="Disaster">What closes the links.</param>
/// <param name="Stretches">One for each of the disaster's.</param>
internal sealed record StudyHazard(Disaster Disaster, IReadOnlyList<StretchLabel> Stretches)
{
    /// <summary>The worst value that each link meets, if it meets any.</summary>
    public IReadOnlyList<double?> Values { get; init; } = [];

    /// <summary>The length of each link on which it may close; null where it has no length.</summary>
    public IReadOnlyList<double?> ExposedKm { get; init; } = [];

    public IReadOnlyList<HazardArea> Areas { get; init; } = [];

    /// <summary>What is not known of the links that were built.</summary>
    public IReadOnlyList<Phrase> Warnings { get; init; } = [];

    /// <summary>What all else was derived from.</summary>
    public LaidHazards? Laid { get; init; }

    /// <summary>No hazard closes these spans, in any event. No link becomes likelier to close.</summary>
    public StudyHazard Protect(IEnumerable<LinkSpan> spans) => HazardChanges.Protect(this, LinkSpan.Merge(spans));

    /// <summary>The two parts of a link close together as it did.</summary>
    /// <param name="network">The link's first part has its number, and its second part is the first link that was appended.</param>
    /// <param name="link">The link that was cut.</param>
    /// <param name="atKm">How far from its first junction.</param>
    /// <param name="ordinary">Each link's reliability without the hazards, for the old links and that second part.</param>
    public StudyHazard Split(RoadNetwork network, int link, double atKm, double[] ordinary) =>
        HazardChanges.Split(this, network, link, atKm, ordinary);

    /// <summary>New links meet the hazards like any road, and share the draw of a zone that also lies on old ones.</summary>
    /// <param name="network">The old links, and then the new ones with their shapes.</param>
    /// <param name="facts">The class and structure of each new link.</param>
    /// <param name="ordinary">Each link's reliability without the hazards.</param>
    public StudyHazard Build(RoadNetwork network, IReadOnlyList<RoadFacts> facts, double[] ordinary) =>
        new NewLinks(this, network, facts).Lay(ordinary);

    /// <summary>For each stretch, the greatest number that its polygons have in a field; null if none of them has that field.</summary>
    public double?[]? NumbersOf(string field)
    {
        double?[]? numbers = null;
        foreach (var hazard in Laid?.Hazards ?? [])
        {
            foreach (var contact in hazard.Contacts.DistinctBy(contact => (contact.Spot, contact.Stretch)))
            {
                if (hazard.Map.Zones?[contact.Spot].Record is not { } record || !record.Has(field))
                    continue;
                numbers ??= new double?[Stretches.Count];
                if (record.Amount(field) is { } number && !(numbers[contact.Stretch] >= number))
                    numbers[contact.Stretch] = number;
            }
        }

        return numbers;
    }
}
