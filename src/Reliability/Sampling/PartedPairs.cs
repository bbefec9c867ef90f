using System.Numerics;
using System.Runtime.CompilerServices;

namespace RoadRel.Reliability.Sampling;

/// <summary>The samples in which each pair is apart: by labelling components once, or by a flood from each origin.</summary>
internal sealed class PartedPairs
{
    // Labels cost the square of the places, which so few floods never do.
    private const int FewOrigins = 2;

    private readonly PairLayout layout;
    private readonly Flood flood;
    private readonly int digits;
    private readonly int origins;
    private readonly VectorArray<Lanes> labels;
    private readonly VectorArray<Lanes> labelled;
    private readonly VectorArray<Lanes> apart;
    private long batches;

    public PartedPairs(PairLayout layout, LinkStates states)
    {
        this.layout = layout;
        flood = new(layout.Graph, states);
        digits = BitOperations.Log2((uint)layout.Places.Length) + 1;
        origins = layout.Pairs.Where(pair => pair.Origin != pair.Destination).DistinctBy(pair => pair.Origin).Count();
        labels = new(Floods ? 0 : layout.Places.Length * digits);
        labelled = new(layout.Places.Length);
        apart = new(layout.Places.Length);
    }

    public double Work => flood.Work + (batches * (Floods
        ? 2.0 * layout.Graph.NodeCount * origins
        : 0.5 * layout.Places.Length * layout.Places.Length));

    private bool Floods => layout.IsDirected || origins <= FewOrigins;

    /// <summary>Takes up the states as they now are.</summary>
    public void Start(Lanes lanes)
    {
        batches++;
        if (!Floods)
            LabelComponents(lanes);
    }

    /// <summary>The lanes for each of the origin's destinations, by place. They hold until the next call.</summary>
    public VectorArray<Lanes> From(int origin, Lanes lanes)
    {
        if (Floods)
            FloodFrom(origin, lanes);
        else
            CompareLabels(origin);
        return apart;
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
}
