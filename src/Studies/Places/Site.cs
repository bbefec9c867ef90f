using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Places;

/// <summary>A place or node as its file gives it, before it is joined to the roads.</summary>
internal sealed record Site(string Id, Phrase Where)
{
    public string Name { get; init; } = "";

    public LonLat? Position { get; init; }

    /// <summary>Where it lies if X is the northing, as surveyors write it; null if that cannot be.</summary>
    public LonLat? Swapped { get; init; }

    public bool IsFacility { get; init; }

    public string? Node { get; init; }

    /// <summary>The traffic zone that a node stands for.</summary>
    public string? Zone { get; init; }

    public bool IsCentroid { get; init; }

    public double Weight { get; init; } = 1;

    /// <summary>Its area, where that is known without its position.</summary>
    public Area? Area { get; init; }

    public Place At(int? junction, double? snapMetres) =>
        new(Id, Name, junction, Position?.ToCoordinate(), snapMetres, Weight) { Area = Area };

    public InputException Error(string english, string japanese) => new(Where + new Phrase($": {english}", $": {japanese}"));
}
