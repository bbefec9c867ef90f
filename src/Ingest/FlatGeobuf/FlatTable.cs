using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RoadRel.Ingest.FlatGeobuf;

/// <summary>A table of a FlatBuffer, whose fields go by their order in the schema. An offset that leaves the buffer throws.</summary>
internal readonly struct FlatTable(byte[] buffer, int start)
{
    public static FlatTable Root(byte[] buffer) => new(buffer, ReadInt32LittleEndian(buffer));

    /// <summary>An unsigned number of so many bytes.</summary>
    public ulong Number(int field, int size, ulong absent = 0)
    {
        if (Position(field) is not { } at)
            return absent;
        Span<byte> bytes = stackalloc byte[8];
        buffer.AsSpan(at, size).CopyTo(bytes);
        return ReadUInt64LittleEndian(bytes);
    }

    public FlatTable? Table(int field) => Position(field) is { } at ? new(buffer, Target(at)) : null;

    /// <summary>The bytes of a vector whose items have the given size.</summary>
    public ArraySegment<byte> Vector(int field, int size) => Position(field) is { } at && Target(at) is var vector
        ? new(buffer, vector + 4, checked(size * ReadInt32LittleEndian(buffer.AsSpan(vector))))
        : ArraySegment<byte>.Empty;

    public string Text(int field) => Encoding.UTF8.GetString(Vector(field, 1));

    public IEnumerable<FlatTable> Tables(int field)
    {
        var offsets = Vector(field, 4);
        for (var at = offsets.Offset; at < offsets.Offset + offsets.Count; at += 4)
            yield return new(buffer, Target(at));
    }

    private int Target(int at) => checked(at + (int)ReadUInt32LittleEndian(buffer.AsSpan(at)));

    private int? Position(int field)
    {
        var fields = buffer.AsSpan(start - ReadInt32LittleEndian(buffer.AsSpan(start)));
        var entry = 4 + (2 * field);
        return entry < ReadUInt16LittleEndian(fields) && ReadUInt16LittleEndian(fields[entry..]) is > 0 and var offset
            ? start + offset
            : null;
    }
}
