using RoadRel.Ingest.Grids;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Hazards;

/// <summary>Lays rasters, tables and the roads' own attributes on the roads.</summary>
internal static class GridFootprint
{
    private const int LinksPerBatch = 2048;

    public static Footprint Of(HazardGround ground, HazardGrid grid, string name)
    {
        var patches = new List<Patch>();
        var spots = new Dictionary<long, int>();
        var cells = new List<long>();
        var links = ground.Roads.Network.Links.Count;
        for (var link = 0; link < links; link++)
        {
            if (link % LinksPerBatch == 0)
                ground.Progress?.Invoke((double)link / links);
            foreach (var span in ground.Roads.SpansOn(link))
            {
                if (!span.HasShape)
                    continue;
                var done = 0.0;
                foreach (var (cell, share) in grid.Along(span.From, span.To))
                {
                    var part = span.Part(done, Math.Min(1, done + share));
                    done += share;
                    if (cell == HazardGrid.Outside)
                        continue;
                    if (spots.TryAdd(cell, cells.Count))
                        cells.Add(cell);
                    Patch.Add(patches, part, spots[cell]);
                }
            }
        }

        // A raster is read anew for each question, so the cells of the places are asked for with those of the roads.
        var onRoads = cells.Count;
        var placed = ground.Positions.Select(grid.CellAt).Index().Where(position => position.Item != HazardGrid.Outside).ToList();
        foreach (var (_, cell) in placed)
        {
            if (spots.TryAdd(cell, cells.Count))
                cells.Add(cell);
        }

        var all = new Footprint(name, patches, [.. grid.Events.Select((_, index) => grid.Values(index, cells))]);
        var worst = all.Worst();
        return all with
        {
            Values = [.. all.Values.Select(values => values[..onRoads])],
            Events = grid.Events.Count > 1 ? grid.Events : [""],
            Field = grid.Field,
            Measure = grid.Measure,
            AtPositions = placed.ToDictionary(position => position.Index, position => worst[spots[position.Item]]),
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

        var patches = new List<Patch>();
        foreach (var span in roads.Spans)
            Patch.Add(patches, span, span.Feature);
        return new(field, patches, [values]) { Field = field, Measure = measure };
    }
}
