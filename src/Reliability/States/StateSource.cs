using System.Runtime.CompilerServices;
using RoadRel.Reliability.Sampling;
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

    // The plan of a field is costly, and no change to the roads spoils it.
    private static readonly ConditionalWeakTable<SpatialField, FieldPlan> FieldPlans = [];

    /// <param name="disaster">What closes links.</param>
    /// <param name="parallel">For laying out its fields.</param>
    /// <param name="linkKeys">The distinct key of each link's draws; by default its number.</param>
    public StateSource(Disaster disaster, ParallelOptions parallel, ulong[]? linkKeys = null)
    {
        LinkKeys = linkKeys;
        var sum = 0.0;
        (Disaster, cumulative) = (disaster, Array.ConvertAll(disaster.Probabilities(), probability => sum += probability));
        lastPossible = Array.IndexOf(cumulative, sum);
        kept = new EventPlan?[cumulative.Length];
        Fields = [.. disaster.Fields.Select(field => FieldPlans.GetValue(field, _ => new(field, parallel)))];
    }

    public Disaster Disaster { get; }

    public FieldPlan[] Fields { get; }

    public ulong[]? LinkKeys { get; }

    /// <summary>So many states, one after another, each as its failed links in rising order.</summary>
    public IEnumerable<int[]> FailedLinks(long samples, ulong seed)
    {
        var draw = new StateDraw(this);
        var working = new bool[Disaster.Ordinary.Length];
        for (var sample = 0L; sample < samples; sample++)
        {
            var (batch, lane) = Math.DivRem(sample, Lanes.Count);
            if (lane == 0)
                draw.Draw(Batch.Of(seed, batch, samples), null);
            draw.States.Read((int)lane, working);
            yield return [.. Enumerable.Range(0, working.Length).Where(link => !working[link])];
        }
    }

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
        var plan = new EventPlan(Disaster, index, LinkKeys, kept.Length <= MostTabulatedEvents);
        if (Interlocked.Add(ref keptBytes, plan.Size) <= MostKeptBytes || kept.Length == 1)
            kept[index] = plan;
        return plan;
    }
}
