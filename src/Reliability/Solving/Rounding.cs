namespace RoadRel.Reliability.Solving;

/// <summary>The account of floating-point error that turns a computed bound into a proven one.</summary>
internal static class Rounding
{
    private const double UnitRoundoff = 1.0 / (1L << 53);

    /// <summary>
    /// A bound on the relative error of sums and products of non-negative numbers in which no term meets more than
    /// so many operations: γ(n) = nu / (1 − nu) (Higham, 2002), with two more for applying the bound itself.
    /// </summary>
    public static double After(double operations)
    {
        var error = (operations + 2) * UnitRoundoff;
        return error / (1 - error);
    }

    /// <summary>The rise from one probability to another that cannot be less.</summary>
    public static Estimate Above(this Estimate after, Estimate before) => new(
        Math.Max(0, after.Value - before.Value),
        Math.Max(0, Math.BitDecrement(after.Lower - before.Upper)),
        Math.Clamp(Math.BitIncrement(after.Upper - before.Lower), 0, 1),
        before.Basis > after.Basis ? before.Basis : after.Basis);

    /// <summary>A probability that is off by no more than this error. A sum of products that is 0 has none.</summary>
    public static Estimate Exact(double value, double error) => value == 0
        ? Estimate.Exactly(value)
        : new(Math.Clamp(value, 0, 1), Math.Clamp(value - error, 0, 1), Math.Clamp(value + error, 0, 1), Basis.Exact);
}
