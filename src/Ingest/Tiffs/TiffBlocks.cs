using System.IO.Compression;
using BitMiracle.LibTiff.Classic;
using SharpCompress.Compressors.ZStandard;

namespace RoadRel.Ingest.Tiffs;

/// <summary>
/// The tiles or strips of an image, unpacked one at a time into the machine's byte order. The library lacks ZSTD, and its
/// Deflate is not the runtime's native one, so those are unpacked here.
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

        // The library undoes LZW's predictors itself, but gives up on whole numbers of 64 bits.
        if ((compression, predictor) is (Lzw, 2))
            image.Tiff.SetField(TiffTag.PREDICTOR, Predictor.NONE);
        else if (compression is Plain or Lzw or PackBits)
            predictor = 1;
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
        var (tiff, isTiled) = (image.Tiff, image.Tiff.IsTiled());
        var bytes = block.AsSpan(0, RowBytes * (isTiled ? Rows : Math.Min(Rows, image.Rows - (index % Down * Rows))));
        var byLibrary = compression is Lzw or PackBits;
        Func<int, byte[], int, int, int> decode = isTiled ? tiff.ReadEncodedTile : tiff.ReadEncodedStrip;
        if (!byLibrary)
            Unpack(index, bytes);
        else if (decode(index, block, 0, bytes.Length) < bytes.Length)
            throw new FormatException();
        for (var row = 0; row < bytes.Length; row += RowBytes)
            Predictors.Undo(bytes.Slice(row, RowBytes), predictor, Bits, Interleaved, isSwapped: !byLibrary && tiff.IsByteSwapped());
        return bytes;
    }

    private void Unpack(int index, Span<byte> bytes)
    {
        var packed = new byte[checked((int)sizes[index])];
        image.Stream.Position = (long)offsets[index];
        image.Stream.ReadExactly(packed);
        using var stream = Unpacked(new MemoryStream(packed));
        stream.ReadExactly(bytes);
        stream.ReadByte(); // The checksum is compared at the end.
    }

    private Stream Unpacked(Stream packed) => compression switch
    {
        Plain => packed,
        Zstd => new DecompressionStream(packed),
        _ => new ZLibStream(packed, CompressionMode.Decompress),
    };
}
