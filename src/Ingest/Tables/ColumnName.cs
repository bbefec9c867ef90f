using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Tables;

/// <summary>The names that one column goes by, the usual one first. Case, width, spaces, underscores and hyphens do not matter.</summary>
internal sealed class ColumnName(params string[] spellings)
{
    public IReadOnlyList<string> Spellings => spellings;

    public IReadOnlyList<string> Keys { get; } = [.. spellings.Select(TextFolding.Key)];

    public bool Matches(string name) => Keys.Contains(TextFolding.Key(name));

    /// <summary>The position of the name that fits the earliest spelling, or null if none fits.</summary>
    public int? IndexIn(IEnumerable<string> names)
    {
        var keys = names.Select(TextFolding.Key).ToList();
        return Keys.Select(key => keys.IndexOf(key)).Where(index => index >= 0).Cast<int?>().FirstOrDefault();
    }

    public override string ToString() => spellings[0];
}
