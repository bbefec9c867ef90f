using System.Globalization;
using System.Text.RegularExpressions;

namespace RoadRel.Ingest.Text;

/// <summary>Ids, and what spreadsheets and numeric fields do to those that look like numbers.</summary>
internal static partial class Ids
{
    /// <summary>What survives of an id in a spreadsheet: 01100, 1100, 1100.0, 1.100E+03 and １１００ all give 1100.</summary>
    public static string Key(string id)
    {
        var folded = TextFolding.Fold(id).Trim();
        if (Scientific().Match(folded) is { Success: true } number && !IsRounded(number))
            folded = Digits(number).Insert(Exponent(number) + 1, ".");
        return Whole().Match(folded) is { Success: true } whole ? whole.Groups[1].Value : folded;
    }

    /// <summary>Whether the text is a number that has lost digits, such as <c>4.03E+10</c>.</summary>
    public static bool IsRounded(string? id) =>
        Scientific().Match(TextFolding.Fold(id ?? "").Trim()) is { Success: true } number && IsRounded(number);

    /// <summary>The error for a rounded id, after words that say where it is.</summary>
    public static InputException Rounded(Phrase where, string id) => new(where + new Phrase(
        $": a spreadsheet has rounded the id to {id}, and its digits are lost. "
        + "Use the original file, or import the column into the spreadsheet as text.",
        $": 表計算ソフトが番号を {id} に丸めたため、桁が失われています。元のファイルを使うか、この列を文字列として読み込み直してください。"));

    private static bool IsRounded(Match number) => Digits(number).Length <= Exponent(number);

    private static string Digits(Match number) => number.Groups[1].Value + number.Groups[2].Value;

    private static int Exponent(Match number) => int.Parse(number.Groups[3].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^0*?([1-9][0-9]*|0)(?:[.,]0*)?$")]
    private static partial Regex Whole();

    [GeneratedRegex(@"^([1-9])(?:[.,]([0-9]*))?[Ee]\+([0-9]{1,3})$")]
    private static partial Regex Scientific();
}
