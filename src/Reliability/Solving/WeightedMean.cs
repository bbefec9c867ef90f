namespace RoadRel.Reliability.Solving;

/// <summary>Averages estimates, keeping proven bounds proven.</summary>
internal static class WeightedMean
{
    /// <summary>
    /// The mean of the values and of the bounds, on the weakest basis among them. The bounds are widened by the
    /// rounding of the sums. A sampler knows a narrower interval for the mean than this, and should give its own.
    /// </summary>
    public static Estimate Of(IEnumerable<(Estimate Estimate, double Weight)> terms)
    {
        double value = 0, lower = 0, upper = 0, total = 0, least = 1, greatest = 0;
        var (count, basis) = (0, Basis.Exact);
        foreach (var (estimate, weight) in terms.Where(term => term.Weight > 0))
        {
            value += weight * estimate.Value;
            lower += weight * estimate.Lower;
            upper += weight * estimate.Upper;
            total += weight;
            (least, greatest) = (Math.Min(least, estimate.Lower), Math.Max(greatest, estimate.Upper));
            basis = estimate.Basis > basis ? estimate.Basis : basis;
            count++;
        }

        if (basis == Basis.Heuristic)
            return Estimate.Heuristic(value / total);
        var rounding = Rounding.After((2.0 * count) + 4);
        lower = Math.Max(least, lower / total * (1 - rounding));
        upper = Math.Min(greatest, upper / total * (1 + rounding));
        return new(Math.Clamp(value / total, lower, upper), lower, upper, basis);
    }

    /// <summary>The mean of some of these estimates.</summary>
    public static Estimate Of(IReadOnlyList<Estimate> estimates, IEnumerable<WeightedPair> pairs) =>
        Of(pairs.Select(term => (estimates[term.Pair], term.Weight)));

    /// <summary>Network reliability from the estimates of a problem's pairs.</summary>
    public static Estimate Of(Problem problem, IEnumerable<Estimate> pairs) => Of(pairs.Zip(problem.Pairs.Select(pair => pair.Demand)));
}
