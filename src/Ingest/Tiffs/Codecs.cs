namespace RoadRel.Ingest.Tiffs;

/// <summary>
/// Unpacks LZW and PackBits (TIFF 6.0, sections 13 and 9). Neither has a checksum, so a stream must end where its block is full.
/// Each method returns the number of bytes that it wrote, and throws a <see cref="FormatException"/> for a broken stream.
/// </summary>
internal static class Codecs
{
    private const int Clear = 256, End = 257, FirstFree = 258, Narrowest = 9, Widest = 12;

    public static int Lzw(ReadOnlySpan<byte> packed, Span<byte> block)
    {
        // By code: where in the block its string was written before, and its length.
        var starts = new int[1 << Widest];
        var lengths = new int[1 << Widest];
        var free = FirstFree;
        var width = Narrowest;
        var written = 0;
        var lastLength = 0;
        for (var bit = 0L; bit + width <= packed.Length * 8L;)
        {
            var code = CodeAt(packed, bit, width);

            // Some writers do not widen the codes for the last one.
            if (code == End || (written == block.Length && code >> 1 == End))
                return written;
            bit += width;
            if (code == Clear)
            {
                free = FirstFree;
                width = Narrowest;
                lastLength = 0;
                continue;
            }

            if (lastLength > 0 && free < starts.Length)
            {
                starts[free] = written - lastLength;
                lengths[free++] = lastLength + 1;
                if (free == (1 << width) - 1 && width < Widest)
                    width++;
            }

            lastLength = code < Clear ? 1 : lengths[code];
            if (code >= free || lastLength > block.Length - written)
                throw new FormatException();

            // Byte by byte, since a string may end with its own first byte.
            for (var index = 0; index < lastLength; index++)
                block[written++] = code < Clear ? (byte)code : block[starts[code] + index];
        }

        // Some writers leave the last code out. But where zeros stand in its place, they may have replaced data as well.
        return packed is [.., 0, 0] ? throw new FormatException() : written;
    }

    public static int PackBits(ReadOnlySpan<byte> packed, Span<byte> block)
    {
        var written = 0;

        // One last byte is padding.
        while (packed.Length > 1)
        {
            var header = (sbyte)packed[0];
            var taken = header == -128 ? 0 : header < 0 ? 1 : header + 1;
            var count = header == -128 ? 0 : Math.Abs(header) + 1;
            if (taken >= packed.Length || count > block.Length - written)
                throw new FormatException();
            if (header < 0)
                block.Slice(written, count).Fill(packed[1]);
            else
                packed.Slice(1, count).CopyTo(block[written..]);
            written += count;
            packed = packed[(1 + taken)..];
        }

        return written;
    }

    private static int CodeAt(ReadOnlySpan<byte> packed, long bit, int width)
    {
        var at = (int)(bit >> 3);
        var window = (packed[at] << 16) | (packed[at + 1] << 8) | (at + 2 < packed.Length ? packed[at + 2] : 0);
        return (window >> (24 - width - (int)(bit & 7))) & ((1 << width) - 1);
    }
}
