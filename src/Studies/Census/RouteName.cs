using System.Globalization;
using System.Text.RegularExpressions;
using RoadRel.Ingest.Census;
using RoadRel.Ingest.Text;

namespace RoadRel.Studies.Census;

/// <summary>A route's name, reduced to what all its spellings have in common.</summary>
/// <param name="Key">The name proper, such as 福岡筑紫野 or 国道10; empty if there is only a number.</param>
/// <param name="Number">The route number, if the name has one.</param>
/// <param name="Class">What the name itself tells of the class.</param>
internal sealed partial record RouteName(string Key, int? Number = null, RouteClass Class = RouteClass.Unknown)
{
    private const string Variants = "ヶヵがガの之ッ溪龍髙﨑嵜嶋嶌澤濱濵邊邉國條舘檜槇曾藪籠惠德廣瀧櫻萬眞淵鷗驛縣";
    private const string Standard = "ケケケケノノツ渓竜高崎崎島島沢浜浜辺辺国条館桧槙曽薮篭恵徳広滝桜万真渕鴎駅県";

    public static RouteName Parse(string text)
    {
        var name = Remark().Replace(Spell(text), "");
        if (National().Match(name) is { Success: true } national)
            return new($"国道{NumberIn(national)}", NumberIn(national), RouteClass.National);
        if (Bare().Match(name) is { Success: true } bare)
            return new("", NumberIn(bare));
        var prefix = Prefectural().Match(name);
        var key = name[prefix.Length..].TrimEnd('線');
        return prefix.Success ? new(key, NumberIn(prefix), RouteClass.Prefectural) : new(key);
    }

    /// <summary>The keys of the popular names that stand in brackets, as in 一般国道１０号（椎田道路）.</summary>
    public static IEnumerable<string> Nicknames(string text) =>
        Remarks(text).Select(name => name.Key).Where(key => Nickname().IsMatch(key));

    /// <summary>What stands in brackets, which in OpenStreetMap may be the route's own name: 安江町（金沢停車場線）.</summary>
    public static IEnumerable<RouteName> Remarks(string text) => text.AsSpan().IndexOfAny('(', '（') < 0
        ? []
        : Remark().Matches(Spell(text)).Select(remark => Parse(remark.Value.Trim('(', ')'))).Where(name => name.Key.Length > 0);

    /// <summary>Dice's coefficient on pairs of neighbouring characters: 0 for nothing in common, 1 for the same.</summary>
    public static double Similarity(string first, string second)
    {
        static HashSet<(char, char)> Pairs(string key) => [.. $"^{key}".Zip($"{key}$")];

        var (left, right) = (Pairs(first), Pairs(second));
        return 2.0 * left.Count(right.Contains) / (left.Count + right.Count);
    }

    private static string Spell(string text)
    {
        var letters = TextFolding.Fold(text).ToUpperInvariant()
            .Where(letter => !char.IsWhiteSpace(letter) && letter is not ('・' or '･'))
            .Select(letter => Variants.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at ? Standard[at] : letter);
        return Interchange().Replace(Dash().Replace(string.Concat(letters), "ー"), "インター").Replace("BP", "バイパス", StringComparison.Ordinal);
    }

    private static int? NumberIn(Match match) =>
        match.Groups["number"] is { Success: true } number ? int.Parse(number.Value, CultureInfo.InvariantCulture) : null;

    [GeneratedRegex(@"\([^()]*\)+|\([^()]*(?=\()")]
    private static partial Regex Remark();

    [GeneratedRegex(@"^(?:(?:一般)?国道第?|R|(?:NATIONAL)?(?:ROUTE|HIGHWAY))(?<number>[0-9]{1,3})(?:号|$)")]
    private static partial Regex National();

    [GeneratedRegex(@"^第?(?<number>[0-9]{1,4})(?:\.0*|号線?)?$")]
    private static partial Regex Bare();

    [GeneratedRegex(@"^(?:主要地方道|(?:一般|主要|特例|東京|京都|大阪)?[都府]道|(?:北海)?道道|\w{0,3}県道)(?:第?(?<number>[0-9]{1,4})号?)?")]
    private static partial Regex Prefectural();

    [GeneratedRegex(@"^\w+(?:道路|自動車道|バイパス|トンネル|大橋)$")]
    private static partial Regex Nickname();

    // After kana, any dash stands for the long-vowel mark.
    [GeneratedRegex(@"(?<=\p{IsKatakana})[-‐―−ｰ]")]
    private static partial Regex Dash();

    [GeneratedRegex("インターチェンジ|IC")]
    private static partial Regex Interchange();
}
