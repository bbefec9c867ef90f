using NetTopologySuite.Geometries;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Topology.Chains;
using RoadRel.Topology.Roads;
using RoadRel.Topology.Snapping;

namespace RoadRel.Studies.Roads;

/// <summary>A network as one kind of road file gives it, with the pieces of its links and the places that were joined to it.</summary>
internal sealed record BuiltRoads(RoadNetwork Network, LinkPieces Pieces, IReadOnlyList<Place> Places)
{
    public IReadOnlyList<Place> Facilities { get; init; } = [];

    /// <summary>The places that the file itself suggests when the user gives none.</summary>
    public IReadOnlyList<Place> UsualPlaces { get; init; } = [];

    public IReadOnlyDictionary<FigureSource, double>? LengthKmInMunicipalities { get; init; }

    public IReadOnlyList<Geometry> Boundaries { get; init; } = [];

    /// <summary>The links that an id stands for, where places may have split the link that had it; none if it is not such an id.</summary>
    public Func<string, IReadOnlyList<int>>? PartsOf { get; init; }

    /// <summary>The links whose two directions are different features.</summary>
    public Dictionary<int, LinkSides> Sides { get; init; } = [];

    /// <summary>The junctions at which trips may start or end, but which carry no through traffic.</summary>
    public IReadOnlySet<int> Zones { get; init; } = new HashSet<int>();

    /// <summary>The places that the nodes themselves name, by which demand may know them.</summary>
    public IReadOnlyList<Place> ZonePlaces { get; init; } = [];

    /// <summary>The units that the file's own figures are in.</summary>
    public LinkUnits Units { get; init; } = new();

    /// <summary>Where one can get onto the road of a feature.</summary>
    public Func<int, Access> AccessOf { get; init; } = _ => Access.Open;

    /// <summary>How much of the roads, as they were read, is minor roads.</summary>
    public MinorRoadShare Minor { get; init; } = new(0, 0);

    /// <summary>The junctions at which roads stop although they go on; null unless their file says so.</summary>
    public IReadOnlyList<int>? CutEnds { get; init; }

    public NodingProblems? Noding { get; init; }

    public TntpLinks? Tntp { get; init; }
}
