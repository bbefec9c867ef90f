using NetTopologySuite.Geometries.Utilities;
using RoadRel.Ingest.Census;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Products;
using RoadRel.Ingest.Tables;
using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Areas;

/// <summary>Reads the polygons of <c>--areas</c>. Polygons with one id are one area.</summary>
internal sealed class AreaFile
{
    // Polygons that were simplified one by one overlap in slivers.
    private const double LeastOverlap = 0.03;

    private static readonly ColumnName AreaId = new("area_id", "area", "zone_id", "地区コード", "地域コード", "地区ID", "KEY_CODE");
    private static readonly ColumnName AreaName = new("area_name", "区域名", "地域名");

    private readonly InputReader reader;
    private readonly PlaceOptions options;
    private readonly List<Polygons> all;
    private readonly Product<AreaRole>? product;

    public AreaFile(InputReader reader, PlaceOptions options, string path)
    {
        this.reader = reader;
        this.options = options;
        all = [.. reader.Features(Input.Areas, path, ShapeKind.Polygons).Select(feature => new Polygons(InputRecord.Of(feature), feature))];
        product = AreaProducts.Catalog.Recognise(Has);
    }

    /// <summary>Whether the polygons bear the codes by which the census knows its municipalities.</summary>
    public bool HasMunicipalCodes => product == AreaProducts.N03;

    private string File => reader.NamesOf(Input.Areas);

    public AreaMap Read()
    {
        var (field, idOf) = Ids();
        var withoutId = all.FindAll(polygons => idOf(polygons) is null);
        if (withoutId.Count == all.Count)
        {
            throw new InputException(
                $"{File}: {field} is empty for every polygon. Name the column of the areas' ids with --area-field.",
                $"{File}: {field} がすべてのポリゴンで空欄です。地域の id の列を --area-field で指定してください。");
        }

        if (withoutId is [var first, ..])
            TellOfNoId(field, withoutId.Count, first.Record.Where);
        var groups = all.Where(polygons => idOf(polygons) is not null).GroupBy(polygons => idOf(polygons)!).ToList();
        var nameOf = Names().First(name => groups.TrueForAll(area => area.Select(name).Distinct().Count() == 1));
        var weightField = WeightField();
        var map = new AreaMap([.. groups.Select(area => new Area(area.Key, nameOf(area.First()))
        {
            Shape = GeometryCombiner.Combine(area.Select(polygons => polygons.Feature.Shape)),
            OwnWeight = weightField is null ? 1 : WeightOf(area, weightField),
        })]);
        WarnOfOverlaps(map);
        return map;
    }

    // A table that was joined to the polygons repeats the area's figure on each. Figures that differ are those of its parts.
    private static double WeightOf(IEnumerable<Polygons> area, string field)
    {
        var values = area.Select(polygons => polygons.Record.Amount(field)).OfType<double>().ToList();
        return values.Distinct().Count() == 1 ? values[0] : values.Sum();
    }

    private bool Has(string field) => all.Exists(polygons => polygons.Record.Has(field));

    private (string Field, Func<Polygons, string?> IdOf) Ids()
    {
        if (options.AreaField is { } named && !Has(named))
            throw reader.Lacks(Input.Areas, named, new("Give one of those to --area-field.", "いずれかを --area-field に指定してください。"));
        var field = options.AreaField ?? product?.FieldFor(AreaRole.Id, Has)?.Name
            ?? AreaId.Spellings.Concat(ColumnNames.Id.Spellings).Concat(MunicipalityCode.Fields).FirstOrDefault(Has);
        if (field is not null)
            return (field, polygons => polygons.Record.Word(field) is null ? null : polygons.Record.Id(field));
        if (all.TrueForAll(polygons => polygons.Feature is { Id: not null, Layer.Format: "GeoJSON" }))
            return ("id", polygons => polygons.Feature.Id);
        if (NameFields().FirstOrDefault() is not { } name)
        {
            throw reader.Lacks(Input.Areas, "id", new(
                "The polygons need ids: name their column with --area-field.", "ポリゴンには id が必要です。その列を --area-field で指定してください。"));
        }

        reader.Warn(new(
            $"{File} has no column of ids, so {name} serves as one, and polygons of one name are one area. --area-field names another.",
            $"{File} に id の列がないため {name} を id とし、同じ名前のポリゴンを 1 つの地域にしました。別の列は --area-field で指定できます。"));
        return (name, polygons => polygons.Record.Word(name));
    }

