using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Grids;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Hazards;

/// <summary>Reads the features of a hazard and their values. It knows nothing of the roads.</summary>
internal sealed partial class ZoneFile(InputReader reader, HazardSource source)
{
    private const int FewestOtherCells = 100;

    private static readonly string[] NameFields = ["A33_005", "A31_202", "A31a_202", "A31_102", "A31a_102", "name", "名称", "区域名",
        "箇所名", "河川名"];

    private readonly string file = Path.GetFileName(source.Path!);
    private string? field;
    private HazardMeasure measure;
    private LayerDescription? layer;
    private int otherKinds;

    /// <summary>A grid, if the polygons are the cells of one. Else the shapes, which are read as they are asked for, and only once.</summary>
    public (HazardGrid? Grid, IEnumerable<HazardShape> Shapes) Read()
    {
        // Rectangles with values may be the cells of a mesh, which only the whole file tells.
        var polygons = Polygons().GetEnumerator();
        var boxes = new List<HazardShape>();
        while (polygons.MoveNext())
        {
            boxes.Add(polygons.Current);
            if (polygons.Current.Shape is not { NumPoints: 5, NumGeometries: 1 })
                return (null, boxes.Concat(Rest(polygons)));
        }

        return AsGrid(boxes) is { } grid ? (grid, []) : (null, boxes);
    }

    private static IEnumerable<HazardShape> Rest(IEnumerator<HazardShape> shapes)
    {
        using (shapes)
        {
            while (shapes.MoveNext())
                yield return shapes.Current;
        }
    }

    private IEnumerable<HazardShape> Polygons()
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
            var id = $"{Path.GetFileName(feature.Layer.Name)}#{feature.Number}";
            yield return new(feature.Shape, value?.Value / divisor ?? double.NaN, id, record.Text(record.FieldAmong(NameFields)) ?? "")
            {
                Straddles = value is { Least: < Fragility.FloodMetres, Value: >= Fragility.FloodMetres },
                Record = record,
            };
        }
    }

    private string? FieldIn(InputRecord record) => source.Field is { } named ? record.Has(named)
        ? named : null : record.FieldAmong(HazardValues.Known);

    // A few equal squares are more likely zones, unless they are cells of the national mesh.
    private HazardGrid? AsGrid(List<HazardShape> boxes) =>
        field is not null && source.BufferMetres == 0 && boxes.Count > 0
            && (boxes.Count >= FewestOtherCells || boxes.TrueForAll(box => IsMeshCell(box.Shape.EnvelopeInternal)))
            ? HazardGrid.OfCells(layer!, boxes.ConvertAll(box => (box.Shape, box.Value)), field)
            : null;

    private static bool IsMeshCell(Envelope cell) => Math.Abs((1.5 * cell.Height / cell.Width) - 1) < 0.01
        && Math.Round(1 / cell.Width / 8) * 8 is > 0 and var divisions && Math.Abs((divisions * cell.Width) - 1) < 0.01
        && Math.Abs(Math.IEEERemainder(cell.MinX * divisions, 1)) < 0.02
        && Math.Abs(Math.IEEERemainder(cell.MinY * 1.5 * divisions, 1)) < 0.02;

    /// <summary>Says what there is to say of the file, once all of its shapes are laid, and names the field of their values.</summary>
    public Footprint Finish(Footprint footprint)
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

        if (source.Fragility == Fragility.Flood && footprint.HasStraddlingClass)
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
}
