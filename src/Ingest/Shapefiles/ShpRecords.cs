using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using NetTopologySuite.IO.Esri.Shp.Readers;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Storage;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RoadRel.Ingest.Shapefiles;

/// <summary>
/// The shapes of a <c>.shp</c> file (ESRI 1998). The library decodes each record, but only after it has been found through
/// the index and checked here: the library trusts every length, and does not know that editors leave gaps and move records.
/// </summary>
internal static class ShpRecords
{
    private const int HeaderBytes = 100;
    private const int FileCode = 9994;
    private const int Point = 1;
    private const int Line = 3;
    private const int Polygon = 5;
    private const int MultiPoint = 8;

    public static ShapeKind? KindOf(StoredFile shp) => TypeOf(shp) switch
    {
        Point or MultiPoint => ShapeKind.Points,
        Line => ShapeKind.Lines,
        Polygon => ShapeKind.Polygons,
        _ => null,
    };

    /// <summary>One item for each record; null for a null shape.</summary>
    public static IEnumerable<Geometry?> Read(StoredFile shp, StoredFile? shx, LayerDescription layer)
    {
        var type = TypeOf(shp);

        // The library sees a file whose one record is overwritten again and again. Rings are laid out like lines.
        var decodedAs = type is Point or MultiPoint ? type : Line;
        var record = new byte[HeaderBytes];
        WriteInt32BigEndian(record, FileCode);
        WriteInt32BigEndian(record.AsSpan(24), int.MaxValue / 2);
        WriteInt32LittleEndian(record.AsSpan(28), 1000);
        WriteInt32LittleEndian(record.AsSpan(32), decodedAs);
        using var window = new MemoryStream();
        window.Write(record);
        window.Position = 0;
        using var decoder = Shp.OpenRead(
            window,
            new ShapefileReaderOptions
            {
                Factory = LenientFactory.Instance,
                GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes
            });

        using var stream = shp.OpenSeekable();
        var (number, fileBytes) = (0, stream.Length);
        var reached = 0L;
        var isUnlisted = false;
        foreach (var offset in shx is null ? Consecutive(stream) : Indexed(shx))
        {
            number++;
            var length = ReadRecord(stream, fileBytes, offset, ref record) ?? throw Damage.At(
                layer.Where(number), "the record does not lie within the file", "レコードがファイルの範囲外です");
            var content = record.AsSpan(8, length);
            isUnlisted = offset == 0;
            reached = Math.Max(reached, offset + 8 + length);
            if (!isUnlisted && IsWiped(record.AsSpan(0, 8), content, type))
                throw Damage.At(layer.Where(number), "the record is overwritten with zeros", "レコードが 0 で埋められています");
            if (length < 4 || ReadInt32LittleEndian(content) == 0)
            {
                yield return null;
                continue;
            }

            if (Flat(ReadInt32LittleEndian(content)) != type || !IsSound(content, type))
                throw Damage.At(layer.Where(number), "the record is not a shape of the file's type", "レコードがこのファイルの型の図形ではありません");
            WriteInt32BigEndian(record, number);
            WriteInt32LittleEndian(content, decodedAs);
            window.Position = HeaderBytes;
            window.Write(record, 0, 8 + length);
            window.Position = HeaderBytes;
            yield return Decode(decoder, type, layer, number);
        }

        if (isUnlisted && Math.Max(reached, HeaderBytes) < fileBytes)
            throw Damage.In(shx!.Name, "the index ends in zeros", "インデックスの末尾が 0 で埋められています");
    }

    // A broken download leaves zeros: in place of a whole record, or of its last vertices, which then lie outside the record's own box.
    private static bool IsWiped(ReadOnlySpan<byte> header, ReadOnlySpan<byte> content, int type)
    {
        if (content.IsEmpty)
            return !header.ContainsAnyExcept((byte)0);
        if (type is not (Line or Polygon) || !IsSound(content, type) || ReadInt32LittleEndian(content[40..]) == 0)
            return false;
        var end = 44 + (4 * ReadInt32LittleEndian(content[36..])) + (16 * ReadInt32LittleEndian(content[40..]));
        var box = new Envelope(
            ReadDoubleLittleEndian(content[4..]), ReadDoubleLittleEndian(content[20..]),
            ReadDoubleLittleEndian(content[12..]), ReadDoubleLittleEndian(content[28..]));
        return !content[(end - 16)..end].ContainsAnyExcept((byte)0) && !box.Covers(0, 0);
    }

