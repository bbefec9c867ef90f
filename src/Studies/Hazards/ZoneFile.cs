using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Grids;
using RoadRel.Studies.Reading;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Hazards;

/// <summary>Reads the features of a hazard and their values. It knows nothing of the roads.</summary>
internal sealed partial class ZoneFile(InputReader reader, HazardSource source)
{
    private const int FewestOtherCells = 100, FeaturesSearched = 100;

    private readonly string file = Path.GetFileName(source.Path!);
    private readonly List<ZoneLayer> layers = [];
    private readonly DryFeatures dry = new();
    private readonly Envelope extent = new();
    private int otherSubjects, outside, withoutArea, withArea;

    private HazardColumn? Column => layers.Select(layer => layer.Column).OfType<HazardColumn>()
        .OrderBy(column => column.Measure == HazardMeasure.Unknown).FirstOrDefault();

    private bool UsesValues => source.Fragility is not (null or Fragility.Landslide);

    /// <summary>
    /// A grid, if the polygons are the cells of one. Else the shapes, which are read as they are asked for, and only once.
    /// </summary>
    public (HazardGrid? Grid, IEnumerable<HazardShape> Shapes) Read()
    {
        // Rectangles with values may be the cells of a mesh, which only the whole file tells.
        var polygons = Shapes().GetEnumerator();
        var boxes = new List<HazardShape>();
        while (polygons.MoveNext())
        {
            boxes.Add(polygons.Current);
            if (polygons.Current.Shape is not IPolygonal or not { NumPoints: 5, NumGeometries: 1 })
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

    private IEnumerable<Feature> Features()
    {
        if (!HazardGrid.Handles(source.Path!) || PointTable.Read(source.Path!, reader.Options) is not var (layer, points))
            return reader.Features(Input.Hazard, source.Path!, ShapeKind.Any);
        reader.Open(Input.Hazard, source.Path!);
        reader.WarnAll(layer.Warnings);
        reader.NoteInputs(layer.Files);
        reader.Note(new(Input.Hazard, Path.GetFileName(layer.Name), layer.Format, points.Count, layer.Fields, CoordinateSystem: layer.Crs));
        return points;
    }

    private IEnumerable<Feature> Measured(IEnumerable<Feature> features)
    {
        foreach (var feature in features)
        {
            extent.ExpandToInclude(feature.Shape.EnvelopeInternal);
            yield return feature;
        }
    }

    private IEnumerable<HazardShape> Shapes()
    {
        var features = Measured(Features());
        foreach (var feature in source.Filter?.Apply(features, InputRecord.Of, file) ?? features)
        {
            if (source.BufferMetres == 0 && feature.Shape is not IPolygonal)
            {
                withoutArea++;
                continue;
            }

            withArea++;
            var record = InputRecord.Of(feature);
            var layer = LayerOf(feature, record);
            otherSubjects += layer.IsOtherSubject ? 1 : 0;
            if (layer.IsOtherSubject)
                continue;
            var value = layer.Column is { } column ? HazardValues.In(record, column) : null;

            // Whoever names a field without a fragility for it means that 0 is outside.
            var isNought = source.Field is not null && !UsesValues && value?.Value == 0;
            if (isNought || layer.Outside?.Meaning(record[layer.Outside.Name]) is not null)
            {
                outside++;
                continue;
            }

            if (layer is { Product: null, Column: null })
                dry.Add(record);
            var id = $"{Path.GetFileName(feature.Layer.Name)}#{feature.Number}";
            yield return new(feature.Shape, value?.Value ?? double.NaN, id, layer.NameOf(record))
            {
                Straddles = value is { Least: < Fragility.FloodMetres, Value: >= Fragility.FloodMetres },
                Group = layer.GroupOf(record),
                Record = record,
            };
        }

        if (withArea == 0)
        {
            throw new InputException(
                $"{file} holds no polygons, only points or lines. "
                    + "Give --hazard-buffer with the distance in metres within which they close roads.",
                $"{file} にはポリゴンがなく、ポイントやラインだけです。道路が通れなくなる範囲（m）を --hazard-buffer で指定してください。");
        }
    }

    // The field of values may be missing or blank in the first features.
    private ZoneLayer LayerOf(Feature feature, InputRecord record)
    {
        if (layers.Count == 0 || layers[^1].Description != feature.Layer)
        {
            layers.Add(new(source, feature.Layer, record));
        }
        else if (layers[^1] is { Column: null } last
            && (last.FieldCount < feature.Layer.Fields.Count || (last.Candidates.Count == 0 && feature.Number <= FeaturesSearched)))
        {
            layers[^1] = new(source, feature.Layer, record);
        }

        return layers[^1];
    }

    // A few equal squares are more likely zones, unless they are cells of the national mesh.
    private HazardGrid? AsGrid(List<HazardShape> boxes) =>
        Column is { } column && source.BufferMetres == 0 && boxes.Count > 0
            && (boxes.Count >= FewestOtherCells || boxes.TrueForAll(box => IsMeshCell(box.Shape.EnvelopeInternal)))
            ? HazardGrid.OfCells(layers[^1].Description, boxes.ConvertAll(box => (box.Shape, box.Value)), column)
            : null;

    private static bool IsMeshCell(Envelope cell) => Math.Abs((1.5 * cell.Height / cell.Width) - 1) < 0.01
        && Math.Round(1 / cell.Width / 8) * 8 is > 0 and var divisions && Math.Abs((divisions * cell.Width) - 1) < 0.01
        && Math.Abs(Math.IEEERemainder(cell.MinX * divisions, 1)) < 0.02
        && Math.Abs(Math.IEEERemainder(cell.MinY * 1.5 * divisions, 1)) < 0.02;

    /// <summary>Says what there is to say of the file, once all of its shapes are laid, and names the field of their values.</summary>
    public Footprint Finish(Footprint footprint)
    {
        if (source.Field is { } named && Column is null)
            throw reader.Lacks(Input.Hazard, named, new("Name one of those with --hazard-field.", "--hazard-field にいずれかを指定してください。"));
        var prefix = Phrase.Verbatim($"{file}: ");
        reader.WarnAll(FieldWarnings().Concat(LeftOutWarnings()).Select(warning => prefix + warning));
        if (dry.Warning(file, source.Filter) is { } dryWarning)
            reader.Warn(dryWarning);
        if (source.Field is null && Column is { } column && UsesValues)
            reader.Remark(prefix + new Phrase($"its values were read from {column.Name}.", $"値は属性 {column.Name} から読みました。"));
        if (outside > 0)
        {
            var field = source.Field ?? layers.Select(layer => layer.Outside?.Name).First(name => name is not null);
            reader.Remark(prefix + new Phrase(
                $"features that {field} puts outside the hazard were left out ({Numerals.Count(outside)}).",
                $"属性 {field} でハザードの範囲外とされる地物 {Numerals.Count(outside)} 件は除きました。"));
        }

        if (source.Fragility == Fragility.Flood && footprint.HasStraddlingClass)
        {
            reader.Remark(new(
                $"{file}: a class of depths that straddles 0.3 m closes its roads, although some of them lie in shallower water.",
                $"{file}: 0.3 m をまたぐ浸水深の区分は、それより浅い箇所も含めて通れなくなるものとしました。"));
        }

        foreach (var caveat in layers.Select(layer => layer.Product?.Caveat).OfType<Phrase>().Distinct())
            reader.Remark(prefix + caveat);
        return footprint with
        {
            Field = Column?.Name,
            Measure = Column?.Measure ?? HazardMeasure.Unknown,
            WholeExtent = outside > 0 || source.Filter is not null ? new Box(extent.MinX, extent.MinY, extent.MaxX, extent.MaxY) : null,
        };
    }

    private IEnumerable<Phrase> FieldWarnings()
    {
        foreach (var doubt in layers.Select(layer => layer.Column?.Doubt()).OfType<Phrase>().ToList().Take(1))
            yield return doubt;
        if (Column is not null || layers.Find(layer => layer.Product is null) is not { } unknown)
            yield break;
        if (UsesValues && unknown.Candidates.Count > 1)
        {
            var names = string.Join(", ", unknown.Candidates);
            yield return new(
                $"several fields may hold its values ({names}). Name one with --hazard-field.",
                $"値の候補となる属性が複数あります（{names}）。--hazard-field で選んでください。");
        }

        var unused = unknown.Candidates.Concat(unknown.Description.Fields.Where(field => ValueLike().IsMatch(field)))
            .FirstOrDefault(field => source.Filter?.Tests(field) != true);
        if (!UsesValues && unused is not null)
        {
            yield return new(
                $"the field {unused} was not used, so all polygons close roads alike. To go by it, "
                    + $"give --hazard-field \"{unused}\" and a --fragility.",
                $"属性 {unused} は使わず、どのポリゴンも同じように扱います。使うには --hazard-field \"{unused}\" と --fragility を指定してください。");
        }
    }

    private IEnumerable<Phrase> LeftOutWarnings()
    {
        if (otherSubjects > 0)
        {
            yield return new(
                "polygons of a flood's duration or of collapsing houses give no depth, "
                    + $"and were left out ({Numerals.Count(otherSubjects)}).",
                $"浸水継続時間や家屋倒壊等氾濫想定区域のポリゴン {Numerals.Count(otherSubjects)} 件は、浸水深がないため除きました。");
        }

        if (withoutArea > 0)
        {
            yield return new(
                $"points and lines were left out ({Numerals.Count(withoutArea)}). --hazard-buffer makes zones of them.",
                $"ポイントとライン {Numerals.Count(withoutArea)} 件は除きました。--hazard-buffer を指定すると区域として扱います。");
        }

        if (!HazardGrid.Handles(source.Path!) && GridFiles.RastersIn(source.Path!) is [var raster, ..])
        {
            var name = Path.GetFileName(raster);
            yield return new(
                $"only its layers of shapes were read, and not its rasters, such as {name}. Give those a --hazard of their own.",
                $"図形のレイヤだけを読み、{name} などのラスターは読んでいません。ラスターは別に --hazard で指定してください。");
        }
    }

    [GeneratedRegex("水深|浸水.*(?:ランク|区分)|震度|確率|危険度|depth|intensity|pg[av]|prob|chance", RegexOptions.IgnoreCase)]
    private static partial Regex ValueLike();
}
