using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Hazards;

/// <summary>A span on which one cell or zone of a hazard can close a road.</summary>
/// <param name="Span">Where.</param>
/// <param name="Spot">The cell or zone.</param>
/// <param name="Curve">How its value closes the road there.</param>
/// <param name="Unit">What has one chance: the number of the zone, or else of the section.</param>
internal readonly record struct Contact(LinkSpan Span, int Spot, Curve Curve, int Unit)
{
    public int Stretch { get; init; }

    /// <summary>Its site in the hazard's field, if the hazard is random.</summary>
    public int Site { get; init; }

    /// <summary>A protected span closes nothing. It is kept, since it still holds its share of its section's chance.</summary>
    public bool IsProtected { get; init; }
}

/// <summary>One hazard on the roads. It refers to no road file, and so can follow a network that changes.</summary>
/// <param name="Rule">How it closes roads.</param>
/// <param name="Map">Its values, without the patches.</param>
/// <param name="Contacts">Link by link, and by where they start along each.</param>
/// <param name="Files">What it was read from: one file, or those of several events that have the same cells. None for an attribute.</param>
internal sealed record Exposure(ClosureRule Rule, Footprint Map, Contact[] Contacts, IReadOnlyList<HazardMap> Files)
{
    /// <summary>The number of its spatial field, if it is random.</summary>
    public int Field { get; init; }

    public static Contact[] InOrder(IEnumerable<Contact> contacts) =>
        [.. contacts.OrderBy(contact => contact.Span.Link).ThenBy(contact => contact.Span.FromKm)];
}
