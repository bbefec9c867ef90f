namespace RoadRel.Studies.Places;

/// <summary>Where trips start and end.</summary>
internal sealed record PlaceOptions
{
    public string? Places { get; init; }

    public string? Pairs { get; init; }

    public double MaxSnapMetres { get; init; } = 5000;
}
