namespace RoadRel.Topology.Segments;

/// <summary>What a feature says that helps to tell whether two lines are one road. Features that say the same share one of these.</summary>
/// <param name="Survey">The number of the file that it came from.</param>
/// <param name="Class">Its class as the file spells it, or empty.</param>
/// <param name="Names">Its names and route numbers, without words for a direction.</param>
/// <param name="IsExpressway">Null if the file does not tell.</param>
internal sealed record LineTraits(int Survey, string Class, string[] Names, bool? IsExpressway)
{
    /// <summary>The survey of a line that several files draw.</summary>
    public const int Several = -1;

    public bool IsRoundabout { get; init; }

    public bool IsFromFileOf(LineTraits other) => Survey == other.Survey || Survey == Several || other.Survey == Several;

    /// <summary>Whether both have a name in common; null if either has none.</summary>
    public bool? IsNamedLike(LineTraits other) =>
        Names.Length == 0 || other.Names.Length == 0 ? null : Names.AsSpan().ContainsAny(other.Names);
}
