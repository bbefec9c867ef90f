using System.Globalization;
using System.Text.RegularExpressions;

namespace RoadRel.Ingest.Text;

/// <summary>The sign that starts a number's fraction.</summary>
internal enum DecimalMark
{
    Unknown,
    Point,
    Comma,
}

/// <summary>
/// Numbers as people and spreadsheets write them: full-width, with a decimal comma, in groups of three, or as a percentage.
/// </summary>
internal static partial class Numbers
{
    /// <summary>A finite number, or null if the text is none.</summary>
    /// <param name="text">The text.</param>
    /// <param name="mark">Settles what the text itself leaves open, as 1,234 and 1.234 do. A point unless told otherwise.</param>
    public static double? Parse(string? text, DecimalMark mark = DecimalMark.Unknown)
    {
        var folded = TextFolding.Fold(text ?? "").Trim();
        if (folded.EndsWith('%'))
            return Plain(WithPoint(folded[..^1].TrimEnd(), mark) + "e-2");
        return (mark != DecimalMark.Comma ? Plain(folded) : null) ?? Plain(WithPoint(folded, mark));
    }

    /// <summary>Whether the text is one of the usual ways to say that there is no value.</summary>
    public static bool IsBlank(string? text) => TextFolding.Fold(text ?? "").Trim().ToUpperInvariant()
        is "" or "-" or "--" or "―" or "‐" or "—" or "–" or "ー" or "NA" or "N/A" or "N.A." or "#N/A" or "#NA" or "<NA>"
        or "NULL" or "<NULL>" or "(NULL)" or "\\N" or "NAN" or "-NAN" or "NONE" or "NIL";

    /// <summary>The mark that a number proves: 0,95 and 1.5 do, but 12 and 1,234 do not.</summary>
    public static DecimalMark MarkOf(string text)
    {
        var folded = TextFolding.Fold(text).Trim().TrimEnd('%');
        if (folded.AsSpan().IndexOfAny('.', ',') < 0)
            return DecimalMark.Unknown;
        return (PointNumber().IsMatch(folded), CommaNumber().IsMatch(folded)) switch
        {
            (true, false) => DecimalMark.Point,
            (false, true) => DecimalMark.Comma,
            _ => DecimalMark.Unknown,
        };
    }

    private static double? Plain(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    private static string WithPoint(string text, DecimalMark mark)
    {
        var (point, comma) = (PointNumber().IsMatch(text), CommaNumber().IsMatch(text));
        if (comma && (!point || mark == DecimalMark.Comma))
            return string.Concat(text.Where(letter => letter is not ('.' or ' '))).Replace(',', '.');
        return point ? string.Concat(text.Where(letter => letter is not (',' or ' '))) : "";
    }

    [GeneratedRegex(@"^[-+]?(?:[0-9]*|[1-9][0-9]{0,2}(?:[, ][0-9]{3})+)(?:\.[0-9]*)?(?:[eE][-+]?[0-9]+)?$")]
    private static partial Regex PointNumber();

    [GeneratedRegex(@"^[-+]?(?:[0-9]*|[1-9][0-9]{0,2}(?:[. ][0-9]{3})+)(?:,[0-9]+)?(?:[eE][-+]?[0-9]+)?$")]
    private static partial Regex CommaNumber();
}
