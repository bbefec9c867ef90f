using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace RoadRel.Ingest.Text;

/// <summary>Text encodings by name and by inspection.</summary>
internal static class TextEncodings
{
    private const int SampleBytes = 4096;
    private static readonly DecoderFallback Mark = new DecoderReplacementFallback("\uFFFD");

    // Libraries look code pages up by themselves, so the provider is registered and not merely used.
    static TextEncodings()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Cp932 = Encoding.GetEncoding(932, EncoderFallback.ReplacementFallback, new Cp932Fallback(Mark));
    }

    /// <summary>Shift_JIS as Windows writes it, with 髙 and ①. Bytes that it lacks become U+FFFD.</summary>
    public static Encoding Cp932 { get; }

    /// <summary>The encoding, marking the bytes that it lacks with U+FFFD where most would put a question mark or a dot.</summary>
    public static Encoding Marking(Encoding encoding) => With(encoding, Mark);

    /// <summary>The encoding, throwing on the bytes that it lacks.</summary>
    public static Encoding Strict(Encoding encoding) => With(encoding, DecoderFallback.ExceptionFallback);

    /// <summary>The encoding that the user named.</summary>
    public static Encoding Named(string name) => TryNamed(name) ?? throw new InputException(
        $"--encoding: '{name}' is not a known encoding. Use a name such as utf-8, cp932, utf-16 or euc-jp.",
        $"--encoding: '{name}' という文字コードはありません。utf-8、cp932、utf-16、euc-jp などを指定してください。");

    /// <summary>An encoding by any usual spelling, those of <c>.cpg</c> files included; null if there is none.</summary>
    public static Encoding? TryNamed(string name)
    {
        var key = TextFolding.Key(name);
        var page = key.TrimStart("abcdefghijklmnopqrstuvwxyz".ToCharArray());
        try
        {
            return key switch
            {
                "utf8" or "utf8sig" or "utf8bom" => Encoding.UTF8,
                "utf16" or "utf16le" => Encoding.Unicode,
                "utf16be" => Encoding.BigEndianUnicode,
                "sjis" or "shiftjis" or "windows31j" or "mskanji" => Cp932,
                "eucjp" => Encoding.GetEncoding("euc-jp"),
                _ when page == "932" => Cp932,
                _ when page.StartsWith("8859", StringComparison.Ordinal) => Encoding.GetEncoding("iso-8859-" + page[4..]),
                _ when key[..^page.Length] is "" or "cp" or "ms" or "ansi" or "oem" or "windows"
                    && int.TryParse(page, CultureInfo.InvariantCulture, out var number) && number > 0 => Encoding.GetEncoding(number),
                _ => Encoding.GetEncoding(name.Trim()),
            };
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The name that <see cref="Named"/> takes and reports show.</summary>
    public static string NameOf(Encoding encoding) => encoding.CodePage == 932 ? "cp932" : encoding.WebName;

    /// <summary>The encoding that a byte-order mark at the start declares, if there is one.</summary>
    public static Encoding? Declared(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>
    /// The encoding of a whole text: by its byte-order mark; else UTF-16 by its zero bytes; else UTF-8 if it is valid as such; else
    /// CP932. Statistical detectors miss short Japanese text, whereas CP932 is hardly ever valid UTF-8.
    /// </summary>
    public static Encoding Detect(ReadOnlySpan<byte> bytes) =>
        Declared(bytes) ?? Wide(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : Cp932);

    /// <summary>As <see cref="Detect"/>, from the start of a text, which may end within a character.</summary>
    public static Encoding DetectStart(ReadOnlySpan<byte> bytes) => Detect(bytes[..(bytes.LastIndexOfAnyInRange((byte)0, (byte)0x3F) + 1)]);

    /// <summary>The start of a text, to look at.</summary>
    public static string DecodeStart(ReadOnlySpan<byte> bytes) => DetectStart(bytes).GetString(bytes).TrimStart('\uFEFF');

    private static Encoding With(Encoding encoding, DecoderFallback fallback)
    {
        var copy = (Encoding)encoding.Clone();
        copy.DecoderFallback = encoding.CodePage == 932 ? new Cp932Fallback(fallback) : fallback;
        return copy;
    }

    // In UTF-16 every digit, separator and line end has a zero byte, and always on the same side.
    private static Encoding? Wide(ReadOnlySpan<byte> bytes)
    {
        var (even, odd, pairs) = (0, 0, Math.Min(bytes.Length, SampleBytes) / 2);
        for (var pair = 0; pair < pairs; pair++)
        {
            even += bytes[2 * pair] == 0 ? 1 : 0;
            odd += bytes[(2 * pair) + 1] == 0 ? 1 : 0;
        }

        if (Math.Max(even, odd) * 20 <= pairs || Math.Min(even, odd) * 2 > Math.Max(even, odd))
            return null;
        return odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }
}
