namespace RoadRel.Studies.Roads;

/// <summary>Which roads there are, and how they join.</summary>
/// <param name="Paths">Line files, link tables, a TNTP network or a census table.</param>
internal sealed record RoadOptions(params IReadOnlyList<string> Paths)
{
    /// <summary>The file of coordinates for numbered nodes.</summary>
    public string? Nodes { get; init; }

    public RoadFilter? Filter { get; init; }

    public double SnapMetres { get; init; } = 1;

    public bool SplitCrossings { get; init; }

    public string? OneWayField { get; init; }
}
