namespace RoadRel.Reliability.Tests.Sampling;

/// <summary>Counts how often intervals miss the truth, and fails at once on a gross miss.</summary>
internal sealed class Coverage
{
    private int seen, missed;

    public double MissedShare => (double)missed / seen;

    public void Add(Estimate estimate, double truth) => Add(estimate.Value, estimate.Lower, estimate.Upper, truth);

    public void Add(double value, double lower, double upper, double truth)
    {
        Assert.Equal(truth, value, (1.5 * (upper - lower)) + 1e-15);
        seen++;
        missed += truth < lower - 1e-15 || truth > upper + 1e-15 ? 1 : 0;
    }
}
