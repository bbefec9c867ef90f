using RoadRel.Ingest.Tables;
using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Roads;

/// <summary>Counts the values of tags that could not be read, for one warning about each tag.</summary>
internal sealed class OddValues
{
    private readonly SortedDictionary<string, (string Text, Phrase Where, int Count)> byTag = new(StringComparer.Ordinal);

    public IEnumerable<Phrase> Warnings => byTag.Select(tag => new Phrase(
        $"{tag.Value.Where.English}: {tag.Key} is '{tag.Value.Text}', which cannot be read and was taken as not given. "
            + $"Roads with such a value: {Numerals.Count(tag.Value.Count)}.",
        $"{tag.Value.Where.Japanese}: {tag.Key} の '{tag.Value.Text}' は読み取れないため、値なしとして扱いました。"
            + $"このような道路は {Numerals.Count(tag.Value.Count)} 本あります。"));

    public void Add(string tag, InputRecord road) => byTag[tag] = byTag.TryGetValue(tag, out var first)
        ? first with { Count = first.Count + 1 }
        : (TableRow.Excerpt(road[tag] ?? ""), road.Where, 1);
}
