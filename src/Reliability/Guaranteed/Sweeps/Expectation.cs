namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>Bounds on the expected share of demand that is connected, given one state of one link.</summary>
internal readonly record struct Expectation(double Lower, double Likeliest, double Upper)
{
    // A difference this small beside its two terms is the noise of rounding.
    private const double Noise = 4e-15;

    /// <summary>
    /// A pruned state connects the surplus, and at most all the rest. Three figures here are each within the relative error
    /// of a true value that does not pass share and surplus together; a fourth such error covers the few operations that follow.
    /// </summary>
    /// <param name="connected">What the kept states are known to connect.</param>
    /// <param name="losses">Their probability, and the demand of the terminals that they drop.</param>
    /// <param name="demand">The demand.</param>
    /// <param name="error">The relative error of each figure.</param>
    public static Expectation Of(double connected, (double Kept, double Dropped) losses, ISweptDemand demand, double error)
    {
        var (pruned, slack) = (1 - losses.Kept, Slack(demand, error));
        var lower = connected + (demand.Surplus * pruned);
        var upper = lower + (demand.Share * pruned) + (losses.Dropped * (1 + (2 * error)));
        return new(lower - slack, losses.Kept > 0.5 ? connected / losses.Kept : (lower + upper) / 2, upper + slack);
    }

    public static double Slack(ISweptDemand demand, double error) => (4 * error * (demand.Share + demand.Surplus)) + Bracket.Underflow;

    /// <summary>Importance, where this is the state in which the link works.</summary>
    public Estimate Above(Expectation fails, Basis basis)
    {
        var (lower, upper) = (Math.Clamp(Lower - fails.Upper, 0, 1), Math.Clamp(Upper - fails.Lower, 0, 1));
        var value = Likeliest - fails.Likeliest is var gain && gain < Noise * Likeliest ? 0 : gain;

        // The value may be anywhere in the interval, as long as that leaves its error what the sweep promised.
        var error = Math.Max(Upper - Lower, fails.Upper - fails.Lower);
        return new(Math.Clamp(Math.Min(Math.Max(value, upper - error), lower + error), lower, upper), lower, upper, basis);
    }
}
