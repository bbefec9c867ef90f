using System.Text.RegularExpressions;
using RoadRel.Ingest.Products;
using RoadRel.Ingest.Tables;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Places;

/// <summary>Settles which fields of a file are the sites' ids, names and weights, and names those that might have been.</summary>
internal sealed partial class SiteFields(InputReader reader, Input input, PlaceOptions options)
{
    private const int RowsSampled = 200;

    private List<SiteRecord> records = [];
    private List<string> fields = [];
    private Product<PlaceRole>? product;

    private string File => reader.NamesOf(input);

    public List<Site> Describe(List<SiteRecord> all)
    {
        records = all;
        fields = [.. reader.Files.Where(file => file.Input == input).SelectMany(file => file.Fields).Distinct()];
        product = PlaceProducts.Catalog.Recognise(records[0].Record.Has);
        var (usualName, node) = (Among(ColumnNames.Name).FirstOrDefault(), Among(ColumnNames.Node).FirstOrDefault());
        var name = Named(options.NameField) ?? NameField(usualName);
        var weight = input != Input.Places ? null : Named(options.WeightField) ?? WeightField();
        var (zone, type) = (Among(new("zone_id")).FirstOrDefault(), Among(new("node_type")).FirstOrDefault());
        var weights = Weights(weight);
        var areas = Areas();
        var ids = new SiteIds(reader, input, records, Among);
        return ids.Give(Named(options.IdField), usualName, node, records.Select((site, index) => new Site("", site.Record.Where)
        {
            Name = site.Record.Text(name) ?? "",
            Node = site.Record.Id(node),
            Weight = weights[index],
            Area = areas[index],
            Position = site.Position,
            Swapped = site.Swapped,
            IsFacility = input == Input.Facilities,
            Zone = input == Input.Nodes ? site.Record.Id(zone) : null,
            IsCentroid = input == Input.Nodes && site.Record.Text(type)?.Equals("centroid", StringComparison.OrdinalIgnoreCase) == true,
        }).ToList());
    }

    // With polygons, --area-field names a column of theirs.
    private List<Area?> Areas()
    {
        var field = input == Input.Places && options.Areas is null ? Named(options.AreaField) : null;
        var known = new Dictionary<string, Area>();
        return records.ConvertAll(site => site.Record.Word(field) is null ? null : AreaWith(site.Record.Id(field)!));

        Area AreaWith(string id) => known.TryGetValue(id, out var area) ? area : known[id] = new(id, "");
    }

    // Map viewers keep a line's width in _weight.
    private List<string> Among(ColumnName column) => [.. column.Spellings.SelectMany(spelling =>
        fields.Where(field => !field.StartsWith('_') && TextFolding.Key(field) == TextFolding.Key(spelling))
            .Concat(records[0].Record.Has(spelling) ? [spelling] : []).Take(1)).Distinct().Where(field => !Is(PlaceRole.ClassCode, field))];

    private bool Is(PlaceRole role, string field) => product?.FieldFor(role, name => name == field) is not null;

    // The options name the places' fields. Facilities share them where they can.
    private string? Named(string? field) => field is null || input == Input.Nodes ? null
        : records.Exists(site => site.Record.Has(field)) ? field
        : input == Input.Places ? throw reader.Lacks(input, field, new("Name one of those.", "いずれかを指定してください。"))
        : null;

    private List<string> Sample(string field) =>
        [.. records.Take(RowsSampled).Select(site => site.Record.Peek(field)).OfType<string>().Where(text => !Numbers.IsBlank(text))];

    private bool HoldsNames(string field) => Sample(field) is [_, ..] values
        && 2 * values.Count(text => Numbers.Parse(text) is null) > values.Count && 2 * values.Distinct().Count() > values.Count;

