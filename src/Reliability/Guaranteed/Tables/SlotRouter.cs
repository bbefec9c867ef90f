using System.Numerics;
using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>
/// Finds the slots of each joined row, and what the slots of its terms become. It notes what they grow to as the terms are
/// met, and settles each row once all its terms are known.
/// </summary>
internal sealed class SlotRouter
{
    private const int CellBits = 10;

    // The candidates of the row in hand, in an open hash table. What is shut in goes by its lowest node.
    private readonly ulong[] keys = new ulong[1 << CellBits];
    private readonly double[] sums = new double[1 << CellBits];
    private readonly byte[] codes = new byte[1 << CellBits];
    private readonly short[] cellsInUse = new short[1 << CellBits];

    private ulong[] grown = new ulong[256];
    private float[] grownWeights = new float[256];
    private short[] found = new short[256];
    private ulong[] nodes = new ulong[256];
    private float[] weights = new float[256];

    /// <summary>The slots of all terms so far.</summary>
    public int Noted { get; set; }

    /// <summary>Notes the slots of the term whose rows <paramref name="shapes"/> has just united.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(Shapes shapes, OpenTable first, in Row one, OpenTable second, in Row other)
    {
        var (start, count) = (Noted, one.Slots + other.Slots);
        if (count == 0)
            return;
        if (start + count + Shapes.Padding > grown.Length)
            Grow(start + count + Shapes.Padding);
        Copy(first, one, start);
        Copy(second, other, start + one.Slots);
        shapes.Follow(grown.AsSpan(start), count);
        Noted = start + count;
    }

    /// <summary>Gives the rows their slots, and the terms their targets. A slot needs the least weight times priority.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Routes Route(Shapes shapes, Row[] rows, double[] priorities, int[] termStarts, NotedTerm[] terms, double least)
    {
        var (targets, touches) = (GC.AllocateUninitializedArray<byte>(Noted), shapes.IsDirected ? new ushort[Noted] : null);
        var (border, shared, target, slots, couples, keptAll) = (shapes.Border, shapes.Shared, 0, 0, 0, true);
        WorkMeter.Require(touches is null || BitOperations.PopCount(shared) <= 16);
        for (var row = 0; row < rows.Length && Noted > 0; row++)
        {
            var (count, used, total) = (0, 0, 0.0);
            for (var index = termStarts[row]; index < termStarts[row + 1]; index++)
            {
                var term = terms[index];
                Cache.Fetch(grown, terms[index + Cache.Ahead].FirstSlot);
                Cache.Fetch(grownWeights, terms[index + Cache.Ahead].FirstSlot);
                if (count + term.Slots > found.Length)
                    Array.Resize(ref found, 2 * (count + term.Slots));
                total += term.Priority;
                for (var (slot, end) = (term.FirstSlot, term.FirstSlot + term.Slots); slot < end; slot++)
                {
                    touches?[target + count] = Among(grown[slot], shared);
                    found[count++] = Propose(grown[slot], border, term.Priority * grownWeights[slot], ref used);
                }
            }

            var leastWeight = least / priorities[row];
            var origins = Choose(0, used, slots, 0, total, leastWeight, border, ref keptAll);
            var all = touches is null ? origins : Choose(Shapes.Inwards, used, slots, origins, total, leastWeight, border, ref keptAll);
            rows[row] = new(rows[row].Mass, slots, all, couples, touches is null ? 0 : origins);
            (slots, couples) = (slots + all, couples + (touches is null ? all * (all - 1) / 2 : origins * (all - origins)));
            WorkMeter.Require(all < Join.ShutIn && Math.Max(slots, couples) <= WorkMeter.MostFigures);
            foreach (var cell in found.AsSpan(0, count))
                targets[target++] = codes[cell];
            foreach (var cell in cellsInUse.AsSpan(0, used))
                (keys[cell], sums[cell]) = (0, 0);
        }

        return new(new(rows, slots, couples, shapes.IsDirected), targets, touches, nodes[..slots], weights[..slots], keptAll);
    }

    /// <summary>One bit for each shared node, set if it is among the nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ushort Among(ulong nodes, ulong shared)
    {
        var bits = 0UL;
        for (; shared != 0; shared &= shared - 1)
            bits = (bits << 1) | ((nodes >> BitOperations.TrailingZeroCount(shared)) & 1);
        return (ushort)bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Copy(OpenTable table, in Row row, int next)
    {
        for (int slot = row.FirstSlot, end = slot + row.Slots; slot < end; slot++, next++)
            (grown[next], grownWeights[next]) = (table.SlotNodes[slot], table.SlotWeights[slot]);
    }

    // Only a collision branches.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private short Propose(ulong slot, ulong border, double weight, ref int used)
    {
        var isOpen = (ulong)(-(long)(slot & border) >> 63);
        var key = slot & (((border | Shapes.Inwards) & isOpen) | ((0 - slot) & ~isOpen));
        var cell = (int)((key * 0x9E3779B97F4A7C15) >> (64 - CellBits));
        while ((keys[cell] != 0) & (keys[cell] != key))
            cell = (cell + 1) & ((1 << CellBits) - 1);
        cellsInUse[used] = (short)cell;
        used += keys[cell] == 0 ? 1 : 0;
        WorkMeter.Require(used < (1 << CellBits) - 1);
        (keys[cell], sums[cell]) = (key, sums[cell] + weight);
        return (short)cell;
    }

    /// <summary>Makes slots of the candidates of one direction that weigh enough, and returns how many the row then has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Choose(ulong direction, int used, int start, int count, double total, double least, ulong border, ref bool keptAll)
    {
        if (start + used >= nodes.Length)
        {
            Array.Resize(ref nodes, 2 * (start + used));
            Array.Resize(ref weights, nodes.Length);
        }

        foreach (var cell in cellsInUse.AsSpan(0, used))
        {
            var key = keys[cell];
            if ((key & Shapes.Inwards) != direction)
                continue;
            var weight = double.MinNative(1, sums[cell] / total);
            var (open, light) = ((key & border) != 0 ? 1 : 0, weight < least ? 1 : 0);
            var (kept, dropped) = (open & ~light, open & light);
            codes[cell] = (byte)((kept * count) + ((1 - kept) * (Join.ShutIn + (64 * dropped) + BitOperations.TrailingZeroCount(key))));
            (nodes[start + count], weights[start + count]) = (key, (float)weight);
            (count, keptAll) = (count + kept, keptAll & (dropped == 0));
        }

        return count;
    }

    private void Grow(int size)
    {
        WorkMeter.Require(size <= 3 * WorkMeter.MostFigures / 2);
        Array.Resize(ref grown, 3 * size / 2);
        Array.Resize(ref grownWeights, grown.Length);
    }
}
