using System.Globalization;

namespace RoadRel.Analyses.Settings;

/// <summary>The finite numbers that a setting accepts, and the words for them.</summary>
internal sealed record Allowed(Func<double, bool> Holds, Phrase Words)
{
    public static Allowed Probability { get; } = Between(0, 1);

    public static Allowed AtLeast(double least) => new(value => value >= least, new($"of at least {Show(least)}", $"{Show(least)} 以上"));

    public static Allowed Above(double limit) => new(value => value > limit, new($"above {Show(limit)}", $"{Show(limit)} 超"));

    public static Allowed Between(double least, double most) =>
        new(value => value >= least && value <= most, new($"from {Show(least)} to {Show(most)}", $"{Show(least)} 以上 {Show(most)} 以下"));

    public double Number(GivenValue given) =>
        double.TryParse(given.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value) && Holds(value)
            ? value
            : throw given.MustBe(new($"a number {Words.English}", $"{Words.Japanese}の数値"));

    public long Integer(GivenValue given) =>
        long.TryParse(given.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && Holds(value)
            ? value
            : throw given.MustBe(new($"a whole number {Words.English}", $"{Words.Japanese}の整数"));

    private static string Show(double value) => value.ToString(CultureInfo.InvariantCulture);
}
