using NetTopologySuite.Geometries;
using RoadRel.Studies.Census;
using RoadRel.Studies.Census.Areas;
using RoadRel.Studies.Census.Sketching;
using RoadRel.Studies.Census.Tracing;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Roads;

/// <summary>The census's network drawn on the ground, along <c>--shapes</c> and within <c>--municipalities</c>.</summary>
internal sealed class CensusMap
{
    private readonly InputReader reader;
    private readonly NamedLines? lines;
    private readonly Traces traces;
    private readonly bool[] leavesGround;

    private CensusMap(RoadJob job, CensusNetwork census, CensusJoin join)
    {
        reader = job.Reader;
        var municipalities = Municipalities.Read(reader, job.FigureOptions.Municipalities, needsCodes: true);
        var areas = new CensusAreas(municipalities, census.Rows);
        lines = job.FigureOptions.Shapes.Count > 0 ? ReadShapes(job, join) : null;
        reader.Stage(new("Drawing the census's sections", "センサスの区間を描画"));
        traces = lines is null ? new(census) : Tracer.Trace(census, lines, areas, reader.Cancellation);
        Network = SectionShapes.Draw(census, areas, traces, reader.Cancellation);
        Boundaries = [.. municipalities.Select(municipality => municipality.Shape)];
        leavesGround = [.. census.Rows.Select((_, link) => traces[link]?.Way.Legs.Any(leg => IsOffGround(leg.Segment)) == true)];
        MapFindings.Tell(reader, census, Network, areas, lines);
    }

    /// <summary>A link for each row.</summary>
    public RoadNetwork Network { get; }

    public IReadOnlyList<Geometry> Boundaries { get; }

    /// <summary>Null if the options give nothing to draw it by.</summary>
    public static CensusMap? Draw(RoadJob job, CensusNetwork census, CensusJoin join) =>
        job.FigureOptions is { Shapes: [], Municipalities: null } ? null : new(job, census, join);

    /// <summary>Whether the shapes have a row in a tunnel or on a bridge at a point of its course.</summary>
    public bool IsOffGround(int link, LonLat position) => leavesGround[link]
        && lines!.Graph.Index.Nearest(position, segment => traces.On(segment).Any(claim => claim.Link == link), 1) is var (nearest, _)
        && IsOffGround(nearest);

    // The shapes give no figure and no direction, and --filter chooses among the table's rows.
    private static NamedLines ReadShapes(RoadJob job, CensusJoin join)
    {
        var paths = job.FigureOptions.Shapes.Distinct().ToList();
        var fields = new FigureOptions { RouteField = job.FigureOptions.RouteField, SectionField = job.FigureOptions.SectionField, Reliability = 1 };
        var shapes = new RoadJob(job.Reader, job.Options with { Paths = paths, Filter = null, OneWayField = null }, fields, new(), 0);
        var lines = new LineReader(shapes, Input.Shapes);
        lines.Read(paths);
        return LineLabels.Named(lines.Node(), shapes.Fields.Features, join);
    }

    private bool IsOffGround(int segment) => segment != Leg.Leap && lines!.Graph.LevelOf(segment) != 0;
}