    // Types with heights and measures (11 to 28) start like the plain ones.
    private static int Flat(int type) => type is > 10 and < 30 ? type % 10 : type;

    private static int TypeOf(StoredFile shp)
    {
        var header = shp.Head(HeaderBytes);
        return header.Length == HeaderBytes && ReadInt32BigEndian(header) == FileCode
            ? Flat(ReadInt32LittleEndian(header.AsSpan(32)))
            : throw Damage.In(shp.Name, "it does not start like a shapefile", "シェープファイルのヘッダーがありません");
    }

    private static IEnumerable<long> Indexed(StoredFile shx)
    {
        using var stream = new BufferedStream(shx.Open());
        var entry = new byte[HeaderBytes];
        if (stream.ReadAtLeast(entry, HeaderBytes, false) < HeaderBytes || 2L * ReadInt32BigEndian(entry.AsSpan(24)) > shx.Length)
            throw Damage.In(shx.Name, "the index is cut short", "インデックスが途中で切れています");
        while (stream.ReadAtLeast(entry.AsSpan(0, 8), 8, false) == 8)
            yield return 2L * ReadUInt32BigEndian(entry);
    }

    private static IEnumerable<long> Consecutive(Stream stream)
    {
        var header = new byte[HeaderBytes];
        stream.ReadExactly(header);
        var end = 2L * ReadUInt32BigEndian(header.AsSpan(24));
        for (end = end > HeaderBytes ? end : stream.Length; stream.Position < end;)
            yield return stream.Position;
    }

    // Returns the length of the content, which follows 8 bytes of header in the buffer.
    private static int? ReadRecord(Stream stream, long fileBytes, long offset, ref byte[] record)
    {
        if (offset == 0)
            return 0;
        if (offset < HeaderBytes || offset + 8 > fileBytes)
            return null;
        if (stream.Position != offset)
            stream.Position = offset;
        stream.ReadExactly(record, 0, 8);
        var length = 2L * ReadUInt32BigEndian(record.AsSpan(4));
        if (length > Math.Min(fileBytes - offset - 8, Limits.FeatureBytes))
            return null;
        if (record.Length < 8 + length)
            Array.Resize(ref record, 8 + (2 * (int)length));
        stream.ReadExactly(record, 8, (int)length);
        return (int)length;
    }

    private static bool IsSound(ReadOnlySpan<byte> content, int type)
    {
        if (type == Point)
            return content.Length >= 20;
        if (type == MultiPoint)
            return content.Length >= 40 && 40 + (16L * ReadUInt32LittleEndian(content[36..])) <= content.Length;
        if (type is not (Line or Polygon) || content.Length < 44)
            return false;
        var (parts, points) = (ReadUInt32LittleEndian(content[36..]), ReadUInt32LittleEndian(content[40..]));
        if (44 + (4L * parts) + (16L * points) > content.Length)
            return false;
        for (var (part, previous) = (0, 0u); part < parts; part++)
        {
            var start = ReadUInt32LittleEndian(content[(44 + (4 * part))..]);
            if (start < previous || start > points)
                return false;
            previous = start;
        }

        return true;
    }

    private static Geometry? Decode(ShpReader decoder, int type, LayerDescription layer, int number)
    {
        try
        {
            return !decoder.Read() ? null : type == Polygon ? Assemble(decoder.Geometry) : decoder.Geometry;
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw Damage.At(layer.Where(number), "the shape cannot be decoded", "図形を読み取れません", error);
        }
    }

    // Holes run anticlockwise and may be stored in any order. One that lies in no outline is an outline drawn the wrong way.
    private static MultiPolygon Assemble(Geometry lines)
    {
        var factory = LenientFactory.Instance;
        var rings = Enumerable.Range(0, lines.NumGeometries).Select(part => factory.RingThrough(lines.GetGeometryN(part).Coordinates))
            .OfType<LinearRing>().ToLookup(ring => ring.IsCCW);
        var outlines = rings[false].OrderBy(ring => ring.EnvelopeInternal.Area).ToList();
        var holes = rings[true].ToLookup(
            hole => outlines.FindIndex(outline => outline.EnvelopeInternal.Covers(hole.EnvelopeInternal)
                && PointLocation.IsInRing(hole.Coordinate, outline.CoordinateSequence)));
        return factory.CreateMultiPolygon(
        [
            .. outlines.Select((outline, index) => factory.CreatePolygon(outline, [.. holes[index]])),
            .. holes[-1].Select(factory.CreatePolygon),
        ]);
    }
}
