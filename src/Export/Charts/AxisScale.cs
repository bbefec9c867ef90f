using System.Globalization;

namespace RoadRel.Export.Charts;

/// <summary>Fits an axis to its values, with ticks at round numbers.</summary>
internal sealed class AxisScale
{
    private const int Intervals = 6;

    private readonly double least;
    private readonly double greatest;
    private readonly double step;
    private readonly bool percent;

    public AxisScale(Axis axis, IReadOnlyCollection<double> values)
    {
        var low = axis.Least ?? Math.Min(values.DefaultIfEmpty(0).Min(), axis.Greatest ?? double.MaxValue);
        var high = axis.Greatest ?? Math.Max(values.DefaultIfEmpty(0).Max(), low);
        var flat = high - low <= 1e-12 * Math.Abs(high);
        step = RoundStep((flat ? Math.Max(Math.Abs(high), 1) : high - low) / Intervals);
        if (!axis.Percent && values.All(double.IsInteger))
            step = Math.Max(step, 1);
        least = axis.Least ?? (step * (Math.Floor(low / step) - (flat ? 1 : 0)));
        greatest = axis.Greatest ?? (step * (Math.Ceiling(high / step) + (flat ? 1 : 0)));
        greatest = greatest > least ? greatest : least + step;
        percent = axis.Percent;
    }

    public IEnumerable<(double Share, string Label)> Ticks()
    {
        var factor = percent ? 100 : 1;
        var decimals = Math.Clamp(-(int)Math.Floor(Math.Log10(step * factor) + 1e-9), 0, 15);
        for (var tick = Math.Ceiling((least / step) - 1e-6); tick <= (greatest / step) + 1e-6; tick++)
        {
            var value = (tick * step) + 0.0;
            yield return (Share(value), (value * factor).ToString($"N{decimals}", CultureInfo.InvariantCulture) + (percent ? "%" : ""));
        }
    }

    /// <summary>Where a value lies: 0 at the start of the axis and 1 at its end.</summary>
    public double Share(double value) => (value - least) / (greatest - least);

    private static double RoundStep(double rough)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }
}
