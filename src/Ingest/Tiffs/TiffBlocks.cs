using System.IO.Compression;
using BitMiracle.LibTiff.Classic;
using SharpCompress.Compressors.ZStandard;

namespace RoadRel.Ingest.Tiffs;

/// <summary>
/// The tiles or strips of an image, unpacked one at a time into the machine's byte order. The library lacks ZSTD, and takes
/// broken streams for whole ones, so they are unpacked here.
/// </summary>
internal sealed class TiffBlocks
{
    private const int Plain = 1, Lzw = 5, Deflate = 8, PackBits = 32773, OldDeflate = 32946, Zstd = 50000;
    private readonly TiffImage image;
    private readonly int compression;
    private readonly int predictor;
    private readonly double[] offsets;
    private readonly double[] sizes;
    private byte[]? block;

    public TiffBlocks(TiffImage image)
    {
        var isTiled = image.Tiff.IsTiled();
        (this.image, compression, predictor) = (image, image.Number(TiffTag.COMPRESSION, Plain), image.Number(TiffTag.PREDICTOR, 1));
        (offsets, sizes) = (image.Values(TiffTag.STRIPOFFSETS), image.Values(TiffTag.STRIPBYTECOUNTS));
        Columns = isTiled ? image.Number(TiffTag.TILEWIDTH, 0) : image.Columns;
        Rows = isTiled ? image.Number(TiffTag.TILELENGTH, 0)
            : image.Values(TiffTag.ROWSPERSTRIP) is [> 0 and var rows] && rows < image.Rows ? (int)rows : image.Rows;
        (Bits, Interleaved) = (image.Number(TiffTag.BITSPERSAMPLE, 1), image.Number(TiffTag.PLANARCONFIG, 1) == 1 ? image.Bands : 1);
        RowBytes = checked((int)((((long)Columns * Interleaved * Bits) + 7) / 8));
        (Across, Down) = (((image.Columns - 1) / Columns) + 1, ((image.Rows - 1) / Rows) + 1);
        if (compression is not (Plain or Lzw or Deflate or PackBits or OldDeflate or Zstd))
        {
            throw Unsupported(compression switch
            {
                2 or 3 or 4 => "CCITT",
                6 or 7 => "JPEG",
                34887 => "LERC",
                34925 => "LZMA",
                50001 => "WebP",
                _ => $"compression {compression}",
            });
        }

        if ((long)RowBytes * Rows > Limits.FeatureBytes)
            throw Unsupported($"blocks of {(long)RowBytes * Rows >> 20} MB");
        if (RowBytes <= 0 || Rows <= 0 || image.Rows <= 0
            || Math.Min(offsets.Length, sizes.Length) < (long)Across * Down * (image.Bands / Interleaved)
            || predictor is < 1 or > 3)
        {
            throw new FormatException();
        }

        // Versions of libtiff disagree on the order of these bytes.
        if (predictor == 3 && image.Tiff.IsByteSwapped())
            throw Unsupported("big-endian floats under predictor 3");

        if (compression is Plain or PackBits)
            predictor = 1;

        // A block that a sparse file leaves out has neither a place nor a size.
        if (offsets.Zip(sizes).Any(part => part.First == 0 != (part.Second == 0)))
            throw new FormatException();
        if (offsets.Zip(sizes).Any(part => part.First < 0 || part.Second < 0 || part.First + part.Second > image.File.Length))
            throw Damage.In(image.File.Name, "it is shorter than it says", "記載された長さより短いです");
    }

    public int Columns { get; }

    public int Rows { get; }

    public int Across { get; }

    public int Down { get; }

    public int Bits { get; }

    /// <summary>The bands that share a block.</summary>
    public int Interleaved { get; }

    public int RowBytes { get; }

    public InputException Unsupported(string what) => new(
        $"{image.File.Name} is a TIFF with {what}, which cannot be read here. "
            + "Save it again from QGIS as a GeoTIFF, or by `gdal_translate -ot Float32 -co COMPRESS=DEFLATE -co TILED=YES`.",
        $"{image.File.Name} の TIFF の形式（{what}）には対応していません。"
            + "QGIS で GeoTIFF に保存し直すか、`gdal_translate -ot Float32 -co COMPRESS=DEFLATE -co TILED=YES` で変換してください。");

    /// <summary>A block's bytes, valid until the next call; empty if a sparse file leaves it out.</summary>
    public ReadOnlySpan<byte> Read(int index)
    {
        if (sizes[index] == 0)
            return [];
        block ??= new byte[RowBytes * Rows];
        var bytes = block.AsSpan(0, RowBytes * (image.Tiff.IsTiled() ? Rows : Math.Min(Rows, image.Rows - (index % Down * Rows))));

        // The last strip may be as long as the others.
        if (Unpack(index, block) < bytes.Length)
            throw new FormatException();
        for (var row = 0; row < bytes.Length; row += RowBytes)
            Predictors.Undo(bytes.Slice(row, RowBytes), predictor, Bits, Interleaved, image.Tiff.IsByteSwapped());
        return bytes;
    }

    private int Unpack(int index, Span<byte> bytes)
    {
        var packed = new byte[checked((int)sizes[index])];
        image.Stream.Position = (long)offsets[index];
        image.Stream.ReadExactly(packed);
        if (compression is Lzw or PackBits)
            return compression == Lzw ? Codecs.Lzw(packed, bytes) : Codecs.PackBits(packed, bytes);
        using Stream stream = compression switch
        {
            Plain => new MemoryStream(packed),
            Zstd => new DecompressionStream(new MemoryStream(packed)),
            _ => new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress),
        };
        var count = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);

        // A checksum is compared only at the end of the stream.
        return compression == Plain || stream.ReadByte() < 0 ? count : throw new FormatException();
    }
}
