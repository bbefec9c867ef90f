using System.Text;
using System.Text.Unicode;
using RoadRel.Ingest.Text;

namespace RoadRel.Ingest.Storage;

/// <summary>Decodes the names that lack a zip's UTF-8 flag. macOS writes UTF-8 there, Japanese Windows CP932 and Western CP850.</summary>
internal sealed class ZipNames : Encoding
{
    public override int GetCharCount(byte[] bytes, int index, int count) => Decoded(bytes.AsSpan(index, count)).Length;

    public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex)
    {
        var name = Decoded(bytes.AsSpan(byteIndex, byteCount));
        name.CopyTo(chars.AsSpan(charIndex));
        return name.Length;
    }

    public override int GetMaxCharCount(int byteCount) => byteCount;

    public override int GetMaxByteCount(int charCount) => UTF8.GetMaxByteCount(charCount);

    public override int GetByteCount(char[] chars, int index, int count) => UTF8.GetByteCount(chars, index, count);

    public override int GetBytes(char[] chars, int charIndex, int charCount, byte[] bytes, int byteIndex) =>
        UTF8.GetBytes(chars, charIndex, charCount, bytes, byteIndex);

    private static string Decoded(ReadOnlySpan<byte> bytes) => Utf8.IsValid(bytes) ? UTF8.GetString(bytes)
        : TextEncodings.Cp932.GetString(bytes) is var japanese && !japanese.Any(letter => letter is '\uFFFD' or '\u0080' or '\uF8F0')
        ? japanese
        : GetEncoding(850).GetString(bytes);
}
