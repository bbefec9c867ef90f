using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>Puts the rows of a finished join in order of priority.</summary>
internal static class RowOrder
{
    // Pruning needs only a rough order, so a counting sort on the exponent and three more bits will do.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] HighestPriorityFirst(this RowSet rows)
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
    public static (double[] Priorities, int[] Starts, ulong[] Words) Unpack(this RowSet rows, int[] order, Row[] sorted)
    {
        var (priorities, starts) = (new double[order.Length], new int[order.Length + 1]);
        var (words, next) = (GC.AllocateUninitializedArray<ulong>(rows.WordCount), 0);
        for (var index = 0; index < order.Length; index++)
        {
            foreach (var word in rows.Shape(order[index]))
                words[next++] = word;
            (sorted[index], priorities[index], starts[index + 1]) = (new(rows[order[index]].Mass), rows[order[index]].Priority, next);
        }

        return (priorities, starts, words);
    }
}
