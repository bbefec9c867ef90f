using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RoadRel.Reliability.Guaranteed.Tables;

namespace RoadRel.Reliability.Guaranteed.Passes;

/// <summary>Numbers about a table. Each row has some of its own, then some for each slot, then perhaps one for each couple.</summary>
internal sealed class Figures(Table table, int perRow, int perSlot, bool hasCouples = false, FigurePool? pool = null)
{
    private readonly int perCouple = hasCouples ? 1 : 0;
    private readonly double[] values =
        Zeros(checked((table.Rows * perRow) + (table.Slots * perSlot) + (hasCouples ? table.Couples : 0)), pool);

    public int PerSlot => perSlot;

    public Span<double> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => values.AsSpan(Start(row)..Start(row + 1));
    }

    /// <summary>The figures of a row and of all later ones, which is quicker to find.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> From(in Side side) =>
        values.AsSpan((side.Row * perRow) + (side.FirstSlot * perSlot) + (side.FirstCouple * perCouple));

    /// <summary>The figures of a slot, counted through all rows, where there are only those of slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> OfSlot(int slot) => values.AsSpan(slot * perSlot, perSlot);

    /// <summary>The sum of the products, in an order that does not depend on the processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> ones, ReadOnlySpan<double> others)
    {
        var sum = 0.0;
        others = others[..ones.Length];
        for (var lane = 0; lane < ones.Length; lane++)
            sum += ones[lane] * others[lane];
        return sum;
    }

    /// <summary>Adds each term, times a factor, to its sum. Never fused: the bits must not depend on the processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> sums, ReadOnlySpan<double> terms, double factor)
    {
        ref var sum = ref MemoryMarshal.GetReference(sums[..terms.Length]);
        ref var term = ref MemoryMarshal.GetReference(terms);
        var (lane, lanes) = ((nuint)0, (nuint)terms.Length);
        for (; lane + (nuint)Vector<double>.Count <= lanes; lane += (nuint)Vector<double>.Count)
            (Vector.LoadUnsafe(ref sum, lane) + (Vector.LoadUnsafe(ref term, lane) * factor)).StoreUnsafe(ref sum, lane);
        for (; lane < lanes; lane++)
            Unsafe.Add(ref sum, lane) += Unsafe.Add(ref term, lane) * factor;
    }

    /// <summary>Hands the memory back to the pool, if it came from one.</summary>
    public void Release() => pool?.Give(values);

    /// <summary>Fills these figures, of a joined table, from its terms. It finishes one row at a time, in runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Figures Gather<TCargo>(Join join, TCargo cargo)
        where TCargo : struct, ICargo
    {
        var (target, spare) = (0, Array.Empty<double>());
        for (var row = 0; row < join.Joined.Rows; row++)
        {
            var sums = this[row];
            var (start, end, whole) = (join.TermStarts[row], join.TermStarts[row + 1], new Side(join.Joined, row));
            if (end - start > Join.Run && spare.Length < sums.Length)
                spare = new double[sums.Length];
            for (var run = start; run < end; run += Join.Run)
            {
                var into = run == start ? sums : spare.AsSpan(0, sums.Length);
                for (var (term, last) = (run, Math.Min(end, run + Join.Run)); term < last; term++)
                {
                    join.Read(term, ref target, out var first, out var second);
                    cargo.Add(into, whole, first, second);
                }

                if (run == start)
                    continue;
                AddScaled(sums, into, 1);
                into.Clear();
            }
        }

        return this;
    }

    private static double[] Zeros(int length, FigurePool? pool) => pool?.Take(length) ?? new double[length];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Start(int row) => (row * perRow) + (row < table.Rows
        ? (table.All[row].FirstSlot * perSlot) + (table.All[row].FirstCouple * perCouple)
        : (table.Slots * perSlot) + (table.Couples * perCouple));
}

/// <summary>What goes up through a join. The account of rounding relies on its only adding products of non-negative figures.</summary>
internal interface ICargo
{
    /// <summary>Adds what one term gives to the figures of its joined row.</summary>
    void Add(Span<double> joined, in Side whole, in Side first, in Side second);
}
