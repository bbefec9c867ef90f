using RoadRel.Ingest.Products;
using RoadRel.Ingest.Text;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>One of OpenStreetMap's tags that a product's own field stands for.</summary>
internal sealed record DerivedTag(string Key, string Value, string Field);

/// <summary>A road's attributes, together with the tags of OpenStreetMap that its product's codes stand for.</summary>
internal sealed class RoadRecord(InputRecord stored, IReadOnlyList<DerivedTag> tags, OddValues odd) : InputRecord
{
    /// <summary>Whether it comes straight from a file of OpenStreetMap, where every field is a tag.</summary>
    public bool IsNative { get; init; }

    /// <summary>Whether it came out of OpenStreetMap with its id, and so with its topology.</summary>
    public bool IsOriginal { get; init; }

    /// <summary>Whether its tags are OpenStreetMap's, with or without an id.</summary>
    public bool IsFromOsm { get; init; }

    /// <summary>Whether its product puts it among the minor roads by a class of its own.</summary>
    public bool HasMinorCode { get; init; }

    public override Phrase Where => stored.Where;

    public override IReadOnlyList<string> Fields => stored.Fields;

    public override string? this[string field] => Derived(field)?.Value ?? stored[field];

    public override string? Peek(string field) => Derived(field)?.Value ?? stored.Peek(field);

    public override bool Has(string field) => Derived(field) is not null || stored.Has(field);

    /// <summary>The field of the file that a tag came from; null if it is not derived.</summary>
    public string? SourceOf(string tag) => Derived(tag)?.Field;

    public override double? Number(string? field)
    {
        if (field is not null && Derived(field) is { } tag)
            return Numbers.Parse(tag.Value);
        var text = field is not null && IsFreeText(field) ? stored[field] : null;
        var isOdd = text is not null && !Numbers.IsBlank(text) && Numbers.Parse(text) is null;
        return isOdd && PassesOver(field!) ? null : stored.Number(field);
    }

    public override double? Amount(string? field)
    {
        var value = Number(field);
        return value is null || (value < 0 && PassesOver(field!)) ? null : base.Amount(field);
    }

    /// <summary>
    /// Notes a value that cannot be read, if the field is a tag: nobody can mend one in a prefecture's download. False for any other field.
    /// </summary>
    public bool PassesOver(string field)
    {
        if (IsFreeText(field))
            odd.Add(field, this);
        return IsFreeText(field);
    }

    /// <summary>Whether a field is a tag, in which mappers may write anything.</summary>
    public bool IsFreeText(string field) => IsNative || (IsFromOsm && OsmValues.FreeTextTags.Contains(field));

    private DerivedTag? Derived(string key)
    {
        for (var index = 0; index < tags.Count; index++)
        {
            if (tags[index].Key == key)
                return tags[index];
        }

        return null;
    }
}
