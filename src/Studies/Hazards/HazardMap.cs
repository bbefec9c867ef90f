using NetTopologySuite.Geometries;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Grids;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Hazards;

/// <summary>The shapes and values so far, among files with the same options. A copy counts once.</summary>
internal sealed class SeenShapes
{
    private readonly HashSet<(HazardSource, Geometry, double)> seen = [];

    public bool Add(HazardSource options, Geometry shape, double value)
    {
        var normal = shape.Normalized();
        return seen.Add((options, normal.NumGeometries == 1 ? normal.GetGeometryN(0) : normal, value));
    }
}

/// <summary>
/// The file of a hazard, which can be laid again on roads that are built later. A grid stays open. Shapes stay in memory while they
/// are few, and else are read anew.
/// </summary>
/// <param name="source">The file and its options.</param>
/// <param name="options">How to read it.</param>
/// <param name="isEvent">Whether a table of events lists it, so that it repeats no other file.</param>
internal sealed class HazardMap(HazardSource source, ReadOptions options, bool isEvent)
{
    // The fields of a shape take about as much memory as this many of its points.
    private const int PointsPerShape = 20;

    private List<HazardShape>? shapes = [];

    public string Name { get; } = Path.GetFileName(source.Path!);

    /// <summary>Null if the file holds shapes.</summary>
    public HazardGrid? Grid { get; private set; }

    /// <summary>How many points it keeps in memory.</summary>
    public long KeptPoints { get; private set; }

    /// <summary>Reads the file and lays it.</summary>
    /// <param name="reader">Hears what there is to say of it.</param>
    /// <param name="ground">What to lay it on.</param>
    /// <param name="seen">The shapes of earlier files.</param>
    /// <param name="mostPoints">How many points it may keep.</param>
    public Footprint Lay(InputReader reader, HazardGround ground, SeenShapes seen, long mostPoints)
    {
        if (GridFile.Handles(reader, source))
            return ReadGrid(reader, ground);
        var file = new ZoneFile(reader, source);
        (Grid, var read) = file.Read();
        if (Grid is null)
            return file.Finish(LayShapes(ground, Keeping(read, mostPoints), seen));
        var map = GridFootprint.Of(ground, Grid, Name);
        reader.WarnAll(Grid.Warnings);
        return file.Finish(map);
    }

    /// <summary>Says nothing, since all was said the first time. Safe for several threads.</summary>
    public Footprint LayAgain(Alignment roads, SeenShapes seen) => Grid is not null
        ? GridFootprint.Of(new(roads), Grid, Name)
        : LayShapes(new(roads), shapes ?? new ZoneFile(new(options, new Silence()), source).Read().Shapes, seen);

    private Footprint ReadGrid(InputReader reader, HazardGround ground)
    {
        reader.Open(Input.Hazard, source.Path!);
        Grid = GridFile.Read(reader, source);
        var map = GridFootprint.Of(ground, Grid, Name);
        reader.WarnAll(Grid.Warnings);
        reader.NoteInputs(Grid.Files);
        reader.Note(new(Input.Hazard, Name, Grid.Format, map.Values[0].Length, Grid.Fields, CoordinateSystem: Grid.Crs));
        return map;
    }

    private Footprint LayShapes(HazardGround ground, IEnumerable<HazardShape> read, SeenShapes seen) =>
        new ZoneFootprint(ground, source, isEvent ? new() : seen).Lay(Name, read, options.Cancellation);

    private IEnumerable<HazardShape> Keeping(IEnumerable<HazardShape> read, long mostPoints)
    {
        foreach (var shape in read)
        {
            if (shapes is not null)
                KeptPoints += shape.Shape.NumPoints + PointsPerShape;
            if (KeptPoints > mostPoints)
            {
                shapes = null;
                KeptPoints = 0;
            }

            shapes?.Add(shape);
            yield return shape;
        }
    }

    private sealed class Silence : IStudyObserver, IProgress<double>
    {
        public IProgress<double> Stage(Phrase name) => this;

        public void Warn(Phrase warning)
        {
        }

        public void Unused(Phrase reason, params IEnumerable<string> options)
        {
        }

        public void NoteInputs(params IEnumerable<string> paths)
        {
        }

        public void Report(double value)
        {
        }
    }
}
