namespace RoadRel;

/// <summary>How far a figure can be trusted, the strongest claim first.</summary>
public enum Basis
{
    /// <summary>Nothing was left out: the bounds differ by floating-point rounding alone.</summary>
    Exact,

    /// <summary>The truth lies between the bounds, by proof.</summary>
    Guaranteed,

    /// <summary>The bounds are a 99 % confidence interval.</summary>
    Sampled,

    /// <summary>No bounds are claimed.</summary>
    Heuristic,
}

/// <summary>A probability with its bounds and what they rest on.</summary>
public readonly record struct Estimate
{
    internal Estimate(double value, double lower, double upper, Basis basis)
    {
        // Written so that NaN fails too.
        if (!(lower >= 0 && lower <= value && value <= upper && upper <= 1))
            throw new ArgumentOutOfRangeException(nameof(value), $"Not a probability within its bounds: {lower} <= {value} <= {upper}.");
        (Value, Lower, Upper, Basis) = (value, lower, upper, basis);
    }

    /// <summary>The best single figure.</summary>
    public double Value { get; }

    /// <summary>The lower bound; 0 for a heuristic.</summary>
    public double Lower { get; }

    /// <summary>The upper bound; 1 for a heuristic.</summary>
    public double Upper { get; }

    /// <summary>What the bounds rest on.</summary>
    public Basis Basis { get; }

    internal double Width => Upper - Lower;

    /// <summary>These bounds narrowed by proven ones. A sampled interval that misses the proof altogether gives way to it.</summary>
    internal Estimate Within(Estimate proven)
    {
        var (lower, upper) = (Math.Max(Lower, proven.Lower), Math.Min(Upper, proven.Upper));
        return lower <= upper ? new(Math.Clamp(Value, lower, upper), lower, upper, Basis) : proven;
    }

    internal static Estimate Exactly(double value) => new(value, value, value, Basis.Exact);

    internal static Estimate Heuristic(double value) => new(Math.Clamp(value, 0, 1), 0, 1, Basis.Heuristic);

    /// <summary>The midpoint of two bounds, each first brought into 0 to 1.</summary>
    internal static Estimate Between(double lower, double upper, Basis basis)
    {
        (lower, upper) = (Math.Clamp(lower, 0, 1), Math.Clamp(upper, 0, 1));
        return new((lower + upper) / 2, lower, upper, basis);
    }
}
