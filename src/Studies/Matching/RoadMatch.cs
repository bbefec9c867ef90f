using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Matching;

/// <summary>How much of a shape was found on the roads.</summary>
internal enum MatchStatus
{
    Matched,
    Partly,
    Unmatched,
}

/// <summary>The road that a line runs along, a point stands on or a polygon holds.</summary>
/// <param name="Spans">By link and then along it, without overlaps.</param>
/// <param name="Status">Partly, if a part of the shape or over a tenth of a line's length has no road.</param>
/// <param name="Road">The name that most of the spans' length has; empty if none has one.</param>
internal sealed record RoadMatch(IReadOnlyList<LinkSpan> Spans, MatchStatus Status, string Road)
{
    /// <summary>The length of the shape's lines.</summary>
    public double LineKm { get; init; }

    /// <summary>The part of that length which runs along a road.</summary>
    public double FollowedKm { get; init; }

    /// <summary>How far the road usually lies from the line, where that is farthest.</summary>
    public double OffMetres { get; init; }

    public double RoadKm => Spans.Sum(span => span.Km);

    public IEnumerable<int> Links => Spans.Select(span => span.Link).Distinct();
}
