namespace RoadRel.Ingest.OpenStreetMap;

/// <summary>Walks a Protocol Buffers message, or a packed list of numbers, in place. Whatever runs past its end throws.</summary>
internal ref struct Protobuf(ReadOnlySpan<byte> bytes)
{
    private const int Varint = 0, Delimited = 2;

    private readonly ReadOnlySpan<byte> bytes = bytes;
    private int at;
    private int wireType;

    public readonly bool HasMore => at < bytes.Length;

    /// <summary>The number of the current field.</summary>
    public int Field { get; private set; }

    /// <summary>The current field, if it is a number.</summary>
    public long Value { get; private set; }

    /// <summary>The current field as it is stored, without its length. A lone number thus reads as a packed list of one.</summary>
    public ReadOnlySpan<byte> Content { get; private set; }

    /// <summary>The current field, which must be a number.</summary>
    public readonly long Scalar => wireType == Varint ? Value : throw new FormatException();

    /// <summary>The current field, which must be a message or a text.</summary>
    public readonly ReadOnlySpan<byte> Message => wireType == Delimited ? Content : throw new FormatException();

    /// <summary>Where in the message <see cref="Content"/> starts.</summary>
    public readonly int Start => at - Content.Length;

    public static long Unzigzag(long value) => (long)((ulong)value >> 1) ^ -(value & 1);

    public bool Next()
    {
        if (!HasMore)
            return false;
        var key = Number();
        var start = at;

        // No field has the number 0, but a run of zeros would read as a row of them.
        Field = key >> 3 is > 0 and < 1 << 29 ? (int)(key >> 3) : throw new FormatException();
        wireType = (int)(key & 7);
        Value = wireType is Varint or Delimited ? Number() : 0;
        Content = wireType switch
        {
            Varint => bytes[start..at],
            1 => bytes.Slice(at, 8),
            Delimited => bytes.Slice(start = at, checked((int)Value)),
            5 => bytes.Slice(at, 4),
            _ => throw new FormatException(),
        };
        at = start + Content.Length;
        return true;
    }

    public long Number()
    {
        long value = bytes[at++];
        if (value < 0x80)
            return value;
        value &= 0x7F;
        for (var shift = 7; shift < 70; shift += 7)
        {
            long next = bytes[at++];
            value |= (next & 0x7F) << shift;
            if (next < 0x80)
                return value;
        }

        throw new FormatException();
    }

    public long Signed() => Unzigzag(Number());
}
