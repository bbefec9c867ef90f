using NetTopologySuite.Geometries;
using RoadRel.Studies.Census;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;
using RoadRel.Topology.Chains;

namespace RoadRel.Studies;

/// <summary>A study, and what else was learnt in loading it. A closed link has a reliability of 0.</summary>
internal sealed record LoadedStudy(Study Study, LinkAttributes Attributes)
{
    public IReadOnlyList<FileRead> Files { get; init; } = [];

    /// <summary>The field that was used for each purpose, such as <c>congestion</c>, whether it was named or recognised.</summary>
    public IReadOnlyDictionary<string, string> FieldsUsed { get; init; } = new Dictionary<string, string>();

    /// <summary>Road length by the source of its figure, piece by piece. Links count as 1 where the network has no lengths.</summary>
    public IReadOnlyDictionary<FigureSource, double> LengthKmBySource { get; init; } = new Dictionary<FigureSource, double>();

    /// <summary>The same within the municipalities' polygons; null without them.</summary>
    public IReadOnlyDictionary<FigureSource, double>? LengthKmInMunicipalities { get; init; }

    /// <summary>The part of the length from <see cref="FigureSource.Field"/> whose figure is an option and no data.</summary>
    public double AssumedKm { get; init; }

    /// <summary>What was taken, left out or assumed in building the study.</summary>
    public IReadOnlyList<Phrase> Remarks { get; init; } = [];

    /// <summary>The municipalities' polygons, in longitude and latitude.</summary>
    public IReadOnlyList<Geometry> Boundaries { get; init; } = [];

    /// <summary>The links that <c>--close</c> names.</summary>
    public IReadOnlySet<int> Closed { get; init; } = new HashSet<int>();

    /// <summary>What the join with <c>--census</c> left over.</summary>
    public CensusReport? Census { get; init; }

    /// <summary>Finds doubtful spots on demand; null unless the roads came as lines.</summary>
    public NodingProblems? Noding { get; init; }

    public LinkUnits Units { get; init; } = new();

    public TntpLinks? Tntp { get; init; }
}
