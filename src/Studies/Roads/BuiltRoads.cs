using NetTopologySuite.Geometries;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Topology.Chains;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Roads;

/// <summary>A network as one kind of road file gives it, with the pieces of its links and the places that were joined to it.</summary>
internal sealed record BuiltRoads(RoadNetwork Network, LinkPieces Pieces, IReadOnlyList<Place> Places)
{
    /// <summary>The places that the file itself suggests when the user gives none.</summary>
    public IReadOnlyList<Place> UsualPlaces { get; init; } = [];

    public IReadOnlyDictionary<FigureSource, double>? LengthKmInMunicipalities { get; init; }

    public IReadOnlyList<Geometry> Boundaries { get; init; } = [];

    /// <summary>The links that an id stands for, where places may have split the link that had it; none if it is not such an id.</summary>
    public Func<string, IReadOnlyList<int>>? PartsOf { get; init; }

    public NodingProblems? Noding { get; init; }

    public TntpLinks? Tntp { get; init; }
}
