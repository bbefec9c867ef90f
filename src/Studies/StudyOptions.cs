using RoadRel.Ingest.Features;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Hazards;
using RoadRel.Studies.Places;
using RoadRel.Studies.Roads;
using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies;

/// <summary>All that says what to study.</summary>
internal sealed record StudyOptions(RoadOptions Roads)
{
    public ReadOptions Files { get; init; } = new();

    public FigureOptions Figures { get; init; } = new();

    public PlaceOptions Places { get; init; } = new();

    /// <summary>Null for a study of ordinary days.</summary>
    public HazardOptions? Hazards { get; init; }

    /// <summary>Further places, which are joined to the roads like those of the file.</summary>
    public IReadOnlyList<(string Id, LonLat At)> Points { get; init; } = [];

    /// <summary>Null unless the places are to join the roads from elsewhere.</summary>
    public PlaceShift? Shift { get; init; }

    /// <summary>Where the times on empty roads come from. A rule of traffic brings options of its own.</summary>
    public TrafficOptions Times { get; init; } = new();

    public ServiceRule Service { get; init; } = ServiceRule.AnyRoute;
}
