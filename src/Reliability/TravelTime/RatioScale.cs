namespace RoadRel.Reliability.TravelTime;

/// <summary>
/// The ratios to the usual time at which a distribution is known: fixed steps, the θ asked for, and infinity, which any
/// route meets. Level i holds the trips within ratio i but not within the one before.
/// </summary>
internal sealed class RatioScale(IEnumerable<double> thetas)
{
    // A route of exactly θ times the usual time is tolerable, however its sum was rounded.
    private const double Slack = 1 + 1e-9;

    // In thousandths: up to each end, in steps of this size.
    private static readonly (int End, int Step)[] Stretches =
        [(1100, 10), (1500, 25), (2000, 50), (3000, 100), (5000, 250), (10_000, 1000), (50_000, 10_000)];

    public double[] Ratios { get; } = [.. Steps().Concat(thetas).Append(double.PositiveInfinity).Distinct().Order()];

    public int LevelOf(double ratio)
    {
        var (low, high) = (0, Ratios[0] * Slack >= ratio ? 0 : Ratios.Length - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Ratios[middle] * Slack >= ratio ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private static IEnumerable<double> Steps()
    {
        var ratio = 1000;
        foreach (var (end, step) in Stretches)
        {
            while (ratio < end)
                yield return (ratio += step) / 1000.0;
        }
    }
}
