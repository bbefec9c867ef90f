using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Simplify;
using RoadRel.Ingest.Grids;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Hazards;

/// <summary>What is drawn of the hazards under the roads. The maps of many events together take no more room than one.</summary>
internal static class HazardAreas
{
    private const int MostAreas = 25_000, MostBoxes = 6000;

    // The outlines of small events are all drawn, up to this many points.
    private const int FewPoints = 20_000;

    /// <param name="reader">Hears what was left out.</param>
    /// <param name="roads">Grids are drawn as far as these reach.</param>
    /// <param name="always">The hazards that act in every event.</param>
    /// <param name="listed">Those of a table of events.</param>
    /// <param name="table">That table's name.</param>
    public static List<HazardArea> Of(InputReader reader, Alignment roads, List<Exposure> always, List<Exposure> listed, string table)
    {
        var grids = listed.FindAll(hazard => !hazard.Rule.HasShapes);
        IEnumerable<HazardArea> areas =
        [
            .. always.SelectMany(hazard => Own(roads, hazard)),
            .. grids is [] or [{ Files.Count: 1 }] ? grids.SelectMany(hazard => Own(roads, hazard)) : Worst(roads.Extent, grids, table),
            .. Widest(reader, roads, listed.FindAll(hazard => hazard.Rule.HasShapes), table),
        ];
        return [.. areas.Take(MostAreas)];
    }

    private static IEnumerable<HazardArea> Own(Alignment roads, Exposure hazard)
    {
        var outlines = hazard.Files is [{ Grid: { } grid }] && hazard.Map.Values[0].Length > 0
            ? grid.Sketch(roads.Extent, MostBoxes).Select(cell => (Shape: Rectangle(cell.Box), cell.Value))
            : hazard.Map.Outlines.Select(outline => (Shape: AsArea(outline.Shape, hazard.Rule.Source.BufferMetres), outline.Value));
        return outlines.Select(outline => Area(hazard.Map.Name, outline.Shape, outline.Value, hazard.Rule.ChanceAt(outline.Value)))
            .Where(area => area.Chance > 0);
    }

    private static List<HazardArea> Widest(InputReader reader, Alignment roads, List<Exposure> hazards, string table)
    {
        var room = hazards.Select(hazard => hazard.Map.Outlines.Sum(outline => (long)outline.Shape.NumPoints)).Append(FewPoints).Max();
        var areas = new List<HazardArea>();
        var drawn = new Dictionary<Geometry, int>();
        foreach (var hazard in hazards.OrderByDescending(hazard => hazard.Contacts.Sum(contact => contact.Span.Km)))
        {
            var own = Own(roads, hazard).ToList();
            var earlier = areas.Count;
            room -= own.Where(area => !drawn.ContainsKey(area.Shape)).Sum(area => (long)area.Shape.NumPoints);
            if (room < 0 && earlier > 0)
            {
                reader.Remark(new(
                    $"The map shows the outlines of only the widest events of {table}. All of them count in the results.",
                    $"地図には {table} のうち範囲の広いイベントの区域だけを描きます。計算にはすべてを使っています。"));
                break;
            }

            foreach (var area in own)
            {
                if (drawn.TryAdd(area.Shape, areas.Count))
                    areas.Add(area);
                else if (area.Value > areas[drawn[area.Shape]].Value)
                    areas[drawn[area.Shape]] = area;
            }
        }

        return areas;
    }

    // One lattice for all grids, each box with the worst that any event has at four spots in it.
    private static List<HazardArea> Worst(Box roads, List<Exposure> hazards, string table)
    {
        var covered = hazards.SelectMany(hazard => hazard.Files).Select(file => file.Grid!.Extent).Aggregate((all, box) => all.With(box));
        var west = Math.Max(roads.West, covered.West);
        var south = Math.Max(roads.South, covered.South);
        var width = Math.Min(roads.East, covered.East) - west;
        var height = Math.Min(roads.North, covered.North) - south;
        if (!(width > 0 && height > 0))
            return [];
        var columns = (int)Math.Clamp(Math.Sqrt(MostBoxes * width * Math.Cos(double.DegreesToRadians(south)) / height), 1, MostBoxes);
        var rows = MostBoxes / columns;
        LonLat At(int box, double east, double north) =>
            new(west + (width * ((box % columns) + east) / columns), south + (height * ((box / columns) + north) / rows));
        var spots = Enumerable.Range(0, columns * rows)
            .SelectMany(box => new[] { At(box, 0.25, 0.25), At(box, 0.75, 0.25), At(box, 0.25, 0.75), At(box, 0.75, 0.75) }).ToArray();

        var worst = new (double Chance, double Value)[columns * rows];
        foreach (var alike in hazards.GroupBy(hazard => (hazard.Rule.Fragility.Name, hazard.Map.Measure)))
        {
            var values = new double[worst.Length];
            Array.Fill(values, double.NaN);
            foreach (var file in alike.SelectMany(hazard => hazard.Files))
                Raise(values, file.Grid!, spots);
            for (var box = 0; box < worst.Length; box++)
            {
                var chance = alike.First().Rule.ChanceAt(values[box]);
                if (chance > worst[box].Chance)
                    worst[box] = (chance, values[box]);
            }
        }

        var areas = new List<HazardArea>();
        for (int first = 0, last; first < worst.Length; first = last + 1)
        {
            last = first;
            while ((last + 1) % columns != 0 && worst[last + 1] == worst[first])
                last++;
            if (worst[first].Chance > 0)
                areas.Add(Area(table, Rectangle(Box.Of(At(first, 0, 0), At(last, 1, 1))), worst[first].Value, worst[first].Chance));
        }

        return areas;
    }

    private static void Raise(double[] boxes, HazardGrid grid, LonLat[] spots)
    {
        var cells = Array.ConvertAll(spots, grid.CellAt);
        var distinct = cells.Distinct().Order().ToArray();
        var positions = Array.ConvertAll(cells, cell => Array.BinarySearch(distinct, cell));
        for (var each = 0; each < grid.Events.Count; each++)
        {
            var values = grid.Values(each, distinct);
            for (var spot = 0; spot < spots.Length; spot++)
                boxes[spot / 4] = double.MaxNumber(boxes[spot / 4], values[positions[spot]]);
        }
    }

    private static HazardArea Area(string name, Geometry shape, double value, double chance) =>
        new(name, shape, double.IsNaN(value) ? null : HazardValues.Shown(value), chance);

    private static Geometry Rectangle(Box box) => GeometryFactory.Default.ToGeometry(new(box.West, box.East, box.South, box.North));

    // Points and lines are drawn with their buffer. Polygons are drawn as they are.
    private static Geometry AsArea(Geometry shape, double metres)
    {
        if (shape.Dimension == Dimension.Surface)
            return shape;
        var centre = shape.EnvelopeInternal.Centre;
        var (east, north) = Ellipsoid.MetresPerDegree(centre.Y);
        var toMetres = AffineTransformation.TranslationInstance(-centre.X, -centre.Y).Scale(east, north);
        return toMetres.GetInverse().Transform(DouglasPeuckerSimplifier.Simplify(toMetres.Transform(shape), metres / 10).Buffer(metres, 4));
    }
}
