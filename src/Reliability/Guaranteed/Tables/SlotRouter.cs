using System.Numerics;
using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>The rows of a join and their terms, before their slots are known.</summary>
internal sealed record MergedRows(double[] Masses, double[] Priorities, int[] TermStarts, (int First, int Second)[] Terms);

/// <summary>The second half of a join: finds the slots of each joined row, and what the slots of its terms become.</summary>
internal sealed class SlotRouter
{
    private const int MostCandidates = 1024;

    private readonly ulong[] candidates = new ulong[MostCandidates];
    private readonly double[] weights = new double[MostCandidates];

    // By candidate; before them, by node, for what is shut in.
    private readonly byte[] codes = [.. Enumerable.Range(Join.ShutIn, 64 + MostCandidates).Select(code => (byte)code)];
    private short[] found = new short[256];
    private Slot[] slots = new Slot[256];
    private int candidateCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Join Join, Slot[] Slots, bool KeptAll) Route(Pairing pairing, Shapes shapes, ulong border, MergedRows merged, double slotShare)
    {
        var (first, second, starts) = (pairing.First, pairing.Second, merged.TermStarts);
        var (total, mostSlots, squares) = CountSlots(first, second, merged.Terms);
        var (targets, touches) = (GC.AllocateUninitializedArray<byte>(total), shapes.IsDirected ? new ushort[total] : null);
        var (slotStarts, shared, target, mostTerms, keptAll) = (new int[starts.Length], first.Border & second.Border, 0, 0, true);
        var origins = shapes.IsDirected ? new byte[merged.Masses.Length] : null;
        WorkMeter.Require(touches is null || BitOperations.PopCount(shared) <= 16);
        for (var row = 0; row < merged.Masses.Length; row++)
        {
            mostTerms = Math.Max(mostTerms, starts[row + 1] - starts[row]);
            if (total == 0)
                continue;
            var (count, weight) = (candidateCount = 0, 0.0);
            foreach (var (one, other) in merged.Terms.AsSpan(starts[row], starts[row + 1] - starts[row]))
            {
                if (count + mostSlots > found.Length)
                    Array.Resize(ref found, 2 * (count + mostSlots));
                shapes.Unite(first.Shape(one), second.Shape(other));
                var priority = pairing.Priority(one, other);
                weight += priority;
                for (var side = 0; side < 2; side++)
                {
                    foreach (var slot in side == 0 ? first.SlotsOf(one) : second.SlotsOf(other))
                    {
                        var grown = shapes.Follow(slot.Nodes);
                        touches?[target + count] = Among(grown, shared);
                        found[count++] = (short)((grown & border) == 0
                            ? BitOperations.TrailingZeroCount(grown)
                            : 64 + Propose(grown & (border | Slot.Inwards), priority * slot.Weight));
                    }
                }
            }

            var leastWeight = slotShare * pairing.Threshold / merged.Priorities[row];
            var outwards = Choose(0, slotStarts[row], 0, weight, leastWeight);
            origins?[row] = (byte)outwards;
            var kept = origins is null ? outwards : Choose(Slot.Inwards, slotStarts[row], outwards, weight, leastWeight);
            (slotStarts[row + 1], keptAll) = (slotStarts[row] + kept, keptAll && kept == candidateCount);
            foreach (var candidate in found.AsSpan(0, count))
                targets[target++] = codes[candidate];
        }

        var join = new Join(first.Table, second.Table, new(merged.Masses, slotStarts, origins), starts, merged.Terms, targets, touches)
        {
            MostTerms = mostTerms,
            MostSlots = mostSlots,
            SlotSquares = shapes.IsDirected ? squares / 2 : squares,
        };
        return (join, slots[..slotStarts[^1]], keptAll);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Total, int Most, long Squares) CountSlots(OpenTable first, OpenTable second, (int, int)[] terms)
    {
        var (total, most, squares) = (0L, 0, 0L);
        foreach (var (one, other) in terms)
        {
            var count = first.SlotsOf(one).Length + second.SlotsOf(other).Length;
            (total, most, squares) = (total + count, Math.Max(most, count), squares + (count * count));
        }

        WorkMeter.Require(total <= 4 * WorkMeter.MostFigures);
        return ((int)total, most, squares);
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
    private int Propose(ulong nodes, double weight)
    {
        var index = 0;
        for (candidates[candidateCount] = nodes, weights[candidateCount] = 0; candidates[index] != nodes;)
            index++;
        weights[index] += weight;
        candidateCount += index == candidateCount ? 1 : 0;
        WorkMeter.Require(candidateCount < MostCandidates);
        return index;
    }

    /// <summary>Makes slots of the candidates of one direction that weigh enough, and returns how many the row then has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Choose(ulong direction, int start, int count, double weight, double leastWeight)
    {
        if (start + candidateCount >= slots.Length)
            Array.Resize(ref slots, 2 * (start + candidateCount));
        for (var index = 0; index < candidateCount; index++)
        {
            if ((candidates[index] & Slot.Inwards) != direction)
                continue;
            var expected = double.MinNative(1, weights[index] / weight);
            var isDropped = expected < leastWeight;
            codes[64 + index] = (byte)(isDropped ? Join.Dropped + BitOperations.TrailingZeroCount(candidates[index]) : count);
            slots[start + count] = new(candidates[index], expected);
            count += isDropped ? 0 : 1;
        }

        WorkMeter.Require(count <= Join.ShutIn && start <= WorkMeter.MostFigures / 2);
        return count;
    }
}
