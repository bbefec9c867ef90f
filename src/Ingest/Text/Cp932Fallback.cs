using System.Text;

namespace RoadRel.Ingest.Text;

/// <summary>
/// CP932 has two codes for 398 characters, 髙 and 﨑 among them. Windows reads both and Python writes the rarer, which .NET reads
/// only by its default fallback. That one also hides every invalid code as ・, so the rest is passed on to another.
/// </summary>
internal sealed class Cp932Fallback(DecoderFallback otherwise) : DecoderFallback
{
    private static readonly Encoding Lenient = CodePagesEncodingProvider.Instance.GetEncoding(932)!;

    public override int MaxCharCount => 1;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letter(otherwise.CreateFallbackBuffer());

    private sealed class Letter(DecoderFallbackBuffer otherwise) : DecoderFallbackBuffer
    {
        private char pending;

        public override int Remaining => pending == 0 ? 0 : 1;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            if (bytesUnknown.Length == 2 && Lenient.GetString(bytesUnknown) is [not ('・' or '?') and var twin])
            {
                pending = twin;
                return true;
            }

            otherwise.Reset();
            otherwise.Fallback(bytesUnknown, index);
            pending = otherwise.GetNextChar();
            return true;
        }

        public override char GetNextChar()
        {
            (var letter, pending) = (pending, '\0');
            return letter;
        }

        public override bool MovePrevious() => false;
    }
}
