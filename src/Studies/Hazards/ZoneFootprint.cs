using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Grids;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Hazards;

/// <summary>Lays the polygons of a hazard on the roads. Only those that meet a road, and some to draw, are kept.</summary>
/// <param name="reader">Opens the file.</param>
/// <param name="roads">The roads.</param>
/// <param name="source">The hazard.</param>
/// <param name="seen">The polygons and values so far, here and in files with the same options. A copy counts once.</param>
internal sealed partial class ZoneFootprint(
    InputReader reader, Alignment roads, HazardSource source, HashSet<(Geometry, double)> seen)
{
    private const int Batch = 4096, MostDrawn = 20_000, MostDrawnAside = 3000, FewestOtherCells = 100;

    private static readonly string[] NameFields = ["A33_005", "A31_202", "A31a_202", "A31_102", "A31a_102", "name", "名称", "区域名",
        "箇所名", "河川名"];

    private readonly string file = Path.GetFileName(source.Path!);
    private readonly List<(Geometry Shape, double Value)> drawn = [], aside = [];
    private readonly List<Patch> patches = [];
    private readonly List<Zone> zones = [];
    private readonly List<double> values = [];
    private string? field;
    private HazardMeasure measure;
    private LayerDescription? layer;
    private int otherKinds, straddling;
    private bool hadCopies;

    public Footprint Read()
    {
        // Rectangles with values may be the cells of a mesh, which only the whole file tells.
        using var polygons = Polygons().GetEnumerator();
        var (boxes, more) = (new List<Polygonal>(), true);
        while ((more = polygons.MoveNext()) && polygons.Current.Shape.GetGeometryN(0) is { NumPoints: 5 }
            && polygons.Current.Shape.NumGeometries == 1)
        {
            boxes.Add(polygons.Current);
        }

        if (!more && AsGrid(boxes) is { } grid)
            return Finish(GridFootprint.Of(reader, roads, grid, file));

        IEnumerable<Polygonal> Rest()
        {
            for (; more; more = polygons.MoveNext())
                yield return polygons.Current;
        }

        var extent = roads.Extent;
        foreach (var batch in boxes.Concat(Rest()).Chunk(Batch))
            Lay(batch, new(extent.West, extent.East, extent.South, extent.North));
        return Finish(new(file, [.. patches.OrderBy(patch => (patch.Span.Link, patch.Span.StartKm))], [[.. values]])
        {
            Zones = zones,
            HadCopies = hadCopies,
            Outlines = [.. drawn, .. aside],
        });
    }

    private IEnumerable<Polygonal> Polygons()
    {
        var (own, isOther) = ((string?)null, false);
        foreach (var feature in reader.Features(Input.Hazard, source.Path!, ShapeKind.Polygons))
        {
            var record = InputRecord.Of(feature);
            if (feature.Layer != layer || (own is null && !isOther))
                (layer, own, isOther) = (feature.Layer, FieldIn(record), source.Field is null && HazardValues.IsNoDepth(record));
            if (isOther)
            {
                otherKinds++;
                continue;
            }

            var value = own is null ? null : HazardValues.In(record, own);
            var (meaning, divisor) = own is null || value?.Measure != HazardMeasure.Unknown
                ? (value?.Measure ?? measure, 1) : HazardFields.Meaning(own);
            (field, measure) = (field ?? own, meaning == HazardMeasure.Unknown ? measure : meaning);
            yield return new(feature.Shape, value?.Value / divisor ?? double.NaN,
                value is { Least: < Fragility.FloodMetres, Value: >= Fragility.FloodMetres },
                $"{Path.GetFileName(feature.Layer.Name)}#{feature.Number}", record.Text(record.FieldAmong(NameFields)) ?? "");
        }
    }

    private string? FieldIn(InputRecord record) => source.Field is { } named ? record.Has(named)
        ? named : null : record.FieldAmong(HazardValues.Known);

    // A few equal squares are more likely zones, unless they are cells of the national mesh.
    private HazardGrid? AsGrid(List<Polygonal> boxes) =>
        field is not null && source.BufferMetres == 0 && boxes.Count > 0
            && (boxes.Count >= FewestOtherCells || boxes.TrueForAll(box => IsMeshCell(box.Shape.EnvelopeInternal)))
            ? HazardGrid.OfCells(layer!, boxes.ConvertAll(box => (box.Shape, box.Value)), field)
            : null;

    private static bool IsMeshCell(Envelope cell) => Math.Abs((1.5 * cell.Height / cell.Width) - 1) < 0.01
        && Math.Round(1 / cell.Width / 8) * 8 is > 0 and var divisions && Math.Abs((divisions * cell.Width) - 1) < 0.01
        && Math.Abs(Math.IEEERemainder(cell.MinX * divisions, 1)) < 0.02
        && Math.Abs(Math.IEEERemainder(cell.MinY * 1.5 * divisions, 1)) < 0.02;

    private void Lay(Polygonal[] batch, Envelope extent)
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
            straddling += polygon.Straddles ? 1 : 0;
        }
    }

    private Footprint Finish(Footprint footprint)
    {
        if (source.Field is { } named && field is null)
            throw reader.Lacks(Input.Hazard, named, new("Name one of those with --hazard-field.", "--hazard-field にいずれかを指定してください。"));
        if ((field, source.Fragility) is (null, null or Fragility.Landslide)
            && layer?.Fields.FirstOrDefault(ValueLike().IsMatch) is { } unused)
        {
            reader.Warn(new(
                $"{file}: the field {unused} was not used, so all polygons close roads alike. To go by it, "
                    + $"give --hazard-field \"{unused}\" and a --fragility.",
                $"{file}: 属性 {unused} は使わず、どのポリゴンも同じように扱います。使うには --hazard-field \"{unused}\" と --fragility を指定してください。"));
        }

        if (otherKinds > 0)
        {
            reader.Warn(new(
                $"{file}: polygons of a flood's duration or of collapsing houses give no depth, "
                    + $"and were left out ({Numerals.Count(otherKinds)}).",
                $"{file}: 浸水継続時間や家屋倒壊等氾濫想定区域のポリゴン {Numerals.Count(otherKinds)} 件は、浸水深がないため除きました。"));
        }

        if (source.Fragility == Fragility.Flood && straddling > 0)
        {
            reader.Remark(new(
                $"{file}: a class of depths that straddles 0.3 m closes its roads, although some of them lie in shallower water.",
                $"{file}: 0.3 m をまたぐ浸水深の区分は、それより浅い箇所も含めて通れなくなるものとしました。"));
        }

        if (field?.StartsWith("A33", StringComparison.OrdinalIgnoreCase) == true)
        {
            reader.Remark(new(
                $"{file}: warning zones are drawn only near homes, so remote roads look safer than they are.",
                $"{file}: 土砂災害警戒区域は人家の周辺にだけ指定されるため、山間の道路は実際より安全に見えます。"));
        }
        else if (measure == HazardMeasure.Depth)
        {
            reader.Remark(new(
                $"{file}: an official flood map is the envelope of many breaches, and not one flood. It is a worst case.",
                $"{file}: 浸水想定区域は多数の破堤点を重ね合わせたもので、1 回の水害ではありません。最悪の場合とお考えください。"));
        }

        return footprint with { Field = field, Measure = measure };
    }

    [GeneratedRegex("水深|浸水.*(?:ランク|区分)|震度|確率|危険度|depth|intensity|pg[av]|prob|chance", RegexOptions.IgnoreCase)]
    private static partial Regex ValueLike();

    private readonly record struct Polygonal(Geometry Shape, double Value, bool Straddles, string Id, string Name);
}
