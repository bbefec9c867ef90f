namespace RoadRel.Reliability.Solving;

/// <summary>A figure after a change less the same before it, with its bounds and what they rest on.</summary>
internal readonly record struct Difference(double Value, double Lower, double Upper, Basis Basis)
{
    // Sums taken in another order differ by less than this.
    private const double Rounding = 1e-12;

    // Student's t at 0.995, for the 15 degrees of freedom of the batches.
    private const double Quantile = 2.9467128835;

    // −ln 0.005: so many samples may be expected to differ although none was seen to.
    private const double UnseenSamples = 5.3;

    public bool IsRise => Lower > Rounding;

    public bool IsFall => Upper < -Rounding;

    /// <summary>From the two intervals alone. A heuristic claims no bounds, so its value stands for itself.</summary>
    public static Difference Between(Estimate before, Estimate after)
    {
        static double Least(Estimate estimate) => estimate.Basis == Basis.Heuristic ? estimate.Value : estimate.Lower;
        static double Most(Estimate estimate) => estimate.Basis == Basis.Heuristic ? estimate.Value : estimate.Upper;
        return new(
            after.Value - before.Value,
            Math.BitDecrement(Least(after) - Most(before)),
            Math.BitIncrement(Most(after) - Least(before)),
            before.Basis > after.Basis ? before.Basis : after.Basis);
    }

    /// <summary>Of one pair that both solutions have under the same number.</summary>
    public static Difference OfPair(Solution before, Solution after, int pair) =>
        Between(before.Pairs[pair], after.Pairs[pair]).Paired(before.Batches, [new(pair)], after.Batches, [new(pair)]);

    /// <summary>Of a weighted mean of pairs that both solutions have under the same numbers, such as those of a place.</summary>
    public static Difference OfMean(Solution before, Solution after, WeightedPair[] pairs) =>
        Between(WeightedMean.Of(before.Pairs, pairs), WeightedMean.Of(after.Pairs, pairs))
            .Paired(before.Batches, pairs, after.Batches, pairs);

    /// <summary>Of network reliability, for the same pairs with these demands.</summary>
    public static Difference OfNetwork(Solution before, Solution after, IEnumerable<double> demands)
    {
        WeightedPair[] pairs = [.. demands.Select((demand, pair) => new WeightedPair(pair, demand))];
        return Between(before.Network, after.Network).Paired(before.Batches, pairs, after.Batches, pairs);
    }

    /// <summary>
    /// Narrows the difference of two sampled means by their batches, where both have them. The interval holds for any two runs, and is
    /// narrow as far as they met the same states.
    /// </summary>
    public Difference Paired(
        BatchMeans? before, ReadOnlySpan<WeightedPair> pairsBefore, BatchMeans? after, ReadOnlySpan<WeightedPair> pairsAfter)
    {
        if (before is null || after is null || Basis != Basis.Sampled)
            return this;
        Span<double> residuals = stackalloc double[BatchMeans.Count];
        var mean = after.MeanOf(pairsAfter, 1, residuals) - before.MeanOf(pairsBefore, -1, residuals);
        var squares = 0.0;
        foreach (var residual in residuals)
            squares += residual * residual;
        var error = (Quantile * Math.Sqrt(squares * BatchMeans.Count / (BatchMeans.Count - 1)))
            + (UnseenSamples / Math.Min(before.Samples, after.Samples));
        return 2 * error < Upper - Lower ? new(Math.Clamp(Value, mean - error, mean + error), mean - error, mean + error, Basis) : this;
    }
}
