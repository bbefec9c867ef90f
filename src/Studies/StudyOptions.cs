using RoadRel.Ingest.Features;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Hazards;
using RoadRel.Studies.Places;
using RoadRel.Studies.Roads;

namespace RoadRel.Studies;

/// <summary>All that says what to study.</summary>
internal sealed record StudyOptions(RoadOptions Roads)
{
    public ReadOptions Files { get; init; } = new();

    public FigureOptions Figures { get; init; } = new();

    public PlaceOptions Places { get; init; } = new();

    /// <summary>Null for a study of ordinary days.</summary>
    public HazardOptions? Hazards { get; init; }
}
