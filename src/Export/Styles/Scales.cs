using System.Globalization;

namespace RoadRel.Export.Styles;

/// <summary>The classes that all analyses share.</summary>
internal static class Scales
{
    // Fixed, so that maps compare across nights and regions.
    private static readonly double[] ReliabilityBreaks = [0.5, 0.75, 0.9, 0.99, 0.999];

    // The steps in which Japanese practice reads the congestion ratio.
    private static readonly double[] CongestionBreaks = [0.75, 1, 1.25, 1.75];

    /// <summary>For any probability where more is better. The weakest features are the boldest.</summary>
    public static Style Reliability(Symbol symbol, string column = "reliability")
    {
        double[] sizes = symbol switch
        {
            Symbol.Point => [3.6, 3.3, 3, 2.7, 2.7, 2.7],
            Symbol.Line => [1, 0.85, 0.7, 0.5, 0.4, 0.3],
            _ => [0.4, 0.4, 0.4, 0.4, 0.4, 0.4],
        };
        var style = Style.Ranges(symbol, column, ReliabilityBreaks, [.. Palette.Diverging.Zip(sizes)], Percent);
        return style with { IsFilled = symbol == Symbol.Area };
    }

    /// <summary>A break as a percentage, without needless decimals.</summary>
    public static string Percent(double value) => value.ToString("0.#%", CultureInfo.InvariantCulture);

    /// <summary>For lines by their ratio of traffic to capacity.</summary>
    public static Style Congestion(string column = "congestion", Func<double, string>? show = null) => Style.Ranges(
        Symbol.Line, column, CongestionBreaks, [.. Palette.Diverging.Take(5).Reverse().Zip([0.35, 0.5, 0.7, 0.85, 1])],
        show ?? Numerals.Number)
        .Reversed().WithEmpty(column, new("no data", "データなし"));

    /// <summary>
    /// For lines by an amount without a natural scale: five breaks of the series 1, 3, 10, 30, ... below the greatest value.
    /// </summary>
    public static Style Magnitude(string column, double greatest, Func<double, string>? show = null)
    {
        var top = greatest > 0 ? (int)Math.Floor(2 * Math.Log10(greatest / 1.5)) : 0;
        double[] breaks = [.. Enumerable.Range(top - 4, 5).Select(Step)];
        double[] widths = [0.25, 0.4, 0.6, 0.9, 1.25, 1.7];
        return Style.Ranges(Symbol.Line, column, breaks, [.. Palette.Sequential.Zip(widths)], show ?? Numerals.Number).Reversed();

        // Parsed rather than multiplied, to get the double nearest to the round number.
        static double Step(int step) => double.Parse($"{(step % 2 == 0 ? 1 : 3)}e{step >> 1}", CultureInfo.InvariantCulture);
    }
}
