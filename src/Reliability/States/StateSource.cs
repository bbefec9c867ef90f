using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.States;

/// <summary>What all threads share in drawing the states of a disaster.</summary>
internal sealed class StateSource
{
    private const long MostKeptBytes = 200_000_000;

    // With more events than this, each has too few fields to repay its tables.
    private const int MostTabulatedEvents = 256;

    private readonly double[] cumulative;
    private readonly int lastPossible;
    private readonly EventPlan?[] kept;
    private long keptBytes;

    public StateSource(Disaster disaster, ParallelOptions parallel)
    {
        var sum = 0.0;
        (Disaster, cumulative) = (disaster, Array.ConvertAll(disaster.Probabilities(), probability => sum += probability));
        lastPossible = Array.IndexOf(cumulative, sum);
        kept = new EventPlan?[cumulative.Length];
        Fields = [.. disaster.Fields.Select(field => new FieldPlan(field, parallel))];
    }

    public Disaster Disaster { get; }

    public FieldPlan[] Fields { get; }

    /// <summary>The event at this quantile of the weights.</summary>
    public int EventAt(double quantile)
    {
        var (low, high) = (0, lastPossible);
        while (low < high)
            (low, high) = (low + high) / 2 is var middle && cumulative[middle] > quantile ? (low, middle) : (middle + 1, high);
        return low;
    }

    public EventPlan PlanOf(int index)
    {
        if (kept[index] is { } known)
            return known;
        var plan = new EventPlan(Disaster, index, kept.Length <= MostTabulatedEvents);
        if (Interlocked.Add(ref keptBytes, plan.Size) <= MostKeptBytes)
            kept[index] = plan;
        return plan;
    }
}
