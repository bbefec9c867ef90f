using NetTopologySuite.Geometries;
using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Hazards;

/// <summary>Lays the shapes of a hazard on the roads. Only those that meet a road, and some to draw, are kept.</summary>
internal sealed class ZoneFootprint(HazardGround ground, HazardSource source, SeenShapes seen)
{
    private const int Batch = 4096, MostDrawn = 20_000, MostDrawnAside = 3000;

    // Polygons of one feature that lie farther apart than this are unlikely to be one slope or one pond.
    private const double ApartMetres = 200;
    private const int MostPartsCompared = 2000;

    // A file does not tell how many shapes are to come. At this many, it is shown as half done.
    private const double HalfDoneShapes = 200_000;

    private readonly HazardSource options = source with { Path = null };
    private readonly List<(Geometry Shape, double Value)> drawn = [], aside = [];
    private readonly List<Patch> patches = [];
    private readonly List<Zone> zones = [];
    private readonly List<double> values = [];
    private readonly Dictionary<int, double> atPositions = [];
    private int count;
    private bool hadCopies, straddles;

    public Footprint Lay(string name, IEnumerable<HazardShape> shapes, CancellationToken cancellation)
    {
        foreach (var batch in shapes.Chunk(Batch))
        {
            var meetings = new Meeting[batch.Length];
            Parallel.For(0, batch.Length, new() { CancellationToken = cancellation }, index => meetings[index] = Meet(batch[index].Shape));
            foreach (var (shape, meeting) in batch.Zip(meetings))
                Add(shape, meeting);
            ground.Progress?.Invoke(count / (count + HalfDoneShapes));
        }

        return new(name, [.. patches.OrderBy(patch => patch.Span.Link).ThenBy(patch => patch.Span.FromKm)], [[.. values]])
        {
            Zones = zones,
            HadCopies = hadCopies,
            HasStraddlingClass = straddles,
            Outlines = [.. drawn, .. aside],
            AtPositions = atPositions,
        };
    }

    private Meeting Meet(Geometry shape)
    {
        var area = new BufferedShape(shape, source.BufferMetres);
        var spans = Clipping.Of(ground.Roads, area);
        spans.Sort((one, other) => (one.Link, one.StartKm, one.Roadway).CompareTo((other.Link, other.StartKm, other.Roadway)));
        return new(area.Bounds, spans, ground.PositionsIn(area), spans.Count > 1 && IsScattered(shape));
    }

    private bool IsScattered(Geometry shape)
    {
        if (shape.NumGeometries < 2)
            return false;
        var parts = ((GeometryCollection)shape).Geometries;
        var boxes = Array.ConvertAll(parts, part => new BufferedShape(part, source.BufferMetres + (ApartMetres / 2)).Bounds);
        var clusters = new DisjointSets(parts.Length);
        for (var one = 0; one < parts.Length && parts.Length <= MostPartsCompared; one++)
        {
            for (var other = 0; other < one; other++)
            {
                if (boxes[one].Meets(boxes[other]))
                    clusters.Union(one, other);
            }
        }

        return Enumerable.Range(0, parts.Length).GroupBy(clusters.Find)
            .Where(cluster => cluster.Any(part => Clipping.Of(ground.Roads, new(parts[part], source.BufferMetres)).Count > 0))
            .Skip(1).Any();
    }

    private void Add(HazardShape shape, Meeting meeting)
    {
        var number = count++;
        foreach (var position in meeting.Positions)
            atPositions[position] = double.MaxNumber(atPositions.GetValueOrDefault(position, double.NaN), shape.Value);
        if (meeting.Spans.Count == 0)
        {
            if (aside.Count < MostDrawnAside && meeting.Bounds.Meets(ground.Roads.Extent))
                aside.Add((shape.Shape, shape.Value));
            return;
        }

        if (!seen.Add(options, shape.Shape, shape.Value))
        {
            hadCopies = true;
            return;
        }

        if (drawn.Count < MostDrawn)
            drawn.Add((shape.Shape, shape.Value));
        foreach (var span in meeting.Spans)
            Patch.Add(patches, span, zones.Count);
        zones.Add(new(number, shape.Id, shape.Name, LonLat.Of(shape.Shape.Centroid.Coordinate ?? shape.Shape.Coordinate), meeting.Bounds)
        {
            Group = shape.Group,
            Record = shape.Record,
            IsScattered = meeting.IsScattered,
        });
        values.Add(shape.Value);
        straddles |= shape.Straddles;
    }

    private readonly record struct Meeting(Box Bounds, List<Span> Spans, List<int> Positions, bool IsScattered);
}
