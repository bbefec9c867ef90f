using System.Text.RegularExpressions;

namespace RoadRel.Ingest.Quantities;

/// <summary>The name of a column, field or band, parted from the unit that it states.</summary>
/// <param name="Name">What is left without the unit.</param>
/// <param name="Unit">Null if it states none.</param>
internal sealed partial record Heading(string Name, Unit? Unit)
{
    // At the end of a name these are often something else: depth_min, zone_d.
    private static readonly string[] Doubtful = ["min", "in", "s", "sec", "h", "d", "g", "mi", "ms", "kn", "kt", "day", "second", "dm"];

    /// <summary>Reads <c>浸水深さ(cm)</c>, <c>depth [mm]</c>, <c>speed_mph</c>, <c>DepthCm</c>, <c>延長km</c> or <c>事業費（単位：千円）</c>.</summary>
    /// <param name="text">The heading.</param>
    /// <param name="expected">What its values should measure, if that is known. A unit of another dimension is still reported.</param>
    public static Heading Parse(string text, Dimension? expected = null)
    {
        var folded = Unit.Fold(text).Trim();
        foreach (Match bracket in Brackets().Matches(folded))
        {
            var inside = bracket.Groups["inside"].Value;
            var unit = inside.Split(',', '、', ';', ':', '・').Prepend(inside)
                .Select(part => Unit.Named(Introduction().Replace(part, ""), expected)).FirstOrDefault(named => named is not null);
            if (unit is not null)
                return new(folded.Remove(bracket.Index, bracket.Length).Trim(), unit);
        }

        foreach (Match start in WordStarts().Matches(folded))
        {
            var name = folded[..start.Index].TrimEnd('_', ' ', '-', '.', ':');
            var ending = folded[start.Index..].TrimEnd('_');
            if (Unit.Named(ending, expected) is not { } unit || IsRate().IsMatch(name))
                continue;
            var isDoubtful = name.Length == 0 || !char.IsAscii(ending[0]) || Doubtful.Contains(ending, StringComparer.OrdinalIgnoreCase);
            if (!isDoubtful || unit.Dimension == expected)
                return new(name, unit);
        }

        return new(folded, null);
    }

    [GeneratedRegex(@"[(\[【〔<{](?<inside>[^)\]】〕>}]*)(?:[)\]】〕>}]|$)")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"^\s*(?:単位\s*:?|units?\s*:?|in\s+)", RegexOptions.IgnoreCase)]
    private static partial Regex Introduction();

    // 所要時間 is a time and not hours, so a Japanese word is cut only before a sum of yen.
    [GeneratedRegex("""
        ^(?=[A-Za-z])|(?<=[_ .:/-])(?=[^_ ])|(?<=[a-z])(?=[A-Z])|(?<=[^\x00-\x7F])(?=[A-Za-z]|[十百千万億兆]*円$|センチ|メートル)
        |(?<=(?i:depth|dep|speed|length|len))(?=(?i:[cmk]m|ft|mph|kmh|kph)$)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex WordStarts();

    [GeneratedRegex("(?:(?:^|[_ ])per|/)$", RegexOptions.IgnoreCase)]
    private static partial Regex IsRate();
}