    private string? NameField(string? usual)
    {
        if (input == Input.Nodes)
            return usual;

        // The name of a municipality is not that of each shelter in it.
        var known = Among(ColumnNames.Name).Concat(Among(ColumnNames.Title)).ToList();
        var coded = PlaceProducts.Catalog.NamesFor(PlaceRole.Name).Where(fields.Contains);
        var found = known.Concat(coded).FirstOrDefault(HoldsNames) ?? known.FirstOrDefault();
        if (input == Input.Places && (found is null || Sample(found).Count == 0)
            && fields.Except(Among(ColumnNames.Id)).Except(Among(ColumnNames.Node))
            .Where(field => field != options.IdField && field != options.AreaField && !field.StartsWith('_') && HoldsNames(field))
                .OrderBy(field => !NameLike().IsMatch(field)).FirstOrDefault(field => Sample(field)
                    .Any(text => text.Any(char.IsLetter) && Numbers.Degrees(text) is null)) is { } unused)
        {
            reader.Warn(new(
                $"{File}: the places have no names. If {unused} holds them, give --name-field \"{unused}\".",
                $"{File}: 地点名の列がありません。{unused} が地点名であれば --name-field \"{unused}\" を指定してください。"));
        }

        return found;
    }

    private string? WeightField()
    {
        if (Among(ColumnNames.Weight) is [var known, ..])
        {
            if (IsWeightByName(known))
                return known;
            if (records.TrueForAll(site => WeightOf(site, known) is null or 0))
            {
                reader.Warn(new(
                    $"{File}: {known} is 0 or empty for every place, so it was passed over and every place has the weight 1.",
                    $"{File}: {known} はすべて 0 か空欄のため使わず、地点の重みはすべて 1 としました。"));
                return null;
            }

            reader.Remark(new($"{File}: the places are weighted by {known}.", $"{File}: 地点の重みには {known} を使いました。"));
            return known;
        }

        var likely = PlaceProducts.PopulationFields(fields).Concat(fields.Where(field => WeightLike().IsMatch(field)))
            .Where(field => !field.StartsWith('_') && Sample(field).Exists(text => Numbers.Parse(text) is not null));
        if (likely.FirstOrDefault() is { } unused)
        {
            reader.Warn(new(
                $"{File}: every place has the weight 1, and {unused} was not used. To weight by it, give --weight-field \"{unused}\".",
                $"{File}: 地点の重みはすべて 1 で、{unused} は使っていません。重みにするには --weight-field \"{unused}\" を指定してください。"));
        }

        return null;
    }

    private static bool IsWeightByName(string field) => TextFolding.Key(field) is "weight" or "重み" or "ウェイト";

    // The statistics withhold small numbers.
    private static double? WeightOf(SiteRecord site, string? field) =>
        site.Record.Text(field) is "*" or "X" or "x" or "…" ? null : site.Record.Amount(field);

    // A blank weight is the usual one. A blank population is nobody.
    private double[] Weights(string? field)
    {
        var values = records.ConvertAll(site => WeightOf(site, field));
        var filler = field is null || IsWeightByName(field) ? 1 : 0;
        if (field is not null && values.Count(value => value is null) is > 0 and var blank)
        {
            reader.Warn(new(
                $"{File}: {field} is empty for {Numerals.Count(blank)} of the places, which have the weight {filler}.",
                $"{File}: {field} が空欄の {Numerals.Count(blank)} 地点は、重みを {filler} としました。"));
        }

        var zeros = values.Count(value => value == 0);
        if (zeros > 0 && zeros < values.Count && (2 * zeros >= values.Count || Is(PlaceRole.PopulationOrZero, field!)))
        {
            reader.Warn(new(
                $"{File}: {field} is 0 for {Numerals.Count(zeros)} of the places, so they do not count in the network's figures.",
                $"{File}: {field} が 0 の {Numerals.Count(zeros)} 地点は、ネットワーク全体の値に寄与しません。"));
        }

        return [.. values.Select(value => value ?? filler)];
    }

    [GeneratedRegex("名|name", RegexOptions.IgnoreCase)]
    private static partial Regex NameLike();

    [GeneratedRegex(@"人口|世帯|人数|住民|従業者|重み|weight|^pop|population|residents|inhabitants|households", RegexOptions.IgnoreCase)]
    private static partial Regex WeightLike();
}
