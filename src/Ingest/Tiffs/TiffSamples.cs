using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;

namespace RoadRel.Ingest.Tiffs;

/// <summary>
/// The numbers that an image stores in given cells. Each block that holds any of them is unpacked once, and none is kept.
/// </summary>
internal sealed class TiffSamples
{
    private const int Unsigned = 1, Signed = 2, Real = 3, Untyped = 4;
    private readonly TiffBlocks blocks;
    private readonly int columns;
    private readonly int format;

    public TiffSamples(TiffImage image)
    {
        (blocks, columns, format) = (new(image), image.Columns, image.Number(TiffTag.SAMPLEFORMAT, Unsigned));
        format = format == Untyped ? Unsigned : format;
        if ((format, blocks.Bits) is not ((Unsigned, < 16) or (Unsigned or Signed, 8) or (Unsigned or Signed or Real, 16 or 32 or 64)))
            throw blocks.Unsupported(format > Real ? "complex numbers" : $"{blocks.Bits}-bit numbers");
        if (image.Number(TiffTag.PHOTOMETRIC, 1) == (int)Photometric.YCBCR || image.Number(TiffTag.FILLORDER, 1) != 1)
            throw blocks.Unsupported("YCbCr colours or reversed bits");
    }

    public bool IsSingle => (format, blocks.Bits) is (Real, 32);

    /// <param name="band">From 0.</param>
    /// <param name="cells">Numbered row by row. A negative one gives NaN.</param>
    /// <param name="absent">The number of a block that a sparse file leaves out.</param>
    /// <param name="cancellation">Heeded between blocks.</param>
    public double[] Read(int band, IReadOnlyList<long> cells, double absent, CancellationToken cancellation)
    {
        var (values, order) = (new double[cells.Count], Enumerable.Range(0, cells.Count).ToArray());
        var plane = blocks.Interleaved == 1 ? band : 0;
        var homes = Array.ConvertAll(order, index => cells[index] < 0 ? -1
            : (int)((((plane * blocks.Down) + (cells[index] / columns / blocks.Rows)) * blocks.Across)
                + (cells[index] % columns / blocks.Columns)));
        Array.Sort(homes, order);
        ReadOnlySpan<byte> block = [];
        for (var rank = 0; rank < order.Length; rank++)
        {
            if (homes[rank] >= 0 && (rank == 0 || homes[rank] != homes[rank - 1]))
            {
                cancellation.ThrowIfCancellationRequested();
                block = blocks.Read(homes[rank]);
            }

            var (row, column) = Math.DivRem(cells[order[rank]], columns);
            values[order[rank]] = homes[rank] < 0 ? double.NaN : block.IsEmpty ? absent : Sample(
                block[((int)(row % blocks.Rows) * blocks.RowBytes)..], (column % blocks.Columns * blocks.Interleaved) + band - plane);
        }

        return values;
    }

    private double Sample(ReadOnlySpan<byte> row, long index)
    {
        var at = row[(int)(index * blocks.Bits / 8)..];
        return (format, blocks.Bits) switch
        {
            (Real, 16) => (double)MemoryMarshal.Read<Half>(at),
            (Real, 32) => MemoryMarshal.Read<float>(at),
            (Real, _) => MemoryMarshal.Read<double>(at),
            (Signed, 8) => (sbyte)at[0],
            (Signed, 16) => MemoryMarshal.Read<short>(at),
            (Signed, 32) => MemoryMarshal.Read<int>(at),
            (Signed, _) => MemoryMarshal.Read<long>(at),
            (_, 16) => MemoryMarshal.Read<ushort>(at),
            (_, 32) => MemoryMarshal.Read<uint>(at),
            (_, 64) => MemoryMarshal.Read<ulong>(at),
            _ => Packed(at, (int)(index * blocks.Bits % 8)),
        };
    }

    private int Packed(ReadOnlySpan<byte> at, int skipped)
    {
        var value = 0;
        for (var bit = skipped; bit < skipped + blocks.Bits; bit++)
            value = (value << 1) | ((at[bit / 8] >> (7 - (bit % 8))) & 1);
        return value;
    }
}
