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
    private readonly RoadJob shapes;
    private readonly NamedLines? lines;
    private readonly Traces traces;
    private readonly bool[] leavesGround;

    private CensusMap(RoadJob job, CensusNetwork census, CensusJoin join)
    {
        var (reader, given) = (job.Reader, job.FigureOptions);
        var municipalities = Municipalities.Read(reader, given.Municipalities, needsCodes: true);
        var areas = new CensusAreas(municipalities, census.Rows);

        // The shapes give no figure and no direction, and --filter chooses among the table's rows.
        shapes = new(
            reader, job.Options with { Paths = [.. given.Shapes.Distinct()], Filter = null, OneWayField = null },
            new FigureOptions { RouteField = given.RouteField, SectionField = given.SectionField, Reliability = 1 }, new(), 0);
        lines = given.Shapes.Count > 0 ? ReadShapes(join) : null;
        job.Fields.Features.Drawn = shapes.Fields.Features.Drawn with { Shapes = shapes.Fields.Features };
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

    /// <summary>Whether the shapes have a row above or below the ground at a point of its course.</summary>
    public bool IsFenced(int link, LonLat position) => IsOffGround(SegmentAt(link, position));

    /// <summary>The plain road, the bridges and the tunnels in order along a link, each with its share of the length.</summary>
    public List<(Structure Structure, double Share)> StructuresOf(int link)
    {
        if (!leavesGround[link])
            return [(Structure.Road, 1)];
        var (course, parts) = (new Course(Network.Links[link].Shape!), new List<(Structure Structure, double Share)>());
        for (var point = 1; point < course.Points.Count; point++)
        {
            var structure = StructureOf(SegmentAt(link, course.Points[point - 1].Toward(course.Points[point], 0.5)));
            var share = course.ShareAt(point) - course.ShareAt(point - 1);
            if (parts is [.., var last] && last.Structure == structure)
                parts[^1] = (structure, last.Share + share);
            else if (share > 0)
                parts.Add((structure, share));
        }

        return parts is [] ? [(Structure.Road, 1)] : parts;
    }

    private NamedLines ReadShapes(CensusJoin join)
    {
        var reader = new LineReader(shapes, Input.Shapes);
        reader.Read(shapes.Options.Paths);
        return LineLabels.Named(reader.Node(), shapes.Fields.Features, join);
    }

    // Only asked where it may matter.
    private int SegmentAt(int link, LonLat position) => leavesGround[link]
        && lines!.Graph.Index.Nearest(position, segment => traces.On(segment).Any(claim => claim.Link == link), 1) is var (nearest, _)
        ? nearest
        : Leg.Leap;

    private bool IsOffGround(int segment) =>
        segment != Leg.Leap && (lines!.Graph.LevelOf(segment) != 0 || StructureOf(segment) != Structure.Road);

    // A copy that omits a bridge does not undo it.
    private Structure StructureOf(int segment)
    {
        foreach (var stroke in segment == Leg.Leap ? [] : lines!.Graph.StrokesOf(segment))
        {
            if (shapes.Fields.Features[stroke.Feature].Structure is not Structure.Road and var structure)
                return structure;
        }

        return Structure.Road;
    }
}
