namespace RoadRel.Studies.Hazards;

/// <summary>From a hazard's value to the closing of one kind of road.</summary>
/// <param name="IsRate">Whether it gives closures per kilometre, and not a chance.</param>
/// <param name="At">The rate or the chance at a value.</param>
internal sealed record Curve(bool IsRate, Func<double, double> At)
{
    // A raster holds 0.7 as 0.69999999.
    private const double Rounding = 1 + 1e-7;

    public static Curve Never { get; } = Constant(0);

    /// <summary>Whether it gives no chance but 0 and 1.</summary>
    public bool IsThreshold { get; private init; }

    public bool EverFalls { get; init; }

    /// <summary>A value of the size that it was made for: its median, or the last of several steps.</summary>
    public double? Scale { get; private init; }

    public static Curve Constant(double chance) => new(IsRate: false, _ => chance) { IsThreshold = chance is 0 or 1 };

    /// <summary>Each step holds from its value up to the next. Below the first, nothing closes.</summary>
    public static Curve Steps(bool isRate, params IEnumerable<(double From, double Level)> steps)
    {
        var rising = steps.Order().ToArray();
        return new(isRate, value =>
        {
            var step = rising.Length - 1;
            while (step >= 0 && !(Math.Max(value, value * Rounding) >= rising[step].From))
                step--;
            return step < 0 ? 0 : rising[step].Level;
        })
        {
            IsThreshold = !isRate && rising.All(step => step.Level is 0 or 1),
            Scale = rising is [_, .., { From: > 0 and var last }] ? last : null,
            EverFalls = rising.Zip(rising.Skip(1)).Any(two => two.Second.Level < two.First.Level),
        };
    }

    public static Curve LogNormal(double median, double beta) =>
        new(IsRate: false, value => value > 0 ? MathNet.Numerics.Distributions.Normal.CDF(0, beta, Math.Log(value / median)) : 0)
        {
            Scale = median,
        };
}
