using NetTopologySuite.Geometries;
using RoadRel.Studies.Census;
using RoadRel.Studies.Figures;
using RoadRel.Topology.Chains;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Roads;

/// <summary>Gives each piece of the links that were made from lines its figure.</summary>
internal sealed class LineFigures(RoadJob job)
{
    private readonly FigureChoice figures = job.Figures;
    private readonly RoadFeatures features = job.Fields.Features;

    private readonly List<(string Code, Geometry Shape)> areas =
        Municipalities.Read(job.Reader, job.FigureOptions.Municipalities, job.Figures.HasCensus);

    private SegmentGraph? searched;
    private LocatedRows? located;

    public IReadOnlyList<Geometry> Boundaries => [.. areas.Select(area => area.Shape)];

    /// <summary>Finds the census's rows on the lines, and tells of each segment whether one of them closes it.</summary>
    public Func<int, bool> Locate(SegmentGraph graph)
    {
        (searched, located) = (graph, LocatedRows.Find(job, graph, areas));
        return segment => located?.On(segment).Any(part => located.Rows[part.Stretch].IsClosed) == true
            || figures.Census?.RowOf(features[graph.StrokesOf(segment)[0].Feature].Section)?.IsClosed == true;
    }

    /// <summary>The pieces in order along each link, and their length within the municipalities if those were given.</summary>
    public (LinkPieces Pieces, IReadOnlyDictionary<FigureSource, double>? KmInMunicipalities) Cut(
        LinkLayout layout, IReadOnlyList<SectionTies> ties)
    {
        if (searched is null)
            Locate(layout.Segments);
        var cutter = new PieceCutter(
            layout, new(layout.Segments, [.. ties]), areas.Count > 0 ? new(areas) : null,
            (feature, district) => figures.Of(features[feature], district), features.Compare)
        {
            Stretches = located is null || searched == layout.Segments ? located : new MovedStretches(located, layout.Segments),
            Measured = !figures.HasCensus ? null : (feature, district, km, row) =>
                figures.Measure(features[feature], district, km, row is { } link ? located!.Rows[link] : null),
        };
        return (cutter.Cut(), areas.Count > 0 ? cutter.KmInDistricts : null);
    }
}
