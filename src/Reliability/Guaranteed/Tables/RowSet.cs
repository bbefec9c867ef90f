using System.Numerics;
using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>The rows of a table in the making, in an open hash table that is used again for join after join.</summary>
internal sealed class RowSet
{
    // A bucket holds a row's hash above its number plus one, so that a miss does not touch the rows.
    private ulong[] buckets = new ulong[64];
    private Entry[] rows = new Entry[32];
    private ulong[] words = new ulong[256];
    private int mask;

    public int Count { get; private set; }

    public int WordCount { get; private set; }

    public ref readonly Entry this[int row] => ref rows[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> Shape(int row) => new(words, rows[row].Start, rows[row].Length);

    public void Clear(int expected)
    {
        (Count, WordCount) = (0, 0);
        Resize(Math.Max(16, (int)BitOperations.RoundUpToPowerOf2(2 * (uint)expected)));
    }

    /// <summary>Adds a term to the row of a shape, and returns that row's number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ReadOnlySpan<ulong> shape, double mass, double priority)
    {
        var number = Find(shape);
        ref var row = ref rows[number];
        row.OpenRun += mass;
        row.Priorities += priority;
        if (++row.Terms % Join.Run == 0)
            (row.ClosedRuns, row.OpenRun) = (row.Mass, 0);
        return number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(ReadOnlySpan<ulong> shape)
    {
        var mixed = 0UL;
        foreach (var word in shape)
            mixed = (BitOperations.RotateLeft(mixed, 29) ^ word) * 0x9E3779B97F4A7C15;
        var hash = (uint)(((mixed ^ (mixed >> 32)) * 0xBF58476D1CE4E5B9) >> 32);
        for (var bucket = (int)hash & mask; ; bucket = (bucket + 1) & mask)
        {
            var entry = buckets[bucket];
            if (entry == 0)
                return Insert(shape, hash, bucket);
            if (entry >> 32 == hash && AreEqual(Shape((int)entry - 1), shape))
                return (int)entry - 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreEqual(ReadOnlySpan<ulong> one, ReadOnlySpan<ulong> other)
    {
        if (one.Length != other.Length)
            return false;
        var difference = 0UL;
        for (var word = 0; word < one.Length; word++)
            difference |= one[word] ^ other[word];
        return difference == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Insert(ReadOnlySpan<ulong> shape, uint hash, int bucket)
    {
        if (WordCount + shape.Length > words.Length)
            Array.Resize(ref words, 2 * words.Length);
        rows[Count] = new() { Start = WordCount, Length = shape.Length, Hash = hash };
        foreach (var word in shape)
            words[WordCount++] = word;
        buckets[bucket] = ((ulong)hash << 32) | (uint)++Count;
        if (2 * Count > mask)
            Resize(2 * (mask + 1));
        WorkMeter.Require(Count <= WorkMeter.MostRows && WordCount <= WorkMeter.MostFigures);
        return Count - 1;
    }

    private void Resize(int size)
    {
        if (size > buckets.Length)
        {
            buckets = new ulong[size];
            Array.Resize(ref rows, size / 2);
        }

        Array.Clear(buckets, 0, size);
        mask = size - 1;
        for (var row = 0; row < Count; row++)
        {
            var bucket = (int)rows[row].Hash & mask;
            while (buckets[bucket] != 0)
                bucket = (bucket + 1) & mask;
            buckets[bucket] = ((ulong)rows[row].Hash << 32) | (uint)(row + 1);
        }
    }

    internal struct Entry
    {
        public double ClosedRuns;
        public double OpenRun;
        public double Priorities;
        public int Start;
        public int Length;
        public uint Hash;
        public uint Terms;

        public readonly double Mass => ClosedRuns + OpenRun;

        // A small excess is forgotten, or every link that was ever passed would add its own.
        public readonly double Priority => Priorities > 2 * Mass ? Priorities : Mass;
    }
}
