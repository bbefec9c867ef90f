using System.Numerics;
using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>
/// With one-way links, a row says for each border node in turn which border nodes it reaches. A path changes sides only
/// at a node that both share, so Warshall's closure over those suffices: O(s w) for s shared nodes of w.
/// </summary>
internal sealed class Reaches : Shapes
{
    private readonly ulong[] reach = new ulong[64];
    private readonly ulong[] spelt = new ulong[64];
    private int length;

    public override bool IsDirected => true;

    public override ulong[] Apart(ulong nodes) => [.. Enumerable.Range(0, 64).Select(node => nodes & (1UL << node)).Where(bit => bit != 0)];

    public override ulong[] Linked(ulong from, ulong to, bool isOneWay)
    {
        var (there, back) = (from | to, isOneWay ? to : from | to);
        return from < to ? [there, back] : [back, there];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Unite(ReadOnlySpan<ulong> first, ReadOnlySpan<ulong> second)
    {
        length = 64 - BitOperations.LeadingZeroCount(First | Second);
        var all = reach.AsSpan(0, length);
        all.Clear();
        Spread(first, First, all);
        Spread(second, Second, all);
        for (var shared = Shared; shared != 0; shared &= shared - 1)
        {
            var through = BitOperations.TrailingZeroCount(shared);
            var beyond = all[through];
            foreach (ref var nodes in all)
                nodes |= beyond & (0 - ((nodes >> through) & 1));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<ulong> Spell()
    {
        var count = 0;
        for (var nodes = Border; nodes != 0; nodes &= nodes - 1)
            spelt[count++] = reach[BitOperations.TrailingZeroCount(nodes)] & Border;
        return new(spelt, 0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Follow(Span<ulong> slots, int count)
    {
        for (var shared = Shared; shared != 0; shared &= shared - 1)
        {
            var (through, before) = (BitOperations.TrailingZeroCount(shared), 0UL);
            for (var node = 0; node < length; node++)
                before |= ((reach[node] >> through) & 1) << node;
            for (var start = 0; start < count; start += Vector<ulong>.Count)
            {
                var own = new Vector<ulong>(slots[start..]);
                var more = Vector.ConditionalSelect(Lacks(own, Inwards), new Vector<ulong>(reach[through]), new(before));
                (own | Vector.AndNot(more, Lacks(own, 1UL << through))).CopyTo(slots[start..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ulong> Lacks(Vector<ulong> slots, ulong bit) => Vector.Equals(slots & new Vector<ulong>(bit), Vector<ulong>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Spread(ReadOnlySpan<ulong> words, ulong nodes, Span<ulong> into)
    {
        foreach (var word in words)
        {
            into[BitOperations.TrailingZeroCount(nodes)] |= word;
            nodes &= nodes - 1;
        }
    }
}
