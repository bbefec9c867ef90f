namespace RoadRel.Reliability.Guaranteed.Passes;

/// <summary>Large arrays for one thread to use again, because fresh memory costs more than the sums that fill it.</summary>
internal sealed class FigurePool
{
    private const int Small = 8192;

    // Sorted by length.
    private readonly List<double[]> free = [];

    /// <summary>An array that starts with at least so many zeros.</summary>
    public double[] Take(int length)
    {
        if (length < Small)
            return new double[length];
        var index = free.FindIndex(array => array.Length >= length);
        if (index < 0 && free.Count > 0)
            free.RemoveAt(free.Count - 1);
        if (index < 0 || free[index].Length > 16L * length)
            return new double[length + (length / 2)];
        var found = free[index];
        free.RemoveAt(index);
        Array.Clear(found, 0, length);
        return found;
    }

    public void Give(double[] array)
    {
        if (array.Length >= Small)
            free.Insert(free.FindLastIndex(other => other.Length < array.Length) + 1, array);
    }
}
