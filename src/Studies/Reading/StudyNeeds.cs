using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Reading;

/// <summary>What an analysis asks of <c>StudyLoader</c> beyond the input options.</summary>
internal sealed record StudyNeeds
{
    /// <summary>Whether roads without any figure are an error. If not, they are rated 1 and marked as imputed.</summary>
    public bool Ratings { get; init; } = true;

    /// <summary>Whether congestion is a cause of failure, which in a disaster it is not.</summary>
    public bool Congestion { get; init; } = true;

    /// <summary>Whether there must be pairs. If not, none are made up, and only the places and pairs that were given are read.</summary>
    public bool Pairs { get; init; } = true;

    /// <summary>Whether pairs are trips. Each pair of places then comes in both directions, even where all roads are two-way.</summary>
    public bool Trips { get; init; }

    /// <summary>Fields that <c>LinkAttributes</c> will be asked for. One that the roads lack is an error.</summary>
    public IReadOnlyList<string> Fields { get; init; } = [];

    /// <summary>Further places, which are joined to the roads like those of the file.</summary>
    public IReadOnlyList<(string Id, LonLat At)> Points { get; init; } = [];

    /// <summary>Fields that are kept too, if the roads have them.</summary>
    public IReadOnlyList<string> OptionalFields { get; init; } = [];

    /// <summary>Those of the fields that hold speeds, which may be written with a unit or as a word.</summary>
    public IReadOnlyList<string> SpeedFields { get; init; } = [];

    /// <summary>Those of the fields that hold hazards, which may be written as classes.</summary>
    public IReadOnlyList<string> HazardFields { get; init; } = [];

    /// <summary>Whether a bad value in an optional field reads as a blank.</summary>
    public bool IsForgiving { get; init; }

    /// <summary>Those of the optional fields in which it always does, since they seldom matter.</summary>
    public IReadOnlyList<string> LenientFields { get; init; } = [];

    /// <summary>Whether trips within one zone are kept, to be counted apart.</summary>
    public bool InternalTrips { get; init; }
}
