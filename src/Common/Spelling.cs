namespace RoadRel;

/// <summary>Finds what a mistyped name was meant to be.</summary>
internal static class Spelling
{
    /// <summary>A sentence to append that offers the nearest name, or null if none is near.</summary>
    public static Phrase? Suggest(string typed, IEnumerable<string> names)
    {
        var plain = Plain(typed);
        var nearest = names.Select(name => (Name: name, Distance: Distance(plain, Plain(name))))
            .Where(candidate =>
                candidate.Distance <= Math.Max(2, plain.Length / 3) || (plain.Length > 3 && Plain(candidate.Name).Contains(plain)))
            .OrderBy(candidate => candidate.Distance).FirstOrDefault().Name;
        return nearest is null ? null : new($" Did you mean {nearest}?", $"{nearest} の誤りではありませんか。");
    }

    private static string Plain(string name) => name.TrimStart('-').Replace('-', '_').ToLowerInvariant();

    // Levenshtein's edit distance, in O(mn).
    private static int Distance(string first, string second)
    {
        var row = Enumerable.Range(0, second.Length + 1).ToArray();
        foreach (var letter in first)
        {
            var diagonal = row[0]++;
            for (var column = 1; column < row.Length; column++)
            {
                var replaced = diagonal + (letter == second[column - 1] ? 0 : 1);
                (diagonal, row[column]) = (row[column], Math.Min(replaced, Math.Min(row[column], row[column - 1]) + 1));
            }
        }

        return row[^1];
    }
}
