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

    private LocatedRows? located;

    public IReadOnlyList<Geometry> Boundaries => [.. areas.Select(area => area.Shape)];

    /// <summary>Finds the census's rows on the lines.</summary>
    public void Locate(SegmentGraph graph) => located = LocatedRows.Find(job, graph, areas);

    /// <summary>Tells of each segment whether a row of the census closes it. Places may have split the lines.</summary>
    public Func<int, bool> Closures(SegmentGraph graph)
    {
        var stretches = StretchesOn(graph);
        return segment => stretches?.On(segment).Any(part => located!.Rows[part.Stretch].IsClosed) == true
            || figures.Census?.RowOf(features[graph.StrokesOf(segment)[0].Feature].Section)?.IsClosed == true;
    }

    /// <summary>The pieces in order along each link, and their length within the municipalities if those were given.</summary>
    /// <param name="layout">The links.</param>
    /// <param name="sectionOf">The number and the length of the section of a stroke.</param>
    public (LinkPieces Pieces, IReadOnlyDictionary<FigureSource, double>? KmInMunicipalities) Cut(
        LinkLayout layout, Func<int, (int Number, double Km)> sectionOf)
    {
        figures.ForgetMeasures();
        var cutter = new PieceCutter(
            layout, sectionOf, areas.Count > 0 ? new(areas) : null,
            (feature, district) => figures.Of(features[feature], district), features.Compare)
        {
            Stretches = StretchesOn(layout.Segments),
            Measured = !figures.HasCensus ? null : (feature, district, km, row) =>
                figures.Measure(features[feature], district, km, row is { } link ? located!.Rows[link] : null),
        };
        return (cutter.Cut(), areas.Count > 0 ? cutter.KmInDistricts : null);
    }

    private IStretchFigures? StretchesOn(SegmentGraph graph) =>
        located is null || located.Graph == graph ? located : new MovedStretches(located, graph);
}
