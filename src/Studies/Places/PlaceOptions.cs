using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Places;

/// <summary>Where trips start and end.</summary>
internal sealed record PlaceOptions
{
    public string? Places { get; init; }

    public string? Pairs { get; init; }

    /// <summary>Each place must reach any one of the points of this file.</summary>
    public string? Facilities { get; init; }

    /// <summary>Polygons by which places are grouped.</summary>
    public string? Areas { get; init; }

    /// <summary>The column of the polygons' ids; without polygons, that of the places' areas.</summary>
    public string? AreaField { get; init; }

    public RecordFilter? PlaceFilter { get; init; }

    public RecordFilter? FacilityFilter { get; init; }

    /// <summary>For each hazard the names of its file, field and fragility, which tell what a shelter must be designated for.</summary>
    public IReadOnlyList<string> HazardNames { get; init; } = [];

    public string? IdField { get; init; }

    public string? NameField { get; init; }

    public string? WeightField { get; init; }

    public string? DemandField { get; init; }

    public double MaxSnapMetres { get; init; } = 5000;
}
