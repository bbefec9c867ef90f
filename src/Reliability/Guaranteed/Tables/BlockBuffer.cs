namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>Room for the blocks of a table whose size is not yet known, used again for join after join.</summary>
internal sealed class BlockBuffer
{
    private ulong[] items = new ulong[256];

    public void Reserve(int size)
    {
        if (size > items.Length)
            Array.Resize(ref items, 2 * size);
    }

    public Span<ulong> From(int start) => items.AsSpan(start);

    public ulong[] Take(int count) => items[..count];
}
