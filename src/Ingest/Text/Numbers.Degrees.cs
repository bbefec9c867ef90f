using System.Globalization;
using System.Text.RegularExpressions;

namespace RoadRel.Ingest.Text;

internal static partial class Numbers
{
    /// <summary>
    /// An angle such as <c>33°30′36″N</c>, <c>北緯33度30分36秒</c>, <c>33:30:36.5</c> or <c>33°30.6'</c>, negative to the south and west.
    /// Null for any other text, and for a plain number, which <see cref="Parse"/> reads.
    /// </summary>
    public static double? Degrees(string? text)
    {
        var folded = TextFolding.Fold(text ?? "").Trim();
        if (Parse(folded) is not null)
            return null;

        // Surveyors put the fraction after the sign of the seconds: 36″5 or 36秒.5.
        var match = Angle().Match(LateFraction().Replace(folded, ".$2$1"));
        var parts = match.Groups["part"].Captures
            .Select(part => double.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture)).ToList();
        var sides = match.Groups["side"].Captures;
        if (!match.Success || sides.Count > 1 || parts.Skip(1).Any(part => part > 60) || !parts.SkipLast(1).All(double.IsInteger))
            return null;
        var degrees = parts.Select((part, index) => part / Math.Pow(60, index)).Sum();
        return degrees > 180 ? null : sides is [{ Value: ['-' or 'S' or 's' or 'W' or 'w' or '南' or '西', ..] }] ? -degrees : degrees;
    }

    [GeneratedRegex("""(["″”秒])\.?([0-9]+)""")]
    private static partial Regex LateFraction();

    // A small s straight after seconds that follow an m is their unit, not the south.
    [GeneratedRegex("""
        ^(?<side>[-+NSEWnsew]|[北南]緯|[東西]経)?\s*
        (?<part>[0-9]{1,3}(?:[.,][0-9]+)?)
        (?:(?:\s*(?:[°º˚゜度d:-]|deg)\s*|\s+)
          (?:(?<part>[0-9]{1,2}(?:[.,][0-9]+)?)
            (?:(?:\s*(?:['′’‘´分:-]|(?<lettered>m))\s*|\s+)
              (?:(?<part>[0-9]{1,2}(?:[.,][0-9]+)?)\s*(?:["″”“〃秒]|['′’´]{2}|(?(lettered)s))?)?
            )?
          )?
        )?
        \s*(?<side>[NSEWnsew])?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Angle();
}
