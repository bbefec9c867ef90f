using System.Globalization;

namespace RoadRel;

/// <summary>Numbers rounded for people to read.</summary>
internal static class Numerals
{
    private const int MostDecimals = 12;

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Three significant digits, or every digit before the point.</summary>
    public static string Number(double value) => Math.Abs(value) switch
    {
        0 => "0",
        < 1e-6 => value.ToString("0.#e0", CultureInfo.InvariantCulture),
        var size => value.ToString(
            "#,0." + new string('#', Math.Max(0, 2 - (int)Math.Floor(Math.Log10(size)))), CultureInfo.InvariantCulture),
    };

    /// <summary>Four decimals, and more near 1, so that what can fail is never shown as certain.</summary>
    public static string Probability(double value) => Fixed(value, Decimals(value, least: 4));

    /// <summary>One decimal, and more near 0 % and 100 %.</summary>
    public static string Percent(double value) => Math.Round(value, MostDecimals) switch
    {
        0 => "0%",
        1 => "100%",
        _ => Fixed(100 * value, Decimals(value, least: 3) - 2) + "%",
    };

    /// <summary>A change in a probability, in percentage points.</summary>
    public static string Points(double change) => $"{Number(100 * change)} pt";

    /// <summary>The bounds of an estimate, rounded outwards so that they still hold, with enough digits to tell them apart.</summary>
    public static (string Lower, string Upper) Bounds(Estimate estimate, bool percent = false)
    {
        var decimals = Math.Clamp(DecimalsToResolve(estimate.Width), 4, MostDecimals);
        return (Rounded(estimate.Lower, MidpointRounding.ToNegativeInfinity),
            Rounded(estimate.Upper, MidpointRounding.ToPositiveInfinity));

        string Rounded(double bound, MidpointRounding direction)
        {
            var rounded = Math.Round(bound, decimals, direction);
            return percent ? Fixed(100 * rounded, decimals - 2) + "%" : Fixed(rounded, decimals);
        }
    }

    private static int Decimals(double probability, int least)
    {
        var gap = Math.Round(Math.Min(Math.Abs(probability), Math.Abs(1 - probability)), MostDecimals);
        return gap == 0 ? least : Math.Clamp(DecimalsToResolve(gap), least, MostDecimals);
    }

    // Two significant digits of the difference.
    private static int DecimalsToResolve(double difference) => difference > 0 ? 1 - (int)Math.Floor(Math.Log10(difference)) : 0;

    private static string Fixed(double value, int decimals) => value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
}
