using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>A figure from 0 to 1 of which a sweep has seen a part.</summary>
/// <param name="Reached">Its sum over the states that were kept.</param>
/// <param name="Lost">The probability of the other states, in each of which it is from 0 to 1.</param>
/// <param name="Roundings">The most roundings that a term of <paramref name="Reached"/> has met.</param>
internal readonly record struct Bracket(double Reached, double Lost, double Roundings)
{
    // Underflow is the one error that is not relative: under 5e-324 an operation.
    public const double Underflow = 1e-290;

    // Lost mass is a plain sum of at most a table's rows twice over, and then of one term for each join.
    private const double LostRoundings = 1e8;

    public double Lower => Math.Clamp((Reached * (1 - Rounding.After(Roundings + 2))) - Underflow, 0, 1);

    public double Upper =>
        Math.Min(1, (Reached * (1 + (2 * Rounding.After(Roundings + 4))))
            + (Lost * (1 + (2 * Rounding.After(Roundings + LostRoundings)))) + Underflow);

    public double RoundingWidth => 3 * Rounding.After(Roundings + 4);

    /// <summary>The figure if the pruned states are like the others.</summary>
    public double Likeliest => Math.Clamp(Lost < 0.5 ? Reached / (1 - Lost) : (Lower + Upper) / 2, Lower, Upper);

    public Estimate Estimate => new(Likeliest, Lower, Upper, Lost == 0 ? Basis.Exact : Basis.Guaranteed);
}
