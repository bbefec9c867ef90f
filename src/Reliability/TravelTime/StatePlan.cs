using RoadRel.Reliability.Sampling;

namespace RoadRel.Reliability.TravelTime;

/// <summary>
/// How many states to visit in order and how many to draw from the rest. It is settled from the probabilities alone,
/// before any outcome is seen, so that the confidence intervals keep their level.
/// </summary>
internal readonly record struct StatePlan(int Ordered, long Samples)
{
    // Proven bounds are preferred while they take no more than so many states, or so many times the cheapest plan.
    private const int StatesWorthAProof = 4096;
    private const int FactorWorthAProof = 4;
    private const int MostOrdered = 1 << 20;

    private long Size => Ordered + Samples;

    /// <summary>The cheapest plan that meets the tolerance, or else the one that comes closest within the limit on states.</summary>
    public static StatePlan For(double[] reliabilities, double tolerance, long limit)
    {
        var scout = new OrderedStates(reliabilities);
        var (best, bestWidth) = (new StatePlan(1, 0), double.PositiveInfinity);
        var mostOrdered = Math.Min(limit, MostOrdered);
        while (scout.Count < (bestWidth > tolerance
            ? mostOrdered
            : Math.Min(mostOrdered, Math.Max(StatesWorthAProof, FactorWorthAProof * best.Size))))
        {
            scout.Take((int)Math.Min(1 + (scout.Count / 16), mostOrdered - scout.Count));
            var rest = scout.Unvisited();
            if (scout.IsComplete || rest < tolerance)
                return new(scout.Count, 0);
            var plan = new StatePlan(scout.Count, SamplesFor(tolerance / rest, limit - scout.Count));
            var width = Math.Max(tolerance, rest * WidestInterval(plan.Samples));
            if (width < bestWidth || (width == bestWidth && plan.Size < best.Size))
                (best, bestWidth) = (plan, width);
        }

        return best;
    }

    /// <summary>The fewest samples, up to a limit, that make no interval wider than this.</summary>
    public static long SamplesFor(double width, long most)
    {
        var (few, enough) = (0L, most);
        while (few < enough)
        {
            var middle = (few + enough) / 2;
            (few, enough) = WidestInterval(middle) <= width ? (few, middle) : (middle + 1, enough);
        }

        return enough;
    }

    // An interval is widest when half the samples succeed. The factor leaves room for rounding.
    private static double WidestInterval(long samples) => samples == 0 ? 1 : 1.001 * SampledInterval.OfShare(samples / 2, samples).Width;
}
