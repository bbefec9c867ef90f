using RoadRel.Topology.Ground;

namespace RoadRel.Topology.Segments;

/// <summary>A straight piece of one feature where it was drawn, and the piece of road that stands for it and for other lines.</summary>
/// <param name="Feature">The caller's number for the feature.</param>
/// <param name="From">Where it starts on the ground.</param>
/// <param name="To">Where it ends.</param>
/// <param name="RoadFrom">The point of the road that stands for <paramref name="From"/>.</param>
/// <param name="RoadTo">The same for <paramref name="To"/>.</param>
internal readonly record struct DrawnLine(int Feature, LonLat From, LonLat To, LonLat RoadFrom, LonLat RoadTo)
{
    /// <summary>Whether it is the far carriageway of a divided road, as opposed to the near one or a copy of that.</summary>
    public bool IsPaired { get; init; }
}
