using RoadRel.Ingest.Products;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>
/// Recognises the product that roads come from, and puts its codes in OpenStreetMap's words, so that one set of rules serves all.
/// </summary>
internal sealed class RoadTranslator
{
    private readonly OddValues odd = new();
    private readonly Dictionary<(ProductField<RoadRole> Field, string Cell), DerivedTag[]> known = [];
    private IReadOnlyList<string>? columns;
    private int columnCount;
    private Product<RoadRole>? product;
    private List<ProductField<RoadRole>> fields = [];
    private bool isOverture;
    private bool showsOsmOrigin;

    /// <summary>Whose data the roads so far are, where its licence asks to be named.</summary>
    public string? Credit => isOverture ? OsmValues.OvertureCredit : HasOsmTags && showsOsmOrigin ? OsmValues.Credit : null;

    /// <summary>Whether a road so far is described in OpenStreetMap's words, which anybody's own file may borrow.</summary>
    public bool HasOsmTags { get; private set; }

    /// <summary>GMNS's groups of uses, each with the list that it stands for.</summary>
    public Dictionary<string, string> UseGroups { get; } = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<Phrase> Warnings => odd.Warnings;

    /// <param name="road">A feature or a row.</param>
    /// <param name="isNative">Whether its file is one of OpenStreetMap's own.</param>
    public RoadRecord Read(InputRecord road, bool isNative = false)
    {
        if (isNative)
        {
            HasOsmTags = true;
            showsOsmOrigin = true;
            return new(road, [], odd) { IsNative = true, IsOriginal = true, IsFromOsm = true };
        }

        Recognise(road);
        var tags = fields.Count == 0 ? [] : fields.SelectMany(field => TagsOf(field, road)).ToArray();
        var idField = road.FieldAmong(OsmValues.IdFields);
        var isOriginal = idField is not null && (idField == "other_tags" || road[idField] is not null);
        var isFromOsm = isOriginal || OsmTags.Items(OsmTags.ClassOf(road)).Any(OsmValues.Classes.Contains);
        isOverture |= ReferenceEquals(product, RoadProducts.Overture) && tags.Length > 0;
        HasOsmTags |= isFromOsm || isOverture;
        showsOsmOrigin |= isOriginal;
        return new(road, tags, odd)
        {
            IsOriginal = isOriginal,
            IsFromOsm = isFromOsm,
            HasMinorCode = fields.Exists(field => field.Role == RoadRole.MinorClass && field.Meaning(road[field.Name]) is not null),
        };
    }

    // GeoJSON has no header, so a file may show only later what it is.
    private void Recognise(InputRecord road)
    {
        if (ReferenceEquals(columns, road.Fields) && columnCount == road.Fields.Count)
            return;
        columns = road.Fields;
        columnCount = columns.Count;
        showsOsmOrigin = showsOsmOrigin || columns.Any(OsmValues.ShowsOrigin);
        product = RoadProducts.Catalog.Recognise(road.Has);
        RoadRole[] roles = [RoadRole.Uses, RoadRole.Rules, RoadRole.Tags, RoadRole.Level, RoadRole.MinorClass];
        fields = product is null ? [] : [.. roles.SelectMany(role => product.FieldsFor(role, road.Has))];
    }

    private IEnumerable<DerivedTag> TagsOf(ProductField<RoadRole> field, InputRecord road)
    {
        if (road[field.Name] is not { } cell)
            return [];
        if (field.Role == RoadRole.Rules)
            return OvertureRules.TagsOf(field.Name, cell, () => odd.Add(field.Name, road));
        if (known.TryGetValue((field, cell), out var tags))
            return tags;
        var text = field.Role switch
        {
            RoadRole.Tags => field.Meaning(cell),
            RoadRole.Level => Numbers.Parse(cell) is null ? null : $"layer={cell}",
            RoadRole.Uses => AdmitsCars(field, cell, depth: 0) is { } admits ? $"motorcar={(admits ? "yes" : "no")}" : null,
            _ => null,
        };
        var pairs = text?.Split(' ').Select(tag => tag.Split('=', 2)).Where(pair => pair.Length == 2) ?? [];
        return known[(field, cell)] = [.. pairs.Select(pair => new DerivedTag(pair[0], pair[1], field.Name))];
    }

    // Null where a use is not known, since every data set may define its own.
    private bool? AdmitsCars(ProductField<RoadRole> field, string list, int depth)
    {
        const int DeepestGroup = 4;
        var answers = OsmTags.Items(list).Select(use => field.Meaning(use) is { } meaning ? meaning == "yes"
            : depth < DeepestGroup && UseGroups.TryGetValue(use, out var members) ? AdmitsCars(field, members, depth + 1)
            : null).ToList();
        return answers.Contains(true) ? true : answers.Count == 0 || answers.Contains(null) ? null : false;
    }
}
