using NetTopologySuite.Geometries;
using RoadRel.Ingest.Features;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RoadRel.Ingest.GeoPackages;

/// <summary>Decodes a GeoPackage's geometries. The library knows no curves, and would overflow the stack on a deep collection.</summary>
internal sealed class GeometryBlobs(LayerDescription layer)
{
    private const int EmptyFlag = 0x10;
    private static readonly int[] EnvelopeBytes = [0, 32, 48, 48, 64];
    private readonly ShapeBudget budget = new(layer);

    public Geometry? Decode(byte[] blob, int number) => budget.Decode(number, () =>
    {
        if (blob is not [(byte)'G', (byte)'P', _, var flags, ..])
            throw new FormatException();
        if ((flags & EmptyFlag) != 0)
            return null;
        ReadOnlySpan<byte> wkb = blob.AsSpan(8 + EnvelopeBytes[(flags >> 1) & 7]);
        return Shape(ref wkb, 0);
    });

    private static int Count(ref ReadOnlySpan<byte> wkb, bool littleEndian)
    {
        var count = littleEndian ? ReadUInt32LittleEndian(wkb) : ReadUInt32BigEndian(wkb);
        wkb = wkb[4..];
        return checked((int)count);
    }

    // One geometry in ISO well-known binary. A count beyond the end throws.
    private Geometry Shape(ref ReadOnlySpan<byte> wkb, int depth)
    {
        budget.Enter(depth);
        var littleEndian = wkb[0] == 1;
        wkb = wkb[1..];
        var (extras, code) = Math.DivRem(Count(ref wkb, littleEndian), 1000);
        var (type, vertexBytes) = ((ShapeType)code, extras switch { 0 => 16, 1 or 2 => 24, 3 => 32, _ => throw new FormatException() });
        if (type.IsRun())
            return Run(ref wkb, type, littleEndian, vertexBytes);
        var parts = new List<Geometry>();
        for (var left = type == ShapeType.Geometry ? throw new FormatException() : Count(ref wkb, littleEndian); left > 0; left--)
        {
            parts.Add(type is ShapeType.Polygon or ShapeType.Triangle
                ? Run(ref wkb, ShapeType.LineString, littleEndian, vertexBytes)
                : Shape(ref wkb, depth + 1));
        }

        return type.Of(parts);
    }

    private Geometry Run(ref ReadOnlySpan<byte> wkb, ShapeType type, bool littleEndian, int vertexBytes)
    {
        var count = type == ShapeType.Point ? 1 : Count(ref wkb, littleEndian);
        budget.Take((long)count * vertexBytes <= wkb.Length ? Math.Max(count, 1) : throw new FormatException());
        var vertices = new Coordinate[count];
        for (var index = 0; index < count; index++, wkb = wkb[vertexBytes..])
        {
            vertices[index] = littleEndian
                ? new(ReadDoubleLittleEndian(wkb), ReadDoubleLittleEndian(wkb[8..]))
                : new(ReadDoubleBigEndian(wkb), ReadDoubleBigEndian(wkb[8..]));
        }

        return budget.Through(type, vertices);
    }
}
