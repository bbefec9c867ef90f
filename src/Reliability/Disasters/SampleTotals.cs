using RoadRel.Reliability.Sampling;

namespace RoadRel.Reliability.Disasters;

/// <summary>Sums of samples for each link or stretch. A batch is summed by itself first, so that threads change nothing.</summary>
internal sealed class SampleTotals(int count)
{
    private readonly (double Sum, double Squares)[] batch = new (double, double)[count];

    public Moments[] Totals { get; } = new Moments[count];

    /// <summary>Adds up the totals of all threads.</summary>
    public static Moments[] Sum(IReadOnlyList<Moments[]> parts) =>
        [.. parts[0].Select((_, index) => Moments.Total(parts.Select(part => part[index])))];

    public static Estimate[] Means(IReadOnlyList<Moments[]> parts, long samples) =>
        Array.ConvertAll(Sum(parts), total => SampledInterval.OfMean(total.Sum, total.Squares, samples));

    /// <summary>At most once for each index and sample.</summary>
    public void Add(int index, double stake) => batch[index] = (batch[index].Sum + stake, batch[index].Squares + (stake * stake));

    public void CloseBatch()
    {
        for (var index = 0; index < batch.Length; index++)
        {
            if (batch[index].Sum > 0)
                Totals[index].Add(batch[index].Sum, batch[index].Squares);
        }

        Array.Clear(batch);
    }
}
