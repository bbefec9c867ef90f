using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>
/// Joins the tables of two sides into that of both together: blocks that share a node merge, and nodes that are not on
/// the new border are forgotten. O(b²) for each pair of rows with b blocks. One instance serves one thread.
/// </summary>
internal sealed class TableJoiner<TCargo>
    where TCargo : ICargo
{
    private readonly RowSet rows = new();
    private readonly LoadCarrier<TCargo> carrier = new();
    private readonly BlockBuffer decoded = new();
    private int[] outcomes = [];

    public Table Join(Pairing pairing, ulong border, WorkMeter meter)
    {
        var (first, second) = (pairing.First, pairing.Second);
        var isLoaded = first.Load is not null || second.Load is not null;
        meter.StartJoin(pairing.Count);
        if (isLoaded && outcomes.Length < pairing.Count)
            outcomes = GC.AllocateUninitializedArray<int>((int)(pairing.Count * 5 / 4));
        var likelyRows = Math.Min(Math.Max(first.Rows, second.Rows), 1 << Math.Min(30, 2 * BitOperations.PopCount(border)));
        rows.Clear((int)Math.Min(pairing.Count, likelyRows));

        var lost = first.Lost + second.Lost + pairing.Skipped + Merge(pairing, border, isLoaded, meter);
        meter.Spend(WorkMeter.PerRow * rows.Count);
        var order = LikeliestFirst();
        var (masses, joined, mostTerms) = Unpack(order);
        var (load, perTerm) = isLoaded ? carrier.Carry(new(pairing, border, outcomes, rows, order, joined), meter) : (null, 1);
        var roundings = (Math.Min(mostTerms, RowSet.Run) * (double)perTerm) + (mostTerms / RowSet.Run) + 2;
        return new(masses, joined, load, lost, first.Roundings + second.Roundings + roundings);
    }

    /// <summary>Sums every pair into its row. Returns the probability of pairs with too many blocks for a key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Merge(Pairing pairing, ulong border, bool isLoaded, WorkMeter meter)
    {
        var (first, second) = (pairing.First, pairing.Second);
        Span<ulong> blocks = stackalloc ulong[2 * PartitionKey.MostBlocks];
        var secondLoaded = new ulong[isLoaded ? pairing.Partners.FirstOrDefault() : 0];
        for (var row = 0; row < secondLoaded.Length; row++)
            secondLoaded[row] = LoadedNodes(second, row);
        var (pair, overflow) = (0, 0.0);
        for (var one = 0; one < first.Rows; one++)
        {
            var own = first.Joined[one];
            var (mass, ownLoaded, partners) = (first.Masses[one], LoadedNodes(first, one), pairing.Partners[one]);
            for (var other = 0; other < partners; other++)
            {
                var merged = blocks[..Unite(own, second.Joined[other], blocks)];
                var loaded = isLoaded ? ownLoaded | secondLoaded[other] : 0;
                var row = -1;
                if (TrySpell(merged, border, ref loaded, out var key))
                    row = rows.Add(key, mass * second.Masses[other], loaded);
                else
                    overflow += mass * second.Masses[other];
                if (isLoaded)
                    outcomes[pair++] = row;
            }

            meter.CheckRows(rows.Count);
        }

        return overflow;
    }

    // A block that is swallowed leaves a 0 behind, which keeps the loops free of branches.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Unite(ReadOnlySpan<ulong> own, ReadOnlySpan<ulong> others, Span<ulong> blocks)
    {
        var count = 0;
        foreach (var block in own)
            blocks[count++] = block;
        foreach (var block in others)
        {
            var grown = block;
            foreach (ref var earlier in blocks[..count])
            {
                var swallowed = BlockLists.If(earlier & block, earlier);
                grown |= swallowed;
                earlier ^= swallowed;
            }

            blocks[count++] = grown;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TrySpell(Span<ulong> blocks, ulong border, ref ulong loaded, out Vector256<ulong> key)
    {
        var (leaders, spread) = (0UL, loaded);
        foreach (ref var block in blocks)
        {
            spread |= BlockLists.If(block & spread, block);
            var left = block & border;
            block = left = BlockLists.If(left & (left - 1), left);
            leaders |= BlockLists.Leader(left);
        }

        loaded = spread & border;
        key = Vector256<ulong>.Zero;
        foreach (var block in blocks)
            key |= PartitionKey.Of(block, leaders);
        return BitOperations.PopCount(leaders) <= PartitionKey.MostBlocks;
    }

    private static ulong LoadedNodes(Table table, int row)
    {
        var nodes = 0UL;
        foreach (var block in table.Load is null ? [] : table.Load.Blocks[row])
            nodes |= block;
        return nodes;
    }

    // Pruning needs only a rough order, so a counting sort on the exponent and three more bits will do.
    private int[] LikeliestFirst()
    {
        var (order, classes) = (new int[rows.Count], new int[rows.Count]);
        var (highest, lowest) = (0, int.MaxValue);
        for (var row = 0; row < classes.Length; row++)
        {
            classes[row] = (int)(BitConverter.DoubleToInt64Bits(rows[row].Mass) >> 49);
            (highest, lowest) = (Math.Max(highest, classes[row]), Math.Min(lowest, classes[row]));
        }

        var next = new int[Math.Max(0, highest - lowest) + 2];
        foreach (var magnitude in classes)
            next[highest - magnitude + 1]++;
        for (var index = 1; index < next.Length; index++)
            next[index] += next[index - 1];
        for (var row = 0; row < classes.Length; row++)
            order[next[highest - classes[row]]++] = row;
        return order;
    }

    private (double[] Masses, BlockLists Joined, uint MostTerms) Unpack(int[] order)
    {
        var (masses, starts, mostTerms) = (new double[order.Length], new int[order.Length + 1], 0u);
        for (var index = 0; index < order.Length; index++)
        {
            ref readonly var row = ref rows[order[index]];
            decoded.Reserve(starts[index] + PartitionKey.MostBlocks);
            starts[index + 1] = starts[index] + PartitionKey.Decode(row.Key, decoded.From(starts[index]));
            (masses[index], mostTerms) = (row.Mass, Math.Max(mostTerms, row.Terms));
        }

        return (masses, new(starts, decoded.Take(starts[^1])), mostTerms);
    }
}
