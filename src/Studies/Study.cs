using NetTopologySuite.Geometries;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Census;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Hazards;
using RoadRel.Studies.Matching;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Roads;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Chains;

namespace RoadRel.Studies;

/// <summary>A scenario, and what else was learnt in loading it. No answer depends on the rest, but reports and changes do.</summary>
internal sealed record Study(Scenario Scenario, LinkAttributes Attributes)
{
    private readonly Lazy<RoadMatcher> matcher =
        new(() => new(new Alignment(Scenario.Network, Attributes.Pieces, Attributes.Features, usesSectionField: false)));

    /// <summary>Finds shapes on the roads as they were loaded. Copies of the study share it, and it is built when first needed.</summary>
    public RoadMatcher Matcher => matcher.Value;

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

    /// <summary>What the join with <c>--census</c> left over.</summary>
    public CensusReport? Census { get; init; }

    /// <summary>Finds doubtful spots on demand; null unless the roads came as lines.</summary>
    public NodingProblems? Noding { get; init; }

    /// <summary>Whether one-way roads count as such, so that a trip and its return are two pairs.</summary>
    public bool KeepsDirections { get; init; }

    /// <summary>Whether there are lanes beside the main roads, so that the rule for minor roads matters.</summary>
    public bool HasMinorRoads { get; init; }

    /// <summary>The links that an id stands for, where places have split the link that had it.</summary>
    public Func<string, IReadOnlyList<int>>? PartsOf { get; init; }

    /// <summary>The names of the files that were read for an input, for a message.</summary>
    public string NamesOf(Input input) => string.Join(", ", Files.Where(file => file.Input == input).Select(file => file.Name).Distinct());

    /// <summary>The links that have these ids, or had them before places split them.</summary>
    /// <param name="ids">As in <c>links.csv</c>.</param>
    /// <param name="refuse">Makes the error for an id that no link has, from the rest of its sentence.</param>
    public List<int> LinksWith(IEnumerable<string> ids, Func<Phrase, Exception> refuse)
    {
        var index = new Lazy<IdIndex>(() => new(Scenario.Network.Links.Select(link => link.Id)));
        var links = new List<int>();
        foreach (var id in ids)
        {
            if (PartsOf?.Invoke(id) is [_, ..] parts)
            {
                links.AddRange(parts);
                continue;
            }

            links.Add(index.Value.Find(id) ?? throw refuse(new(
                $"names the link {id}, which does not exist. Use an id from links.csv of a run with the same roads and places.",
                $"のリンク {id} はありません。同じ道路と地点で計算した links.csv の id を指定してください。")));
        }

        return links;
    }
}
