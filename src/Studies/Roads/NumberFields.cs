namespace RoadRel.Studies.Roads;

/// <summary>The attributes of the roads whose numbers are kept beside their figures. They never change the network.</summary>
internal sealed record NumberFields
{
    /// <summary>Those that an option names. One that the roads lack, or a value that is no number, is an error at once.</summary>
    public IReadOnlyList<string> Named { get; init; } = [];

    /// <summary>Those with well-known names. A value that is no number is an error only once the field is relied on.</summary>
    public IReadOnlyList<string> Usual { get; init; } = [];

    /// <summary>Those of both kinds that hold speeds, which may be written with a unit or as a word.</summary>
    public IReadOnlyList<string> Speeds { get; init; } = [];

    /// <summary>Those that hold times, which may be written with a unit.</summary>
    public IReadOnlyList<string> Times { get; init; } = [];

    /// <summary>Those that hold hazards, which may be written as classes.</summary>
    public IReadOnlyList<string> Hazards { get; init; } = [];
}
