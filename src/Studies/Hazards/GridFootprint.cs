using NetTopologySuite.Geometries;
using RoadRel.Ingest.Grids;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Hazards;

/// <summary>Lays rasters, tables and the roads' own attributes on the roads.</summary>
internal static class GridFootprint
{
    private const int MostDrawn = 6000;

    public static Footprint Of(InputReader reader, Alignment roads, HazardGrid grid, string name)
    {
        var (patches, spots, outsideKm) = (new List<Patch>(), new OrderedDictionary<long, int>(), 0.0);
        foreach (var span in roads.Spans.Where(span => span.HasShape))
        {
            var done = 0.0;
            foreach (var (cell, share) in grid.Along(span.From, span.To))
            {
                var part = span.Part(done, Math.Min(1, done += share));
                if (cell == HazardGrid.Outside)
                    outsideKm += part.Km;
                else
                    patches.Add(new(part, spots.TryAdd(cell, spots.Count) ? spots.Count - 1 : spots[cell]));
            }
        }

        List<long> cells = [.. spots.Keys];
        double[][] values = [.. grid.Events.Select((_, index) => grid.Values(index, cells))];
        var outlines = patches.Count == 0 ? [] : grid.Sketch(roads.Extent, MostDrawn).ConvertAll(cell =>
            (GeometryFactory.Default.ToGeometry(new(cell.Box.West, cell.Box.East, cell.Box.South, cell.Box.North)), cell.Value));
        reader.WarnAll(grid.Warnings);
        if (outsideKm > 0.0005 && patches.Count > 0)
        {
            var (km, part) = (Numerals.Number(outsideKm), Numerals.Percent(outsideKm / roads.Spans.Sum(span => span.Km)));
            reader.Warn(new(
                $"{km} km of road ({part}) lie outside the extent of {name}. They were taken as open, but are not known to be safe.",
                $"道路 {km} km（{part}）は {name} の範囲外です。通れるものとしましたが、安全とは限りません。"));
        }

        return new(name, patches, values)
        {
            Events = grid.Events.Count > 1 ? grid.Events : [""],
            Field = grid.Field,
            Measure = grid.Measure,
            Outlines = outlines,
        };
    }

    public static Footprint OfAttribute(InputReader reader, Alignment roads, string field)
    {
        var measure = new HazardColumn(field).Measure;
        double[] values = [.. roads.Features.Numbers(field)!];
        if (values.Any(double.IsNaN))
        {
            var count = Numerals.Count(values.Count(double.IsNaN));
            reader.Remark(new(
                $"Roads with no value in {field} ({count}) were taken to lie outside the hazard.",
                $"{field} に値のない道路（{count} 本）は、ハザードの範囲外とみなしました。"));
        }

        return new(field, [.. roads.Spans.Select(span => new Patch(span, span.Feature))], [values]) { Field = field, Measure = measure };
    }
}
