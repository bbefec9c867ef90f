using System.Text;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Features;

/// <summary>
/// Settles the encoding of a layer, which is too large to decode twice, from samples of its text. What a file or the user
/// says is believed only if the bytes bear it out: <c>.cpg</c> files are often wrong, and one <c>--encoding</c> serves all files.
/// </summary>
internal static class LayerEncoding
{
    private const int SampleBytes = 1 << 16;

    // Other encodings do not form this many bytes of valid UTF-8 by chance.
    private const int ConvincingBytes = 12;

    /// <param name="texts">Strings as stored, each perhaps cut in the middle of its last character. Only the first are read.</param>
    /// <param name="stated">The name that the file gives.</param>
    /// <param name="given">The name that the user gives.</param>
    /// <param name="layer">Takes the name of the choice and any warning.</param>
    public static Encoding Choose(IEnumerable<byte[]> texts, string? stated, string? given, LayerDescription layer)
    {
        var byUser = given is null ? null : TextEncodings.Named(given);
        var byFile = stated is null ? null : TextEncodings.TryNamed(stated);
        var bytes = 0;
        var samples = texts.Where(text => !Ascii.IsValid(text))
            .TakeWhile(text => (bytes += text.Length) - text.Length < SampleBytes).ToList();
        var chosen = samples.Count == 0 ? Encoding.UTF8 : Likeliest(samples, byFile, byUser, layer);
        layer.Encoding = NameOf(chosen);
        if (samples.Count > 0 && byFile is not null && byFile.CodePage != chosen.CodePage && byUser?.CodePage != chosen.CodePage)
        {
            layer.Warn(
                $"the file gives its encoding as {NameOf(byFile)}, but its text is {layer.Encoding} and was read so.",
                $"文字コードは {NameOf(byFile)} と記載されていますが、内容は {layer.Encoding} なのでそのように読みました。");
        }

        return TextEncodings.Marking(chosen);
    }

    /// <summary>Passes text on, with a warning if some of it was lost in decoding.</summary>
    public static string Noted(string text, LayerDescription layer)
    {
        if (text.Contains('\uFFFD', StringComparison.Ordinal))
        {
            layer.Warn(
                $"some text is not valid {layer.Encoding}. If names look garbled, give --encoding.",
                $"{layer.Encoding} として読めない文字があります。名称が文字化けする場合は --encoding を指定してください。");
        }

        return text;
    }

    private static Encoding Likeliest(List<byte[]> samples, Encoding? byFile, Encoding? byUser, LayerDescription layer)
    {
        var isUtf8 = Decoded(samples, Encoding.UTF8) is { } unicode && !Ascii.IsValid(unicode);
        if (isUtf8 && samples.Sum(sample => sample.Count(value => value > 0x7F)) >= ConvincingBytes)
            return Encoding.UTF8;
        if (byUser is not null && Decoded(samples, byUser) is not null)
            return byUser;

        // Programs label any bytes as Western by default, so that label counts for less than text that reads as Japanese.
        if (byFile is { CodePage: not (1252 or 28591 or 437 or 850) } && Decoded(samples, byFile) is not null)
            return byFile;
        if (isUtf8)
            return Encoding.UTF8;
        var japanese = Decoded(samples, TextEncodings.Cp932) is { } text && !IsMostly(text, TouchesLetter) ? text : null;

        // EUC-JP read as CP932 is mostly half-width kana, but hardly ever nothing else.
        if (japanese is not null
            && (!IsMostly(japanese, (text, at) => IsHalfWidthKana(text[at]))
                || japanese.All(letter => char.IsAscii(letter) || IsHalfWidthKana(letter))))
        {
            return TextEncodings.Cp932;
        }

        if (byFile is { IsSingleByte: true } && japanese is null)
            return byFile;
        var unix = TextEncodings.Named("euc-jp");
        var guess = Decoded(samples, unix) is { } euc && !IsMostly(euc, TouchesLetter) ? unix
            : japanese is not null ? TextEncodings.Cp932
            : TextEncodings.Named("1252");
        layer.Warn(
            $"the encoding is uncertain and was taken as {NameOf(guess)}. If names look garbled, give --encoding.",
            $"文字コードを特定できないため {NameOf(guess)} として読みました。名称が文字化けする場合は --encoding を指定してください。");
        return guess;
    }

    // The samples on one line each, or null if more than one in fifty is invalid: a stray byte must not garble a whole file.
    private static string? Decoded(List<byte[]> samples, Encoding encoding)
    {
        var (decoder, text, invalid) = (TextEncodings.Marking(encoding).GetDecoder(), new StringBuilder(), 0);
        foreach (var sample in samples)
        {
            decoder.Reset();
            var letters = new char[encoding.GetMaxCharCount(sample.Length)];
            var line = letters.AsSpan(0, decoder.GetChars(sample, letters, flush: false));
            if (line.Contains('\uFFFD') && ++invalid > samples.Count / 50)
                return null;
            text.Append('\n').Append(line);
        }

        return text.Append('\n').ToString();
    }

    // An accented Western letter and its neighbour often pass for a kanji, but one in the middle of a word.
    private static bool TouchesLetter(string text, int at) => char.IsAsciiLetterLower(text[at - 1]) || char.IsAsciiLetterLower(text[at + 1])
        || (char.IsAsciiLetter(text[at - 1]) && char.IsAscii(text[at + 1]))
        || (char.IsAscii(text[at - 1]) && char.IsAsciiLetter(text[at + 1]));

    private static bool IsHalfWidthKana(char letter) => letter is >= '\uFF61' and <= '\uFF9F';

    private static bool IsMostly(string text, Func<string, int, bool> holds) =>
        Enumerable.Range(0, text.Length).Where(at => !char.IsAscii(text[at])).Sum(at => holds(text, at) ? 1 : -1) >= 0;

    private static string NameOf(Encoding encoding) => TextEncodings.NameOf(encoding);
}
