using System.Numerics;
using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>
/// Joins the tables of two sides into that of both together: their connections combine, and nodes that are not on the
/// new border are forgotten. One instance serves one thread.
/// </summary>
internal sealed class TableJoiner(bool isDirected, WorkMeter meter)
{
    private readonly RowSet rows = new();
    private readonly SlotRouter router = new();
    private readonly Shapes shapes = Shapes.For(isDirected);
    private (int First, int Second, int Row)[] taken = new (int, int, int)[256];

    /// <summary>Slots less likely than <paramref name="slotShare"/> times the pairing's threshold are dropped.</summary>
    public (OpenTable Table, Join Join) Join(Pairing pairing, ulong border, double slotShare)
    {
        var (first, second) = (pairing.First, pairing.Second);
        var perTerm = isDirected ? 1 + (BitOperations.PopCount(first.Border | second.Border) / 8.0) : 1;
        meter.StartJoin(pairing.Count / 16);
        shapes.Begin(first.Border, second.Border, border);
        var likelyRows = Math.Min(Math.Max(first.Table.Rows, second.Table.Rows), 1 << Math.Min(30, 2 * BitOperations.PopCount(border)));
        rows.Clear((int)Math.Min(pairing.Count, likelyRows));

        var (count, skipped, isWhole) = Merge(pairing, perTerm);
        var order = HighestPriorityFirst();
        var (masses, priorities, shapeStarts, words) = Unpack(order);
        var (termStarts, terms) = GroupTerms(order, count);
        var (join, slots, keptAll) = router.Route(pairing, shapes, border, new(masses, priorities, termStarts, terms), slotShare);
        meter.Spend((WorkMeter.PerRow * rows.Count) + (long)(perTerm * join.Targets.Length / WorkMeter.TargetsPerUnit));
        var loss = Loss.Of(first.Loss, second.Loss, pairing.Skipped + skipped, isWhole && keptAll);
        return (new(join.Joined, border, priorities, shapeStarts, words, slots, loss), join);
    }

    /// <summary>Sums each pair of enough priority into its row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Count, double Skipped, bool IsWhole) Merge(Pairing pairing, double perTerm)
    {
        var (first, second) = (pairing.First, pairing.Second);
        var (count, paid, skipped, isWhole) = (0, 0, 0.0, pairing.IsWhole);
        for (var one = 0; one < pairing.Partners.Length; one++)
        {
            var own = first.Shape(one);
            var (partners, passed) = (pairing.Partners[one], 0.0);
            if (count + partners > taken.Length)
                Array.Resize(ref taken, 3 * (count + partners) / 2);
            for (var other = 0; other < partners; other++)
            {
                var (mass, priority) = (first.Table.Masses[one] * second.Table.Masses[other], pairing.Priority(one, other));
                if (priority <= pairing.Threshold)
                {
                    (passed, isWhole) = (passed + mass, isWhole && priority == 0);
                    continue;
                }

                shapes.Unite(own, second.Shape(other));
                taken[count++] = (one, other, rows.Add(shapes.Spell(), mass, priority));
            }

            skipped += passed;
            if (count - paid < 100_000 && one + 1 < pairing.Partners.Length)
                continue;
            WorkMeter.Require(count <= WorkMeter.MostTerms);
            meter.Spend((long)(perTerm * (count - paid)));
            paid = count;
        }

        return (count, skipped, isWhole);
    }

    // Pruning needs only a rough order, so a counting sort on the exponent and three more bits will do.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] HighestPriorityFirst()
    {
        var (order, classes) = (new int[rows.Count], new int[rows.Count]);
        var (highest, lowest) = (0, int.MaxValue);
        for (var row = 0; row < classes.Length; row++)
        {
            classes[row] = (int)(BitConverter.DoubleToInt64Bits(rows[row].Priority) >> 49);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[] Masses, double[] Priorities, int[] Starts, ulong[] Words) Unpack(int[] order)
    {
        var (masses, priorities, starts) = (new double[order.Length], new double[order.Length], new int[order.Length + 1]);
        var (words, next) = (GC.AllocateUninitializedArray<ulong>(rows.WordCount), 0);
        for (var index = 0; index < order.Length; index++)
        {
            foreach (var word in rows.Shape(order[index]))
                words[next++] = word;
            (masses[index], priorities[index], starts[index + 1]) = (rows[order[index]].Mass, rows[order[index]].Priority, next);
        }

        return (masses, priorities, starts, words);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Starts, (int, int)[] Terms) GroupTerms(int[] order, int count)
    {
        var (starts, next, terms) = (new int[order.Length + 1], new int[order.Length], GC.AllocateUninitializedArray<(int, int)>(count));
        for (var index = 0; index < order.Length; index++)
            starts[index + 1] = (next[order[index]] = starts[index]) + (int)rows[order[index]].Terms;
        foreach (var (first, second, row) in taken.AsSpan(0, count))
            terms[next[row]++] = (first, second);
        return (starts, terms);
    }
}
