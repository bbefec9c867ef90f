using System.Text;

namespace RoadRel.Ingest.Text;

/// <summary>Removes differences of character width. Unicode normalisation would need ICU, which RoadRel runs without.</summary>
internal static class TextFolding
{
    // The full-width forms of U+FF61 to U+FF9F, in order.
    private const string Kana = "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜";
    private const string Voiceable = "カキクケコサシスセソタチツテトハヒフヘホ";
    private const string Plosive = "ハヒフヘホ";

    /// <summary>Full-width letters, digits, signs and spaces as ASCII, and half-width kana as full-width.</summary>
    public static string Fold(string text)
    {
        if (Ascii.IsValid(text))
            return text;
        var folded = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            var last = folded.Length > 0 ? folded[^1] : ' ';
            if (letter == 'ﾞ' && Voiceable.Contains(last, StringComparison.Ordinal))
                folded[^1] = (char)(last + 1);
            else if (letter == 'ﾟ' && Plosive.Contains(last, StringComparison.Ordinal))
                folded[^1] = (char)(last + 2);
            else if (letter == '㎞')
                folded.Append("km");
            else
                folded.Append(Fold(letter));
        }

        return folded.ToString();
    }

    /// <summary>What the spellings of a name have in common: folded, in lower case, without spaces, underscores and hyphens.</summary>
    public static string Key(string name) =>
        string.Concat(Fold(name).Where(letter => !char.IsWhiteSpace(letter) && letter is not ('_' or '-' or '\uFEFF'))).ToLowerInvariant();

    private static char Fold(char letter) => letter switch
    {
        >= '！' and <= '～' => (char)(letter - '！' + '!'),
        >= '｡' and <= 'ﾟ' => Kana[letter - '｡'],
        '\u3000' or '\u00A0' or '\u202F' => ' ',
        '−' => '-',
        _ => letter,
    };
}
