using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Disasters;

/// <summary>The distribution of the share of demand that is lost, over sampled states or over all of them.</summary>
internal sealed class LossCurve
{
    private const int Steps = 100_000;

    // A loss of exactly a quarter is at least a quarter, however its sum was rounded.
    private const double Slack = 1e-10;

    private readonly (double Weight, double Greatest)[] steps = new (double, double)[Steps + 1];

    /// <summary>How many states were drawn, each with the weight 1; null if the weights are the probabilities of all states.</summary>
    public long? Samples { get; init; }

    /// <summary>A bound on the rounding of a sum of those probabilities.</summary>
    public double Error { get; init; }

    public Basis Basis => Samples is null ? Basis.Exact : Basis.Sampled;

    /// <summary>The greatest loss of any state.</summary>
    public double Worst => Math.Min(1, steps.Max(step => step.Greatest));

    public void Add(double lost, double weight)
    {
        ref var step = ref steps[StepOf(lost)];
        step = (step.Weight + weight, Math.Max(step.Greatest, lost));
    }

    public LossCurve Plus(LossCurve other)
    {
        foreach (var (weight, greatest) in other.steps.Where(step => step.Weight > 0))
            Add(greatest, weight);
        return this;
    }

    /// <summary>The chance that at least this share is lost. The share must be a multiple of 1e-5.</summary>
    public Estimate AtLeast(double share)
    {
        var weight = 0.0;
        foreach (var step in steps.AsSpan(StepOf(share)))
            weight += step.Weight;
        return share == 0 ? Estimate.Exactly(1)
            : Samples is { } samples ? SampledInterval.OfShare((long)weight, samples)
            : Rounding.Exact(weight, Error);
    }

    /// <summary>The least share that the loss stays within with this probability, at most 1e-5 too great.</summary>
    public double Percentile(double probability)
    {
        var left = (probability - Slack) * (Samples ?? 1);
        foreach (var (weight, greatest) in steps)
        {
            if ((left -= weight) <= 0 && weight > 0)
                return Math.Min(1, greatest);
        }

        return Worst;
    }

    private static int StepOf(double share) => Math.Min(Steps, (int)((share + Slack) * Steps));
}
