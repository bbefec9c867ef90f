using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>Which roads there are, and how they join.</summary>
/// <param name="Paths">Line files, link tables, a TNTP network or a census table.</param>
internal sealed record RoadOptions(params IReadOnlyList<string> Paths)
{
    public const string NoLevels = "none";

    /// <summary>The file of coordinates for numbered nodes.</summary>
    public string? Nodes { get; init; }

    public RecordFilter? Filter { get; init; }

    /// <summary>By default a metre, and no snapping in OpenStreetMap, whose nodes say what joins.</summary>
    public double? SnapMetres { get; init; }

    public MinorRoads MinorRoads { get; init; }

    public bool SplitCrossings { get; init; }

    /// <summary>Without one every road is two-way, although the usual fields still tell which lines are halves of one road.</summary>
    public string? OneWayField { get; init; }

    /// <summary>
    /// The field of heights, or <see cref="NoLevels"/>. By default <c>layer</c> or <c>level</c>, where that is plausible.
    /// </summary>
    public string? LevelField { get; init; }

    /// <summary>Further attributes to read as numbers, such as a cost.</summary>
    public IReadOnlyList<string> NumberFields { get; init; } = [];

    /// <summary>The same for attributes that the roads need not have.</summary>
    public IReadOnlyList<string> OptionalNumberFields { get; init; } = [];
}
