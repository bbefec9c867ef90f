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
    private (int First, int Second, int Row, int FirstSlot)[] taken = new (int, int, int, int)[256];
    private NotedTerm[] noted = [];

    /// <summary>Slots less likely than <paramref name="slotShare"/> times the pairing's threshold are dropped.</summary>
    public (OpenTable Table, Join Join) Join(Pairing pairing, ulong border, double slotShare)
    {
        var (first, second) = (pairing.First, pairing.Second);
        var perTerm = isDirected ? 1 + (BitOperations.PopCount(first.Border | second.Border) / 8.0) : 1;
        meter.StartJoin(pairing.Count / 16);
        shapes.Begin(first.Border, second.Border, border);
        var likelyRows = Math.Min(Math.Max(first.Table.Rows, second.Table.Rows), 1 << Math.Min(30, 2 * BitOperations.PopCount(border)));
        rows.Clear((int)Math.Min(pairing.Count, likelyRows));
        router.Noted = 0;

        var (count, skipped, isWhole) = Merge(pairing, perTerm);
        meter.Spend((WorkMeter.PerRow * rows.Count) + (long)(perTerm * router.Noted / WorkMeter.TargetsPerUnit));
        var (order, sorted) = (rows.HighestPriorityFirst(), new Row[rows.Count]);
        var (priorities, shapeStarts, words) = rows.Unpack(order, sorted);
        var (termStarts, terms, size) = GroupTerms(pairing, order, count);
        var routes = router.Route(shapes, sorted, priorities, termStarts, noted, slotShare * pairing.Threshold);
        var loss = Loss.Of(first.Loss, second.Loss, pairing.Skipped + skipped, isWhole && routes.KeptAll);
        return (
            new(routes.Table, border, priorities, shapeStarts, words, routes.SlotNodes, routes.SlotWeights, loss),
            new(first.Table, second.Table, routes.Table, termStarts, terms, routes.Targets, routes.Touches, size));
    }

    // Only one of the two rows may count for more than its mass.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Priority(OpenTable first, int one, OpenTable second, int other) =>
        double.MaxNative(first.Priorities[one] * second.Table.All[other].Mass, first.Table.All[one].Mass * second.Priorities[other]);

    /// <summary>Sums each pair of enough priority into its row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Count, double Skipped, bool IsWhole) Merge(Pairing pairing, double perTerm)
    {
        var (first, second) = (pairing.First, pairing.Second);
        var (count, paid, skipped, isWhole) = (0, 0, 0.0, pairing.IsWhole);
        for (var one = 0; one < pairing.Partners.Length; one++)
        {
            var shape = first.Shape(one);
            var (own, partners, passed) = (first.Table.All[one], pairing.Partners[one], 0.0);
            if (count + partners > taken.Length)
                Array.Resize(ref taken, 3 * (count + partners) / 2);
            for (var other = 0; other < partners; other++)
            {
                var (mass, priority) = (own.Mass * second.Table.All[other].Mass, Priority(first, one, second, other));
                if (priority <= pairing.Threshold)
                {
                    (passed, isWhole) = (passed + mass, isWhole && priority == 0);
                    continue;
                }

                shapes.Unite(shape, second.Shape(other));
                taken[count++] = (one, other, rows.Add(shapes.Spell(), mass, priority), router.Noted);
                router.Note(shapes, first, own, second, second.Table.All[other]);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Starts, (int, int)[] Terms, JoinSize Size) GroupTerms(Pairing pairing, int[] order, int count)
    {
        var (starts, next, terms) = (new int[order.Length + 1], new int[order.Length], GC.AllocateUninitializedArray<(int, int)>(count));
        var (mostTerms, mostSlots, squares) = (0, 0, 0L);
        for (var index = 0; index < order.Length; index++)
        {
            starts[index + 1] = (next[order[index]] = starts[index]) + (int)rows[order[index]].Terms;
            mostTerms = Math.Max(mostTerms, starts[index + 1] - starts[index]);
        }

        if (router.Noted > 0 && noted.Length < count + Cache.Ahead)
            noted = GC.AllocateUninitializedArray<NotedTerm>((3 * count / 2) + Cache.Ahead);
        foreach (var (first, second, row, firstSlot) in taken.AsSpan(0, count))
        {
            var (term, slots) = (next[row]++, pairing.First.Table.All[first].Slots + pairing.Second.Table.All[second].Slots);
            (terms[term], mostSlots, squares) = ((first, second), Math.Max(mostSlots, slots), squares + (slots * slots));
            if (router.Noted > 0)
                noted[term] = new(firstSlot, slots, Priority(pairing.First, first, pairing.Second, second));
        }

        return (starts, terms, new(mostTerms, mostSlots, isDirected ? squares / 2 : squares));
    }
}
