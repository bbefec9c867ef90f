using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Roads;

/// <summary>What every way of building a network works with.</summary>
internal sealed record RoadJob(
    InputReader Reader, RoadOptions Options, FigureOptions FigureOptions, NumberFields Numbers, double MaxSnapMetres)
{
    public RoadFields Fields { get; } = new(Reader, Options, FigureOptions, Numbers);

    public FigureChoice Figures { get; } = new(Reader, FigureOptions);

    /// <summary>The ids of the places that were given as points, and are in no file.</summary>
    public IReadOnlySet<string> PointIds { get; init; } = new HashSet<string>();

    /// <summary>Joins places to the nodes of a finished network.</summary>
    public IReadOnlyList<Place> AtNodes(RoadNetwork network, IEnumerable<Site> sites) =>
        [.. sites.Select(new NodePlaces(network, MaxSnapMetres).Join)];
}
