using RoadRel.Reliability.Sampling;

namespace RoadRel.Reliability.Clearing;

/// <summary>A figure of 0 or more over the disasters that were cleared. With several it is their mean, with its 99 % interval.</summary>
internal readonly record struct Mean(double Value, double Lower, double Upper);

/// <summary>The sums from which a <see cref="Mean"/> follows.</summary>
internal struct MeanSums
{
    private double sum;
    private double squares;

    public long Count { get; private set; }

    public double Most { get; private set; }

    /// <summary>Null if nothing was added.</summary>
    public readonly double? Average => Count == 0 ? null : sum / Count;

    public static Mean Of(double sum, double squares, long count, double extreme)
    {
        if (extreme == 0)
            return default;
        var share = SampledInterval.OfMean(sum / extreme, squares / (extreme * extreme), count);
        var mean = sum / count;
        return new(mean, Math.Min(mean, share.Lower * extreme), Math.Max(mean, share.Upper * extreme));
    }

    public void Add(double value)
    {
        sum += value;
        squares += value * value;
        Most = Math.Max(Most, value);
        Count++;
    }

    /// <summary>
    /// The interval allows for one more disaster as bad as the worst that was seen, or as a given figure if that is more.
    /// </summary>
    public readonly Mean? ToMean(double extreme) => Count == 0 ? null : Of(sum, squares, Count, Math.Max(Most, extreme));
}
