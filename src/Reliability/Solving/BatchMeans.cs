namespace RoadRel.Reliability.Solving;

/// <summary>
/// How often each pair was not served, in each of 16 batches into which a run's samples are dealt, 64 at a time. Two runs with one seed
/// meet the same states in the same batch, so the scatter of their batches' differences tells the error of their difference.
/// </summary>
/// <param name="samples">Of all batches together.</param>
/// <param name="rows">For each pair, its row of counts. Pairs that always fail together may share one.</param>
/// <param name="failures">By row, then by batch.</param>
internal sealed class BatchMeans(long samples, int[] rows, uint[] failures)
{
    public const int Count = 16;
    public const int DealtTogether = 64;

    /// <summary>With fewer samples, some batches are short or empty.</summary>
    public const long FewestSamples = Count * DealtTogether;

    /// <summary>With more, a count could overflow.</summary>
    public const long MostSamples = 60_000_000_000;

    public long Samples => samples;

    public int[] Rows => rows;

    public uint[] Failures => failures;

    public ReadOnlySpan<uint> FailuresOf(int pair) => failures.AsSpan(rows[pair] * Count, Count);

    public long SizeOf(int batch)
    {
        var (rounds, rest) = Math.DivRem(samples, FewestSamples);
        return (rounds * DealtTogether) + Math.Clamp(rest - (batch * DealtTogether), 0, DealtTogether);
    }

    /// <summary>
    /// The sampled mean reliability of some pairs. Adds each batch's part in the error of that mean, times a factor, to the residuals.
    /// </summary>
    public double MeanOf(ReadOnlySpan<WeightedPair> pairs, double factor, Span<double> residuals)
    {
        Span<double> lost = stackalloc double[Count];
        var weights = 0.0;
        var total = 0.0;
        foreach (var (pair, weight) in pairs)
        {
            weights += weight;
            var counts = FailuresOf(pair);
            for (var batch = 0; batch < Count; batch++)
                lost[batch] += weight * counts[batch];
        }

        foreach (var part in lost)
            total += part;
        var meanLost = total / weights / samples;
        for (var batch = 0; batch < Count; batch++)
            residuals[batch] += factor * ((meanLost * SizeOf(batch)) - (lost[batch] / weights)) / samples;
        return 1 - meanLost;
    }
}

/// <summary>A pair, by its number in a solution, with its weight in a mean.</summary>
internal readonly record struct WeightedPair(int Pair, double Weight = 1);
