using System.Buffers.Binary;

namespace RoadRel.Ingest.Tiffs;

/// <summary>
/// Checks the sizes that a TIFF's directories claim against the size of the file. The library takes whatever memory they ask for:
/// gigabytes, for one changed bit.
/// </summary>
internal sealed class TiffClaims
{
    /// <summary>The most images of one file that are looked at.</summary>
    public const int MostImages = 100;

    private const int Width = 256, Height = 257, Bands = 277, RowsPerStrip = 278, Planes = 284, TileWidth = 322, TileHeight = 323;
    private const int StripSizes = 279, TileSizes = 325, TileDepth = 32998, Depth = 32997;

    // All of Japan in cells of 5 m is a third of this, in a quarter of the blocks.
    private const long MostCells = 1_000_000_000_000, MostBlocks = 5_000_000;

    private readonly string file;
    private readonly Stream stream;
    private readonly bool isBigEndian;
    private readonly int word;

    private TiffClaims(string file, Stream stream)
    {
        this.file = file;
        this.stream = stream;
        isBigEndian = stream.ReadByte() == 'M';
        word = Read(2, 2) == 43 ? 8 : 4;
    }

    /// <exception cref="FormatException">The file is too short for what it claims to hold.</exception>
    public static void Check(string file, Stream stream)
    {
        var claims = new TiffClaims(file, stream);
        var next = claims.Read(claims.word, claims.word);
        for (var images = 0; images <= MostImages && next != 0; images++)
            next = claims.CheckDirectory(next);
        stream.Position = 0;
    }

    private static int BytesOf(long type) => type switch
    {
        3 or 8 => 2,
        4 or 9 or 11 or 13 => 4,
        5 or 10 or 12 or 16 or 17 or 18 => 8,
        _ => 1,
    };

    // Returns the place of the next directory.
    private long CheckDirectory(long start)
    {
        var (head, entryBytes, single) = (word == 8 ? 8 : 2, 4 + (2 * word), new Dictionary<long, long>());
        var entries = Fitting(Read(start, head), entryBytes);
        for (var entry = start + head; entry < start + head + (entries * entryBytes); entry += entryBytes)
        {
            var bytes = BytesOf(Read(entry + 2, 2));
            if (Fitting(Read(entry + 4, word), bytes) == 1 && bytes <= word)
                single.TryAdd(Read(entry, 2), Read(entry + 4 + word, bytes));
        }

        // Each block has an offset and a size, of at least two bytes each.
        var blocks = Pieces(Width, TileWidth) * Pieces(Height, single.ContainsKey(TileHeight) ? TileHeight : RowsPerStrip)
            * Pieces(Depth, TileDepth) * (single.GetValueOrDefault(Planes) == 2 ? single.GetValueOrDefault(Bands, 1) : 1);
        if ((double)single.GetValueOrDefault(Width) * single.GetValueOrDefault(Height) > MostCells)
            throw Limits.Exceeded(Phrase.Verbatim(file), new("the number of cells", "セルの数"), MostCells);
        if (Fitting(blocks, 4) > MostBlocks)
            throw Limits.Exceeded(Phrase.Verbatim(file), new("the number of tiles or strips", "タイルやストリップの数"), MostBlocks);
        Fitting(single.GetValueOrDefault(StripSizes, single.GetValueOrDefault(TileSizes)), 1);
        return Read(start + head + (entries * entryBytes), word);

        double Pieces(int whole, int part) =>
            single.GetValueOrDefault(part) is > 0 and var size ? Math.Ceiling((double)single.GetValueOrDefault(whole, 1) / size) : 1;
    }

    private long Fitting(double count, int bytesOfEach) =>
        count >= 0 && count * bytesOfEach <= stream.Length ? (long)count : throw new FormatException();

    private long Read(long position, int bytes)
    {
        Span<byte> number = stackalloc byte[8];
        stream.Position = Fitting(position, 1);
        stream.ReadExactly(isBigEndian ? number[^bytes..] : number[..bytes]);
        return isBigEndian ? BinaryPrimitives.ReadInt64BigEndian(number) : BinaryPrimitives.ReadInt64LittleEndian(number);
    }
}
