using System.Numerics;
using System.Runtime.CompilerServices;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>Two-way links part a border into blocks. A row is its blocks of two nodes or more, in rising order.</summary>
internal sealed class Partitions : Shapes
{
    private readonly ulong[] blocks = new ulong[BranchTree.WidestFork];
    private readonly ulong[] spelt = new ulong[BranchTree.WidestFork];
    private int united;

    public override bool IsDirected => false;

    public override ulong[] Apart(ulong nodes) => [];

    public override ulong[] Linked(ulong from, ulong to, bool isOneWay) => [from | to];

    // A block that is swallowed leaves a 0 behind, which keeps the loops free of branches.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Unite(ReadOnlySpan<ulong> first, ReadOnlySpan<ulong> second)
    {
        var (all, next) = (blocks, 0);
        foreach (var block in first)
            all[next++] = block;
        foreach (var block in second)
        {
            var grown = block;
            foreach (ref var earlier in all.AsSpan(0, next))
            {
                var swallowed = If(earlier & block, earlier);
                grown |= swallowed;
                earlier ^= swallowed;
            }

            all[next++] = grown;
        }

        united = next;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<ulong> Spell()
    {
        var (words, length) = (spelt, 0);
        foreach (var block in blocks.AsSpan(0, united))
        {
            var left = words[length] = block & Border;
            length += (left & (left - 1)) != 0 ? 1 : 0;
        }

        for (var sorted = 1; sorted < length; sorted++)
        {
            var word = words[sorted];
            foreach (ref var earlier in words.AsSpan(0, sorted))
            {
                var swap = (earlier ^ word) & (ulong)((long)(word - earlier) >> 63);
                earlier ^= swap;
                word ^= swap;
            }

            words[sorted] = word;
        }

        return new(words, 0, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Follow(Span<ulong> slots, int count)
    {
        for (var start = 0; start < count; start += Vector<ulong>.Count)
        {
            var own = new Vector<ulong>(slots[start..]);
            var grown = own;
            foreach (var block in blocks.AsSpan(0, united))
                grown |= Vector.AndNot(new(block), Vector.Equals(own & new Vector<ulong>(block), Vector<ulong>.Zero));
            grown.CopyTo(slots[start..]);
        }
    }

    /// <summary>The block if any bit of the condition is set, else nothing. The highest bit is never a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong If(ulong condition, ulong block) => block & (ulong)(-(long)condition >> 63);
}
