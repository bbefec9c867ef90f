using NetTopologySuite.Geometries;
using RoadRel.Export.Results;
using RoadRel.Ingest.Census;
using RoadRel.Ingest.Tntp;
using RoadRel.Topology.Noding;
using RoadRel.Topology.Roads;

namespace RoadRel.Pipeline.Inputs;

/// <summary>A file or layer as it was understood.</summary>
/// <param name="Option">The option that named it, such as <c>roads</c>.</param>
/// <param name="Name">Its name without folders.</param>
/// <param name="Format">Such as <c>Shapefile</c> or <c>TNTP</c>.</param>
/// <param name="Count">The features or rows that were used.</param>
/// <param name="Fields">Its fields or columns.</param>
/// <param name="Encoding">Its text encoding, where that varies.</param>
/// <param name="CoordinateSystem">Its coordinate system, if it has one.</param>
internal sealed record FileRead(
    string Option, string Name, string Format, int Count, IReadOnlyList<string> Fields, string? Encoding = null,
    string? CoordinateSystem = null);

/// <summary>A TNTP network, and where its arcs and nodes went. An arc and its opposite are one link.</summary>
internal sealed record TntpLinks(TntpNetwork File, IReadOnlyList<int> LinkOfArc, IReadOnlyDictionary<int, int> JunctionOfNode);

/// <summary>A study, and what else was learnt in loading it. A closed link has a reliability of 0.</summary>
internal sealed record LoadedStudy(Study Study, LinkAttributes Attributes)
{
    public IReadOnlyList<FileRead> Files { get; init; } = [];

    /// <summary>The field that was used for each purpose, by option name, whether it was named or recognised.</summary>
    public IReadOnlyDictionary<string, string> FieldsUsed { get; init; } = new Dictionary<string, string>();

    /// <summary>Road length by the source of its figure, piece by piece. Links count as 1 where the network has no lengths.</summary>
    public IReadOnlyDictionary<FigureSource, double> LengthKmBySource { get; init; } = new Dictionary<FigureSource, double>();

    /// <summary>The same within the municipalities' polygons; null without them.</summary>
    public IReadOnlyDictionary<FigureSource, double>? LengthKmInMunicipalities { get; init; }

    /// <summary>Both of these, for people to read.</summary>
    public SourceShares Sources => new(LengthKmBySource, HasLengths: Study.Network.Links.Any(link => link.LengthKm is not null))
    {
        Inside = LengthKmInMunicipalities is { } inside ? new(inside, HasLengths: true) : null,
    };

    /// <summary>The municipalities' polygons, in longitude and latitude.</summary>
    public IReadOnlyList<Geometry> Boundaries { get; init; } = [];

    /// <summary>The links that <c>--close</c> names.</summary>
    public IReadOnlySet<int> Closed { get; init; } = new HashSet<int>();

    /// <summary>What the join with <c>--census</c> left over.</summary>
    public CensusReport? Census { get; init; }

    /// <summary>Finds doubtful spots on demand; null unless the roads came as lines.</summary>
    public NodingProblems? Noding { get; init; }

    public TntpLinks? Tntp { get; init; }
}
