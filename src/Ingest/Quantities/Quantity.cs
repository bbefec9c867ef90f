using System.Text.RegularExpressions;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Quantities;

/// <summary>A number or a class of numbers, as a cell gives it.</summary>
/// <param name="Least">The number, or where the class begins.</param>
/// <param name="Limit">The number again, or where the class ends, which may be infinite.</param>
/// <param name="Unit">Null if the cell states none.</param>
internal readonly partial record struct Quantity(double Least, double Limit, Unit? Unit)
{
    private const int LongestText = 80;

    private static readonly string Units =
        string.Join('|', Unit.Spellings.Where(name => !char.IsDigit(name[0])).OrderByDescending(name => name.Length).Select(Regex.Escape));

    private static readonly Regex Grammar = new($$"""
        ^(?:(?:最大|想定)*(?:浸水深さ?|水深):?|約|時速|[¥￥])?\(?
        (?:(?<below>[~〜<≤≦]=?|under|below|lessthan|upto)|(?<above>[>≥≧]=?|over|above|morethan))?
        (?:(?<first>-?[0-9.][0-9.,]*(?<![,]))(?<firstUnit>{{Units}}))*?(?<first>-?[0-9.][0-9.,]*(?<![,]))(?<firstUnit>{{Units}}|)
        (?:(?:(?:以上|超え?|を超え)[-~〜–―ー、,・]?|[-~〜–―ー]|から|to)
            (?<second>[0-9.][0-9.,]*)(?<secondUnit>{{Units}}|)(?:未満|以下|まで)?
          |(?<below>未満|以下|まで|orless)|(?<above>(?:以上|超)?[-~〜+]|以上|超|ormore))?
        \)?(?:の区域|の範囲)?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant);

    public bool IsClass => Limit > Least;

    /// <summary>
    /// Reads a number; a number with its unit, such as <c>30 mph</c>, <c>1時間30分</c> or <c>1億2000万円</c>; or a class, such as
    /// <c>0.3m以上 ～ 1m未満</c>, <c>&gt; 5 m</c> or <c>震度6強</c>. Null for any other text.
    /// </summary>
    /// <param name="text">The cell.</param>
    /// <param name="expected">What it should measure, if that is known. A unit of another dimension is still reported.</param>
    /// <param name="mark">The decimal mark of its column.</param>
    public static Quantity? Parse(string? text, Dimension? expected = null, DecimalMark mark = DecimalMark.Unknown)
    {
        if (Numbers.Parse(text, mark) is { } number)
            return new(number, number, null);
        if (text is null || text.Length > LongestText)
            return null;
        if (expected is null or Dimension.JmaIntensity && JmaClass(text) is { } intensity)
            return intensity;
        var match = Grammar.Match(string.Concat(Unit.Fold(text).ToLowerInvariant().Where(letter => !char.IsWhiteSpace(letter))));
        if (!match.Success)
            return JmaClass(text);
        if (Sum(match, "first", expected, mark) is not { } first)
            return null;
        var below = match.Groups["below"].Success;
        var above = match.Groups["above"].Success;
        if (match.Groups["second"].Success)
            return !below && Sum(match, "second", expected, mark) is { } second ? Between(first, second) : null;
        if (below && above)
            return null;
        return new(below ? 0 : first.Least, above ? double.PositiveInfinity : first.Least, first.Unit);
    }

    /// <summary>
    /// The measured intensities of a JMA class such as <c>4</c>, <c>5弱</c>, <c>6-</c> or <c>震度7</c>. Class 7 has no top, and is given
    /// the width of those before it. Null for any other text, and for 5 and 6 alone.
    /// </summary>
    public static Quantity? JmaClass(string? text)
    {
        var match = IntensityClass().Match(TextFolding.Fold(text ?? "").Trim());
        if (!match.Success)
            return null;
        var degree = match.Groups["degree"].Value[0] - '0';
        var isLower = match.Groups["lower"].Success;
        var isUpper = match.Groups["upper"].Success;
        if ((degree is 5 or 6) != (isLower || isUpper))
            return null;
        return new(isUpper ? degree : degree - 0.5, isLower || degree == 7 ? degree : degree + 0.5, Unit.JmaIntensity);
    }

    /// <summary>
    /// The same in another unit; null if that is of another dimension. Without a unit of its own it is taken to be in that one.
    /// </summary>
    public Quantity? In(Unit wanted)
    {
        var own = Unit ?? wanted;
        return own.Dimension == wanted.Dimension ? new(own.Convert(Least, wanted), own.Convert(Limit, wanted), wanted) : null;
    }

    // An end without a unit has that of the other.
    private static Quantity? Between(Quantity first, Quantity second)
    {
        var unit = second.Unit ?? first.Unit;
        var least = unit is null ? first.Least : first.In(unit)?.Least;
        return least < second.Least ? new(least.Value, second.Least, unit) : null;
    }

    // The terms of 1時間30分 add up, in the unit of the last.
    private static Quantity? Sum(Match match, string group, Dimension? expected, DecimalMark mark)
    {
        Quantity? sum = null;
        foreach (var (digits, name) in match.Groups[group].Captures.Zip(match.Groups[group + "Unit"].Captures))
        {
            var unit = Unit.Named(name.Value, sum?.Unit?.Dimension ?? expected);
            var before = sum is null ? 0 : unit?.Size < sum.Value.Unit?.Size ? sum.Value.In(unit)?.Least : null;
            if (before + Numbers.Parse(digits.Value, mark) is not { } total)
                return null;
            sum = new(total, total, unit);
        }

        return sum;
    }

    [GeneratedRegex(
        @"^(?:震度)?\s*(?<degree>[0-7])\s*(?:(?<lower>弱|[-‐–ー]|lower|weak)|(?<upper>強|\+|upper|strong)|以下)?$", RegexOptions.IgnoreCase)]
    private static partial Regex IntensityClass();
}
