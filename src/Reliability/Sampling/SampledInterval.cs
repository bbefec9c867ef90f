namespace RoadRel.Reliability.Sampling;

/// <summary>99 % confidence intervals for the mean of samples that lie between 0 and 1, honest when events are few or none.</summary>
internal static class SampledInterval
{
    /// <summary>The standard normal quantile of 0.995.</summary>
    public const double Z = 2.5758293035489004;

    /// <summary>The share of successes with its Clopper-Pearson interval.</summary>
    public static Estimate OfShare(long successes, long samples) => OfMean(successes, successes, samples);

    /// <summary>
    /// Gaffke's (2005) bound with a beta distribution fitted to its first two moments. Each end allows for one more
    /// sample at that extreme, which covers what was never seen. For samples of 0 and 1 it is Clopper and Pearson's.
    /// </summary>
    public static Estimate OfMean(double sum, double sumOfSquares, long samples)
    {
        var mean = Math.Clamp(sum / samples, 0, 1);
        var spread = Math.Clamp((sumOfSquares / samples) - (mean * mean), 0, mean * (1 - mean));
        var (lower, upper) = (LowerEnd(mean, spread, samples), 1 - LowerEnd(1 - mean, spread, samples));
        return new(mean, Math.Min(lower, mean), Math.Max(upper, mean), Basis.Sampled);
    }

    /// <summary>How many samples of this variance bring both ends of the interval within an error of the mean.</summary>
    /// <remarks>The second term covers the skew of rare events, and the sample that each end allows for.</remarks>
    public static long SamplesFor(double variance, double error) => (long)Math.Ceiling((Z * Z * variance / (error * error)) + (7 / error));

    private static double LowerEnd(double mean, double variance, long samples)
    {
        if (mean == 0)
            return 0;
        var kept = samples / (samples + 1.0);
        var centre = kept * mean;
        var spread = kept * (variance + (mean * mean / (samples + 1.0)));
        var size = ((1 - centre) * centre * (samples + 2.0) / spread) - 1;
        return BetaQuantile(centre * size, (1 - centre) * size);
    }

    // The 0.005 quantile by Paulson's (1942) cube-root formula, which errs on the low side when a or b is small.
    private static double BetaQuantile(double a, double b)
    {
        var (u, v) = (1 / (9 * a), 1 / (9 * Math.Max(b, 1)));
        var constant = ((1 - u) * (1 - u)) - (Z * Z * u);
        if (!(u < 1 && constant > 0))
            return 0;
        var root = constant / (((1 - u) * (1 - v)) + (Z * Math.Sqrt((u * (1 - v) * (1 - v)) + (v * constant))));
        var odds = a * root * root * root;
        return odds / (odds + b);
    }
}