    // N03 has land that belongs to no municipality, which is no fault of the user's.
    private void TellOfNoId(string field, int count, Phrase first)
    {
        var words = new Phrase(
            $"{File}: polygons that are in no area, since their {field} is empty: {Numerals.Count(count)}, such as {first.English}.",
            $"{File}: {field} が空欄の {Numerals.Count(count)} 個のポリゴン（{first.Japanese}など）は、どの地域にも含めません。");
        if (HasMunicipalCodes && options.AreaField is null)
        {
            reader.Remark(words);
        }
        else
        {
            reader.Warn(
                words + new Phrase(" Give them ids, or name another column with --area-field.", "id を付けるか、--area-field で別の列を指定してください。"));
        }
    }

    private IEnumerable<string> NameFields() =>
        AreaName.Spellings.Concat(ColumnNames.Name.Spellings).Concat(ColumnNames.Title.Spellings).Where(Has);

    // Ways to name an area, the fullest first. Where --area-field joins towns into larger areas, only a shorter one fits all their parts.
    private IEnumerable<Func<Polygons, string>> Names()
    {
        var parts = product?.FieldsFor(AreaRole.Name, Has).Select(field => field.Name).ToList() ?? [];
        var above = product?.FieldFor(AreaRole.CountyOrCity, Has)?.Name;
        for (var count = parts.Count; count > 0; count--)
        {
            var used = parts[..count];
            yield return polygons =>
                (polygons.Record.Word(above) is [.., '市'] city ? city : "") + string.Concat(used.Select(polygons.Record.Word));
        }

        foreach (var field in NameFields())
            yield return polygons => polygons.Record.Word(field) ?? "";
        yield return _ => "";
    }

    // With places, the weights are theirs.
    private string? WeightField()
    {
        if (options.Places is not null)
            return null;
        if (options.WeightField is { } named)
        {
            return Has(named) ? named : throw reader.Lacks(Input.Areas, named, new(
                "Without --places, --weight-field names a column of the areas.", "--places がないとき、--weight-field には地域の列を指定します。"));
        }

        var fields = all[0].Record.Fields;
        if (fields.Where(ColumnNames.Weight.Matches).Concat(PlaceProducts.PopulationFields(fields)).FirstOrDefault() is { } unused)
        {
            reader.Warn(new(
                $"{File}: every area has the weight 1, and {unused} was not used. To weight by it, give --weight-field \"{unused}\".",
                $"{File}: 地域の重みはすべて 1 で、{unused} は使っていません。重みにするには --weight-field \"{unused}\" を指定してください。"));
        }

        return null;
    }

    private void WarnOfOverlaps(AreaMap map)
    {
        var overlaps = map.Polygons!.Overlaps().Where(overlap => overlap.Share >= LeastOverlap)
            .OrderByDescending(overlap => overlap.Share).ThenBy(overlap => overlap.One + overlap.Other, StringComparer.Ordinal)
            .Select(overlap => new Phrase(
                $"{map[overlap.One].Label()} and {map[overlap.Other].Label()}",
                $"{map[overlap.One].Label()} と {map[overlap.Other].Label()}"))
            .ToList();
        if (overlaps.Count == 0)
            return;
        var listed = AreaWarnings.Listed(overlaps);
        reader.Warn(new(
            $"{File}: areas overlap: {listed.English}. What lies in both counts once, for the smaller polygon. "
                + "Keep one level of areas, or mend the polygons.",
            $"{File}: 重なっている地域があります: {listed.Japanese}。重なった部分は小さいほうのポリゴンにだけ数えます。"
                + "地域の階層を 1 つにそろえるか、ポリゴンを修正してください。"));
    }

    private sealed record Polygons(InputRecord Record, Feature Feature);
}
