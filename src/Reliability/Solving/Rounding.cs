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
}
