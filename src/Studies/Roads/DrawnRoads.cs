using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Roads;

/// <summary>Where one road stands for several lines or rows: its two carriageways, its two directions, or copies of it.</summary>
/// <param name="Lines">All the lines of such roads, where they were drawn.</param>
internal sealed record DrawnRoads(IReadOnlyList<DrawnLine> Lines)
{
    /// <summary>The features that the lines are of, if they only gave the roads their shapes, as for the census.</summary>
    public RoadFeatures? Shapes { get; init; }

    /// <summary>For each row of a link table that shares its link with its way back, that other row.</summary>
    public Dictionary<int, int> Opposites { get; } = [];
}
