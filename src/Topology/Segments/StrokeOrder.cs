namespace RoadRel.Topology.Segments;

/// <summary>Orders strokes by their lesser vertex and then their greater, so that the copies of a segment stand together.</summary>
internal static class StrokeOrder
{
    /// <summary>A counting sort by the lesser vertex, which leaves a few strokes at each to be sorted: O(n).</summary>
    /// <param name="drawn">In any order.</param>
    /// <param name="vertexOf">The vertex of each point, if they differ. Strokes that it leaves without length are dropped.</param>
    /// <param name="vertexCount">How many vertices there are.</param>
    public static Stroke[] Sorted(ReadOnlySpan<Stroke> drawn, int[]? vertexOf, int vertexCount)
    {
        Stroke Renumbered(Stroke stroke) =>
            vertexOf is null ? stroke : stroke with { From = vertexOf[stroke.From], To = vertexOf[stroke.To] };

        var next = new int[vertexCount + 1];
        foreach (var original in drawn)
        {
            var stroke = Renumbered(original);
            if (stroke.From != stroke.To)
                next[Math.Min(stroke.From, stroke.To) + 1]++;
        }

        for (var vertex = 0; vertex < vertexCount; vertex++)
            next[vertex + 1] += next[vertex];
        var sorted = new Stroke[next[vertexCount]];
        foreach (var original in drawn)
        {
            var stroke = Renumbered(original);
            if (stroke.From != stroke.To)
                sorted[next[Math.Min(stroke.From, stroke.To)]++] = stroke;
        }

        for (int vertex = 0, first = 0; vertex < vertexCount; first = next[vertex++])
        {
            if (next[vertex] - first > 1)
                sorted.AsSpan(first..next[vertex]).Sort(static (one, other) => KeyOf(one).CompareTo(KeyOf(other)));
        }

        return sorted;
    }

    /// <summary>Where each segment's strokes start among sorted ones, and where the last end.</summary>
    public static int[] Starts(Stroke[] sorted)
    {
        bool IsStart(int at) => at == 0 || at == sorted.Length || KeyOf(sorted[at]) != KeyOf(sorted[at - 1]);

        var count = 0;
        for (var at = 0; at <= sorted.Length; at++)
            count += IsStart(at) ? 1 : 0;
        var starts = new int[count];
        for (int at = 0, segment = 0; at <= sorted.Length; at++)
        {
            if (IsStart(at))
                starts[segment++] = at;
        }

        return starts;
    }

    private static long KeyOf(Stroke stroke) => ((long)Math.Min(stroke.From, stroke.To) << 32) + Math.Max(stroke.From, stroke.To);
}
