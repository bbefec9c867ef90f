using System.Runtime.CompilerServices;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Sampling;

/// <summary>Counts the samples in which each pair is apart. A batch costs its floods and a few vector operations a pair.</summary>
internal sealed class PairCounter : IBatchWorker
{
    /// <summary>The demand lost is totalled over groups of so many samples, which is far cheaper than over each.</summary>
    public const int GroupSize = 64;

    private readonly PairLayout layout;
    private readonly LinkStates states;
    private readonly PartedPairs parted;
    private Moments lostByGroup;
    private long batches;

    public PairCounter(PairLayout layout)
    {
        this.layout = layout;
        states = new(layout.Reliabilities);
        parted = new(layout, states);
        Failures = new long[layout.Pairs.Length];
    }

    /// <summary>For each pair of the layout, the samples in which it was apart.</summary>
    public long[] Failures { get; }

    /// <summary>The share of demand lost, summed within each full group of samples.</summary>
    public Moments LostByGroup => lostByGroup;

    public double Work => parted.Work + (batches * (states.WorkPerDraw + (8.0 * Failures.Length)));

    public void Sample(SplitMix random, int count, CancellationToken cancellation)
    {
        batches++;
        states.Draw(ref random);
        var lanes = Lanes.First(count);
        Span<double> lost = stackalloc double[Lanes.Count / GroupSize];
        parted.Start(lanes);
        for (var origin = 0; origin < layout.Places.Length; origin++)
        {
            if (layout.FirstPair[origin] == layout.FirstPair[origin + 1])
                continue;
            cancellation.ThrowIfCancellationRequested();
            Count(origin, parted.From(origin, lanes), lost);
        }

        foreach (var group in lost[..(count / GroupSize)])
            lostByGroup.Add(group, group * group);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(int origin, VectorArray<Lanes> apart, Span<double> lost)
    {
        for (var index = layout.FirstPair[origin]; index < layout.FirstPair[origin + 1]; index++)
        {
            var (_, destination, share) = layout.Pairs[index];
            ref var lanes = ref apart[destination];
            var failures = 0;
            for (var group = 0; group < Lanes.Count / GroupSize; group++)
            {
                var count = lanes.CountIn(group);
                failures += count;
                lost[group] += share * count;
            }

            Failures[index] += failures;
        }
    }
}
