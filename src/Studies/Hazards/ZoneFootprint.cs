using NetTopologySuite.Geometries;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Hazards;

/// <summary>Lays the polygons of a hazard on the roads. Only those that meet a road, and some to draw, are kept.</summary>
/// <param name="reader">Opens the file.</param>
/// <param name="roads">The roads.</param>
/// <param name="source">The hazard.</param>
/// <param name="seen">The polygons and values so far, here and in files with the same options. A copy counts once.</param>
internal sealed class ZoneFootprint(InputReader reader, Alignment roads, HazardSource source, HashSet<(Geometry, double)> seen)
{
    private const int Batch = 4096, MostDrawn = 20_000, MostDrawnAside = 3000;

    private readonly List<(Geometry Shape, double Value)> drawn = [], aside = [];
    private readonly List<Patch> patches = [];
    private readonly List<Zone> zones = [];
    private readonly List<double> values = [];
    private bool hadCopies, straddles;

    public Footprint Read()
    {
        var name = Path.GetFileName(source.Path!);
        var file = new ZoneFile(reader, source);
        var (grid, shapes) = file.Read();
        if (grid is not null)
            return file.Finish(GridFootprint.Of(reader, roads, grid, name));

        var extent = roads.Extent;
        foreach (var batch in shapes.Chunk(Batch))
            Lay(batch, new(extent.West, extent.East, extent.South, extent.North));
        return file.Finish(new(name, [.. patches.OrderBy(patch => (patch.Span.Link, patch.Span.StartKm))], [[.. values]])
        {
            Zones = zones,
            HadCopies = hadCopies,
            HasStraddlingClass = straddles,
            Outlines = [.. drawn, .. aside],
        });
    }

    private void Lay(HazardShape[] batch, Envelope extent)
    {
        var clipped = new (Geometry Shape, List<Span> Spans)[batch.Length];
        Parallel.For(0, batch.Length, new() { CancellationToken = reader.Cancellation }, index => clipped[index] =
            Clipping.Of(roads, batch[index].Shape, source.BufferMetres));
        foreach (var (polygon, (shape, spans)) in batch.Zip(clipped))
        {
            if (spans.Count == 0 && aside.Count < MostDrawnAside && extent.Intersects(shape.EnvelopeInternal))
                aside.Add((polygon.Shape, polygon.Value));
            if (spans.Count == 0)
                continue;
            var normal = polygon.Shape.Normalized();
            if (!seen.Add((normal.NumGeometries == 1 ? normal.GetGeometryN(0) : normal, polygon.Value)))
            {
                hadCopies = true;
                continue;
            }

            if (drawn.Count < MostDrawn)
                drawn.Add((polygon.Shape, polygon.Value));
            patches.AddRange(spans.Select(span => new Patch(span, zones.Count)));
            zones.Add(new(polygon.Id, polygon.Name, LonLat.Of(polygon.Shape.Centroid.Coordinate ?? polygon.Shape.Coordinate)));
            values.Add(polygon.Value);
            straddles |= polygon.Straddles;
        }
    }
}
