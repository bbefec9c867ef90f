using System.Numerics;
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
    private readonly Flood flood;
    private readonly int digits;
    private readonly VectorArray<Lanes> labels;
    private readonly VectorArray<Lanes> labelled;
    private readonly VectorArray<Lanes> apart;
    private Moments lostByGroup;
    private long batches;

    public PairCounter(PairLayout layout)
    {
        this.layout = layout;
        states = new(layout.Reliabilities);
        flood = new(layout.Graph, states);
        digits = BitOperations.Log2((uint)layout.Places.Length) + 1;
        labels = new(layout.Places.Length * digits);
        labelled = new(layout.Places.Length);
        apart = new(layout.Places.Length);
        Failures = new long[layout.Pairs.Length];
    }

    /// <summary>For each pair of the layout, the samples in which it was apart.</summary>
    public long[] Failures { get; }

    /// <summary>The share of demand lost, summed within each full group of samples.</summary>
    public Moments LostByGroup => lostByGroup;

    public double Work => flood.Work + (batches * (states.WorkPerDraw + (8.0 * Failures.Length) + PlaceWork));

    private double PlaceWork => layout.Places.Length * (layout.IsDirected ? 2.0 * layout.Graph.NodeCount : 0.5 * layout.Places.Length);

    public void Sample(SplitMix random, int count, CancellationToken cancellation)
    {
        batches++;
        states.Draw(ref random);
        var lanes = Lanes.First(count);
        Span<double> lost = stackalloc double[Lanes.Count / GroupSize];
        if (!layout.IsDirected)
            LabelComponents(lanes);
        for (var origin = 0; origin < layout.Places.Length; origin++)
        {
            if (layout.FirstPair[origin] == layout.FirstPair[origin + 1])
                continue;
            cancellation.ThrowIfCancellationRequested();
            if (layout.IsDirected)
                FloodFrom(origin, lanes);
            else
                CompareLabels(origin);
            Count(origin, lost);
        }

        foreach (var group in lost[..(count / GroupSize)])
            lostByGroup.Add(group, group * group);
    }

    // A place's label in each lane is the first place of its component, held as one vector for each binary digit.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LabelComponents(Lanes lanes)
    {
        flood.Clear();
        labels.Clear();
        labelled.Clear();
        var places = layout.Places;
        for (var first = 0; first < places.Length; first++)
        {
            var open = lanes.Except(labelled[first]);
            if (!open.Any)
                continue;
            flood.From(places[first], open);
            for (var place = first; place < places.Length; place++)
            {
                var fresh = flood.Reached(places[place]).Except(labelled[place]);
                if (!fresh.Any)
                    continue;
                labelled[place] |= fresh;
                for (var ones = first; ones != 0; ones &= ones - 1)
                    labels[(place * digits) + BitOperations.TrailingZeroCount(ones)] |= fresh;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CompareLabels(int origin)
    {
        foreach (var pair in layout.From(origin))
        {
            Lanes differ = default;
            for (var digit = 0; digit < digits; digit++)
                differ |= labels[(origin * digits) + digit] ^ labels[(pair.Destination * digits) + digit];
            apart[pair.Destination] = differ;
        }
    }

    private void FloodFrom(int origin, Lanes lanes)
    {
        flood.Clear();
        flood.From(layout.Places[origin], lanes);
        foreach (var pair in layout.From(origin))
            apart[pair.Destination] = lanes.Except(flood.Reached(layout.Places[pair.Destination]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(int origin, Span<double> lost)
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
