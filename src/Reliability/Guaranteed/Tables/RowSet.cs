using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>The rows of a table in the making, in an open hash table that is used again for join after join.</summary>
internal sealed class RowSet
{
    /// <summary>Sums are taken in runs of this many terms, which keeps the proven rounding error near the true one.</summary>
    public const int Run = 128;

    // A slot holds a row's hash above its number plus one, so that a miss does not touch the rows.
    private ulong[] slots = new ulong[64];
    private Row[] rows = new Row[32];
    private int mask;

    public int Count { get; private set; }

    public ref readonly Row this[int row] => ref rows[row];

    public void Clear(int expected)
    {
        Count = 0;
        Resize(Math.Max(64, (int)BitOperations.RoundUpToPowerOf2(2 * (uint)expected)));
    }

    /// <summary>Adds a term to the row of a partition, and returns that row's number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(Vector256<ulong> key, double mass, ulong loaded)
    {
        var number = Find(key);
        ref var row = ref rows[number];
        row.Loaded |= loaded;
        row.OpenRun += mass;
        if (++row.Terms % Run == 0)
            (row.ClosedRuns, row.OpenRun) = (row.Mass, 0);
        return number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(Vector256<ulong> key)
    {
        var hash = PartitionKey.Hash(key);
        for (var slot = (int)hash & mask; ; slot = (slot + 1) & mask)
        {
            var entry = slots[slot];
            if (entry == 0)
                return Insert(key, hash, slot);
            if (entry >> 32 == hash && rows[(int)entry - 1].Key == key)
                return (int)entry - 1;
        }
    }

    private int Insert(Vector256<ulong> key, uint hash, int slot)
    {
        rows[Count] = new() { Key = key };
        slots[slot] = ((ulong)hash << 32) | (uint)++Count;
        if (2 * Count > mask)
            Resize(2 * (mask + 1));
        return Count - 1;
    }

    private void Resize(int size)
    {
        if (size > slots.Length)
        {
            slots = new ulong[size];
            Array.Resize(ref rows, size / 2);
        }

        Array.Clear(slots, 0, size);
        mask = size - 1;
        for (var row = 0; row < Count; row++)
        {
            var hash = PartitionKey.Hash(rows[row].Key);
            var slot = (int)hash & mask;
            while (slots[slot] != 0)
                slot = (slot + 1) & mask;
            slots[slot] = ((ulong)hash << 32) | (uint)(row + 1);
        }
    }

    internal struct Row
    {
        public Vector256<ulong> Key;
        public double ClosedRuns;
        public double OpenRun;

        /// <summary>The nodes of the blocks that reach a place in at least one term.</summary>
        public ulong Loaded;
        public uint Terms;

        public readonly double Mass => ClosedRuns + OpenRun;
    }
}
