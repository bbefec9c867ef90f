using System.Numerics;
using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>A join whose rows are known, but not yet their load.</summary>
/// <param name="Pairing">The pairs of rows that were joined.</param>
/// <param name="Border">The nodes of the new border.</param>
/// <param name="Outcomes">The row in <paramref name="Rows"/> that each pair went to, or −1.</param>
/// <param name="Rows">The new rows, in the order in which they were met.</param>
/// <param name="Order">Their order in the new table.</param>
/// <param name="Joined">The new table's blocks of two nodes or more.</param>
internal sealed record MergedRows(Pairing Pairing, ulong Border, int[] Outcomes, RowSet Rows, int[] Order, BlockLists Joined);

/// <summary>
/// The second half of a join: carries the load of two tables into the joined one. It finishes one row at a time, so
/// that the sums stay in the cache and their order is fixed.
/// </summary>
internal sealed class LoadCarrier<TCargo>
    where TCargo : ICargo
{
    private readonly BlockBuffer blocks = new();
    private readonly int[] targetOfNode = new int[64];
    private readonly int[] firstTargets = new int[64];
    private readonly int[] secondTargets = new int[64];
    private (int First, int Second)[] pairs = [];

    /// <summary>Returns the load, and the most roundings that one pair of rows caused to one figure.</summary>
    public (Load? Load, int Roundings) Carry(MergedRows merged, WorkMeter meter)
    {
        var load = Allocate(merged, meter);
        var ends = GroupPairs(merged);
        var (run, mostBlocks, figures) = (new double[TCargo.Size(64, load.Lanes)], 0, 0L);
        for (var row = 0; row < merged.Order.Length; row++)
        {
            var (sums, end) = (load.Starts[row + 1] - load.Starts[row], ends[merged.Order[row]]);
            if (sums == 0)
                continue;
            FindTargets(load.Blocks[row]);
            var start = end - (int)merged.Rows[merged.Order[row]].Terms;
            mostBlocks = Math.Max(mostBlocks, AddPairs(merged, start, end, load, row, load[row], ref figures));
            while ((start += RowSet.Run) < end)
            {
                Array.Clear(run, 0, sums);
                mostBlocks = Math.Max(mostBlocks, AddPairs(merged, start, end, load, row, run.AsSpan(0, sums), ref figures));
                for (var index = 0; index < sums; index++)
                    load.Values[load.Starts[row] + index] += run[index];
            }
        }

        meter.Spend(merged.Pairing.Count + (figures / WorkMeter.FiguresPerUnit));
        return (load, TCargo.Roundings(mostBlocks, load.Lanes));
    }

    private Load Allocate(MergedRows merged, WorkMeter meter)
    {
        var lanes = TCargo.Lanes(merged.Pairing.First.Load?.Lanes ?? 0, merged.Pairing.Second.Load?.Lanes ?? 0);
        var (blockStarts, valueStarts) = (new int[merged.Order.Length + 1], new int[merged.Order.Length + 1]);
        for (var row = 0; row < merged.Order.Length; row++)
        {
            blocks.Reserve(blockStarts[row] + 64);
            var count = Split(merged.Rows[merged.Order[row]].Loaded, merged.Joined[row], blocks.From(blockStarts[row]));
            blockStarts[row + 1] = blockStarts[row] + count;
            valueStarts[row + 1] = valueStarts[row] + TCargo.Size(count, lanes);
            meter.CheckFigures(valueStarts[row + 1]);
        }

        return new(new(blockStarts, blocks.Take(blockStarts[^1])), valueStarts, new double[valueStarts[^1]], lanes);
    }

    // The joined blocks come in the order of their leaders too, so one pass along them finds each that is loaded.
    private static int Split(ulong nodes, ReadOnlySpan<ulong> joined, Span<ulong> into)
    {
        var count = 0;
        for (var next = 0; nodes != 0; count++)
        {
            while (next < joined.Length && (joined[next] & nodes) == 0)
                next++;
            var leader = BlockLists.Leader(nodes);
            nodes ^= into[count] = next < joined.Length && (joined[next] & leader) != 0 ? joined[next] : leader;
        }

        return count;
    }

    /// <summary>Sorts the pairs by the row that they went to, and returns where each row's pairs end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] GroupPairs(MergedRows merged)
    {
        if (pairs.Length < merged.Pairing.Count)
            pairs = GC.AllocateUninitializedArray<(int, int)>((int)(merged.Pairing.Count * 5 / 4));
        var (next, start) = (new int[merged.Order.Length], 0);
        for (var row = 0; row < next.Length; row++)
            (next[row], start) = (start, start + (int)merged.Rows[row].Terms);
        var (partners, outcomes, pair) = (merged.Pairing.Partners, merged.Outcomes, 0);
        for (var one = 0; one < partners.Length; one++)
        {
            for (var other = 0; other < partners[one]; other++)
            {
                if (outcomes[pair++] is >= 0 and var row)
                    pairs[next[row]++] = (one, other);
            }
        }

        return next;
    }

    private void FindTargets(ReadOnlySpan<ulong> loaded)
    {
        for (var target = 0; target < loaded.Length; target++)
        {
            for (var nodes = loaded[target]; nodes != 0; nodes &= nodes - 1)
                targetOfNode[BitOperations.TrailingZeroCount(nodes)] = target;
        }
    }

    /// <summary>Adds one run of pairs, and returns the most loaded blocks that a pair had.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddPairs(MergedRows merged, int start, int end, Load load, int row, Span<double> sums, ref long figures)
    {
        var (first, second, border) = (merged.Pairing.First, merged.Pairing.Second, merged.Border);
        var (loadedBlocks, mostBlocks) = (load.Blocks[row].Length, 0);
        foreach (var (one, other) in pairs.AsSpan(start, Math.Min(end - start, RowSet.Run)))
        {
            var left = Follow(first, one, second, other, border, firstTargets);
            var right = Follow(second, other, first, one, border, secondTargets);
            TCargo.Add(sums, loadedBlocks, load.Lanes, left, right);
            mostBlocks = Math.Max(mostBlocks, left.Targets.Length + right.Targets.Length);
            figures += left.Values.Length + right.Values.Length;
        }

        return mostBlocks;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LoadedRow Follow(Table table, int row, Table otherTable, int otherRow, ulong border, int[] targets)
    {
        if (table.Load is not { } load)
            return new() { Mass = table.Masses[row] };
        var loaded = load.Blocks[row];
        for (var block = 0; block < loaded.Length; block++)
        {
            var reached = loaded[block] & border;
            if (reached == 0)
                reached = WayOut(loaded[block], table.Joined[row], otherTable.Joined[otherRow], border);
            targets[block] = reached == 0 ? -1 : targetOfNode[BitOperations.TrailingZeroCount(reached)];
        }

        return new() { Mass = table.Masses[row], Lanes = load.Lanes, Values = load[row], Targets = targets.AsSpan(0, loaded.Length) };
    }

    /// <summary>Some of the border nodes that a block reaches through both rows; none if it is shut in.</summary>
    private static ulong WayOut(ulong block, ReadOnlySpan<ulong> own, ReadOnlySpan<ulong> others, ulong border)
    {
        while (true)
        {
            var grown = Grow(block, others);
            if (grown == block || (grown & border) != 0)
                return grown & border;
            block = Grow(grown, own);
            if (grown == block || (block & border) != 0)
                return block & border;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Grow(ulong nodes, ReadOnlySpan<ulong> blocks)
    {
        var grown = nodes;
        foreach (var block in blocks)
            grown |= BlockLists.If(block & nodes, block);
        return grown;
    }
}
