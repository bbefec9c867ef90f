using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>For each row of a table, some of its blocks. A block is a set of border nodes, one bit each.</summary>
internal readonly struct BlockLists(int[] starts, ulong[] blocks)
{
    public long Bytes => (4L * starts.Length) + (8L * blocks.Length);

    public ReadOnlySpan<ulong> this[int row] => new(blocks, starts[row], starts[row + 1] - starts[row]);

    /// <summary>The lowest node of a block, which stands for it.</summary>
    public static ulong Leader(ulong block) => block & (0 - block);

    /// <summary>The block if any bit of the condition is set, else nothing; without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong If(ulong condition, ulong block) => block & (ulong)((long)(condition | (0 - condition)) >> 63);
}
