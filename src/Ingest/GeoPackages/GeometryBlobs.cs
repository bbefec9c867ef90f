using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RoadRel.Ingest.Features;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RoadRel.Ingest.GeoPackages;

/// <summary>Decodes a GeoPackage's geometries. Each is measured first, since the library would overflow the stack on a deep one.</summary>
internal sealed class GeometryBlobs(LayerDescription layer)
{
    private const int EmptyFlag = 0x10;
    private static readonly int[] EnvelopeBytes = [0, 32, 48, 48, 64];
    private readonly GeoPackageGeoReader reader = new() { HandleOrdinates = Ordinates.XY, RepairRings = true };

    public Geometry? Decode(byte[] blob, int number)
    {
        try
        {
            if (blob is not [(byte)'G', (byte)'P', _, var flags, ..])
                throw new FormatException();
            if ((flags & EmptyFlag) != 0)
                return null;
            After(blob.AsSpan(8 + EnvelopeBytes[(flags >> 1) & 7]), 0, number);
            return reader.Read(blob);
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw Damage.At(layer.Where(number), "the shape cannot be decoded", "図形を読み取れません", error);
        }
    }

    private static int Count(ref ReadOnlySpan<byte> wkb, bool littleEndian)
    {
        var count = littleEndian ? ReadUInt32LittleEndian(wkb) : ReadUInt32BigEndian(wkb);
        wkb = wkb[4..];
        return checked((int)count);
    }

    // The bytes after one geometry in ISO well-known binary. A count beyond the end throws.
    private ReadOnlySpan<byte> After(ReadOnlySpan<byte> wkb, int depth, int number)
    {
        if (depth > Limits.Nesting)
            throw Limits.Exceeded(layer.Where(number), new("the nesting of the geometry", "ジオメトリの入れ子"), Limits.Nesting);
        var littleEndian = wkb[0] == 1;
        wkb = wkb[1..];
        var (extras, type) = Math.DivRem(Count(ref wkb, littleEndian), 1000);
        var vertexBytes = extras switch { 0 => 16, 1 or 2 => 24, 3 => 32, _ => throw new FormatException() };
        if (type is >= 8 and <= 17)
        {
            throw new InputException(layer.Where(number) + new Phrase(
                ": curves and surfaces cannot be read. Save the layer from QGIS with the geometry type LineString or Polygon.",
                ": 曲線や曲面のジオメトリは読めません。QGIS でジオメトリタイプを LineString または Polygon にして保存してください。"));
        }

        if (type == 1)
            return wkb[vertexBytes..];
        for (var parts = type == 2 ? 1 : Count(ref wkb, littleEndian); parts > 0; parts--)
        {
            var vertices = type <= 3 ? Count(ref wkb, littleEndian) : 0;
            wkb = type <= 3 ? wkb[checked(vertices * vertexBytes)..] : After(wkb, depth + 1, number);
        }

        return wkb;
    }
}
