using System.IO.Compression;
using System.Text;
using RoadRel.Ingest.Storage;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RoadRel.Ingest.OpenStreetMap;

/// <summary>The PBF encoding: a row of compressed blocks. A second pass unpacks only those that hold what it wants.</summary>
internal sealed class PbfFile(StoredFile file, CancellationToken cancellation) : OsmFile(file, cancellation)
{
    // The format's own limits.
    private const int MostHeaderBytes = 64 << 10;
    private const int MostBlockBytes = 32 << 20;
    private readonly HashSet<long> withoutNodes = [];
    private byte[] packed = [];
    private byte[] unpacked = [];

    public override bool IsQuick => true;

    public override void Scan(OsmContent content)
    {
        using var stream = Stored.OpenSeekable();
        var (block, start, length) = (new PbfBlock(content), 0L, stream.Length);
        try
        {
            do
            {
                Cancellation.ThrowIfCancellationRequested();
                var (type, size) = BlockHeader(stream);
                if (start == 0 && type != "OSMHeader")
                    throw new FormatException();
                if (size > length - stream.Position)
                    throw new EndOfStreamException();
                if (type == "OSMHeader")
                    CheckFeatures(Unpacked(stream, size, out _));
                else if (!content.WantsWays && withoutNodes.Contains(start))
                    stream.Position += size;
                else if (!block.Read(Unpacked(stream, size, out var wasChecked), wasChecked))
                    withoutNodes.Add(start);
            }
            while ((start = stream.Position) < length);
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw start == 0
                ? Damage.In(Stored.Name, "it does not start like an OpenStreetMap PBF", "OpenStreetMap の PBF のヘッダーがありません", error)
                : error is EndOfStreamException ? Damage.In(Stored.Name, "it ends within a block", "ブロックの途中で終わっています", error)
                : Damage.In(Stored.Name, $"the block at byte {start} cannot be decoded", $"{start} バイト目からのブロックを読み取れません", error);
        }
    }

    private static Span<byte> Room(ref byte[] buffer, long size, int most) => size < 0 || size > most
        ? throw new FormatException()
        : (buffer.Length < size ? buffer = new byte[Math.Min(2 * size, most)] : buffer).AsSpan(0, (int)size);

    private Span<byte> Take(Stream stream, long size, int most)
    {
        var bytes = Room(ref packed, size, most);
        stream.ReadExactly(bytes);
        return bytes;
    }

    private (string Type, long Size) BlockHeader(Stream stream)
    {
        var (type, size) = ("", -1L);
        for (var header = new Protobuf(Take(stream, ReadInt32BigEndian(Take(stream, 4, 4)), MostHeaderBytes)); header.Next();)
            (type, size) = (header.Field == 1 ? Encoding.UTF8.GetString(header.Content) : type, header.Field == 3 ? header.Value : size);

        // Headers have no checksum, and a damaged name must not pass for a kind of block that may be skipped.
        return size >= 0 && type is "OSMHeader" or "OSMData" ? (type, size) : throw new FormatException();
    }

    private ArraySegment<byte> Unpacked(Stream stream, long size, out bool wasChecked)
    {
        var (stated, method, data) = (-1L, 0, ArraySegment<byte>.Empty);
        for (var blob = new Protobuf(Take(stream, size, MostBlockBytes)); blob.Next();)
        {
            if (blob.Field == 2)
                stated = blob.Value;
            else
                (method, data) = (blob.Field, new(packed, blob.Start, blob.Content.Length));
        }

        wasChecked = method == 3;
        if (method != 3)
        {
            return method == 1
                ? data
                : throw Unsupported(method switch { 4 => "LZMA", 6 => "LZ4", 7 => "ZSTD", _ => throw new FormatException() });
        }

        using var zlib = new ZLibStream(new MemoryStream(packed, data.Offset, data.Count), CompressionMode.Decompress);
        zlib.ReadExactly(Room(ref unpacked, stated, MostBlockBytes));
        return zlib.ReadByte() < 0 ? new(unpacked, 0, (int)stated) : throw new FormatException();
    }

    private void CheckFeatures(ReadOnlySpan<byte> block)
    {
        for (var header = new Protobuf(block); header.Next();)
        {
            if (header.Field == 4 && Encoding.UTF8.GetString(header.Content) is not ("OsmSchema-V0.6" or "DenseNodes" or "LocationsOnWays")
                and var required)
            {
                throw required == "HistoricalInformation" ? History() : Unsupported(required[..Math.Min(required.Length, 60)]);
            }
        }
    }

    private InputException Unsupported(string what) => new(
        $"{Stored.Name} needs \"{what}\", which cannot be read here. Write it anew with `osmium cat`, or download an ordinary extract.",
        $"{Stored.Name} が使う「{what}」には対応していません。`osmium cat` で書き直すか、通常の抽出データをダウンロードしてください。");
}
