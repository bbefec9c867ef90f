namespace RoadRel.Ingest.Text;

/// <summary>Finds ids as they are written, else as a spreadsheet left them, as long as that names only one.</summary>
internal sealed class IdIndex
{
    private readonly Dictionary<string, int> exact = [];
    private readonly Lazy<Dictionary<string, int?>> byKey;

    public IdIndex(IEnumerable<string> ids)
    {
        foreach (var (index, id) in ids.Index())
            exact.TryAdd(id, index);
        byKey = new(() => exact.GroupBy(entry => Ids.Key(entry.Key), entry => (int?)entry.Value)
            .ToDictionary(same => same.Key, same => same.Count() == 1 ? same.First() : null));
    }

    /// <summary>The position of the id among those given, or null.</summary>
    public int? Find(string id) => exact.TryGetValue(id, out var index) ? index : byKey.Value.GetValueOrDefault(Ids.Key(id));
}
