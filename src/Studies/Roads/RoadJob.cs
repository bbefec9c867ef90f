using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Roads;

/// <summary>What every way of building a network works with.</summary>
internal sealed record RoadJob(InputReader Reader, RoadOptions Options, FigureOptions FigureOptions, StudyNeeds Needs, double MaxSnapMetres)
{
    public RoadFields Fields { get; } = new(Reader, Options, FigureOptions, Needs);

    public FigureChoice Figures { get; } = new(Reader, FigureOptions, Needs.Ratings && Needs.Congestion);

    /// <summary>Joins places to the nodes of a finished network.</summary>
    public IReadOnlyList<Place> AtNodes(RoadNetwork network, IEnumerable<Site> sites) =>
        [.. sites.Select(new NodePlaces(network, MaxSnapMetres).Join)];
}
