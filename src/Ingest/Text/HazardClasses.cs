using System.Globalization;
using System.Text.RegularExpressions;

namespace RoadRel.Ingest.Text;

/// <summary>The classes in which hazard maps give depths and seismic intensities as free text.</summary>
internal static partial class HazardClasses
{
    /// <summary>
    /// The metres of a class such as <c>0.3m以上 ～ 1m未満</c>, <c>1.0～2.0m</c>, <c>50cm未満</c> or <c>&gt; 5 m</c>, whose limit may be infinite.
    /// One depth with its unit is both ends. Null for any other text, and for a plain number.
    /// </summary>
    public static (double Least, double Limit)? Depth(string? text)
    {
        var plain = TextFolding.Fold(text ?? "").ToLowerInvariant().Replace("㎝", "cm", StringComparison.Ordinal);
        var match = DepthClass().Match(string.Concat(plain.Where(letter => !char.IsWhiteSpace(letter))));
        if (!match.Success || Numbers.Parse(plain) is not null)
            return null;
        var (first, second) = (Metres("first", "second"), Metres("second", "first"));
        var (below, above) = (match.Groups["below"].Success, match.Groups["above"].Success);
        return second is { } limit ? (first < limit && !below ? (first.Value, limit) : null)
            : below && above ? null
            : (below ? 0 : first!.Value, above ? double.PositiveInfinity : first!.Value);

        // A number without a unit has that of the other.
        double? Metres(string name, string other) => match.Groups[name] is { Success: true, Value: var number }
            ? double.Parse(number, CultureInfo.InvariantCulture) / ((Unit(name) ?? Unit(other)) is ['c' or 'セ', ..] ? 100 : 1)
            : null;

        string? Unit(string name) => match.Groups[name + "Unit"] is { Success: true } unit ? unit.Value : null;
    }

    /// <summary>
    /// The measured intensity in the middle of a JMA class such as <c>5弱</c>, <c>6-</c> or <c>震度6強</c>; 6.75 for 7, which has no top.
    /// Null for any other text, and for 5 and 6 alone.
    /// </summary>
    public static double? Intensity(string? text)
    {
        var match = IntensityClass().Match(TextFolding.Fold(text ?? "").Trim());
        return (match.Groups[1].Value, match.Groups["lower"].Success, match.Groups["upper"].Success) switch
        {
            ([>= '0' and <= '4' and var digit], false, false) => digit - '0',
            ([('5' or '6') and var digit], var lower, var upper) when lower || upper => digit - '0' + (lower ? -0.25 : 0.25),
            ("7", false, false) => 6.75,
            _ => null,
        };
    }

    [GeneratedRegex("""
        ^(?:(?:最大)?(?:浸水深さ?|水深):?)?\(?
        (?:(?<below>[~〜<≤≦]=?|under|below|lessthan)|(?<above>[>≥≧]=?|over|above|morethan))?
        (?<first>[0-9]+(?:\.[0-9]+)?)(?<firstUnit>c?m|メートル|センチ(?:メートル)?)?
        (?:(?:(?:以上|超え?|を超え)[-~〜–―ー、,・]?|[-~〜–―ー]|から|to)
            (?<second>[0-9]+(?:\.[0-9]+)?)(?<secondUnit>c?m|メートル|センチ(?:メートル)?)?(?:未満|以下|まで)?
          |(?<below>未満|以下|まで)|(?<above>(?:以上|超)?[-~〜+]|以上|超|ormore))?
        \)?(?:の区域|の範囲)?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex DepthClass();

    [GeneratedRegex(@"^(?:震度)?\s*([0-7])\s*(?:(?<lower>弱|[-‐–ー]|lower|weak)|(?<upper>強|\+|upper|strong)|以下)?$", RegexOptions.IgnoreCase)]
    private static partial Regex IntensityClass();
}
