using System.Numerics;
using System.Runtime.InteropServices;

namespace RoadRel.Ingest.Tiffs;

/// <summary>
/// Undoes the differences that TIFF stores along a row: of whole numbers (2), or of floats' bytes (3, Adobe's Technical Note 3).
/// </summary>
internal static class Predictors
{
    public static void Undo(Span<byte> row, int predictor, int bits, int bands, bool isSwapped)
    {
        var size = bits / 8;
        if (bits is not (8 or 16 or 32 or 64))
        {
            if (predictor != 1)
                throw new FormatException();
            return;
        }

        if (predictor == 3)
        {
            Gather(row, size, bands);
            return;
        }

        for (var at = 0; isSwapped && at < row.Length; at += size)
            row.Slice(at, size).Reverse();
        switch (predictor == 2 ? size : 0)
        {
            case 1: Sum(row, bands); break;
            case 2: Sum(MemoryMarshal.Cast<byte, ushort>(row), bands); break;
            case 4: Sum(MemoryMarshal.Cast<byte, uint>(row), bands); break;
            case 8: Sum(MemoryMarshal.Cast<byte, ulong>(row), bands); break;
        }
    }

    private static void Sum<T>(Span<T> values, int stride)
        where T : IBinaryInteger<T>
    {
        for (var index = stride; index < values.Length; index++)
            values[index] += values[index - stride];
    }

    // The row holds all the highest bytes, then all the next, and so on.
    private static void Gather(Span<byte> row, int size, int bands)
    {
        Sum(row, bands);
        var (planes, count) = (row.ToArray(), row.Length / size);
        for (var plane = 0; plane < size; plane++)
        {
            for (var index = 0; index < count; index++)
                row[(index * size) + size - 1 - plane] = planes[(plane * count) + index];
        }
    }
}
