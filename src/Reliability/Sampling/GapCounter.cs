using System.Runtime.CompilerServices;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Sampling;

/// <summary>
/// Totals, for each link, the share of demand that is parted and that the link would join. That happens only where the
/// link has failed, so its mean is the importance times the chance to fail. It takes two floods a pair, and no trees.
/// </summary>
internal sealed class GapCounter : IImportanceWorker
{
    private readonly PairLayout layout;
    private readonly LinkStates states;
    private readonly Flood forward;
    private readonly Flood backward;
    private double work;

    public GapCounter(PairLayout layout, ArcGraph reversed, double[] reliabilities)
    {
        this.layout = layout;
        states = new(reliabilities);
        (forward, backward) = (new(layout.Graph, states), new(reversed, states));
        Links = new Moments[reliabilities.Length];
    }

    /// <summary>A share is no less than its square, and stands in for it. That is exact for one pair, and safe for more.</summary>
    public Moments[] Links { get; }

    public double Work => work + forward.Work + backward.Work;

    public void Sample(SplitMix random, int count, CancellationToken cancellation)
    {
        states.Draw(ref random);
        work += states.WorkPerDraw;
        var lanes = Lanes.First(count);
        for (var origin = 0; origin < layout.Places.Length; origin++)
        {
            if (layout.From(origin).IsEmpty)
                continue;
            cancellation.ThrowIfCancellationRequested();
            forward.Clear();
            forward.From(layout.Places[origin], lanes);
            foreach (var (_, destination, share) in layout.From(origin))
            {
                if (lanes.Except(forward.Reached(layout.Places[destination])) is { Any: true } parted)
                    Count(layout.Places[destination], parted, share);
            }
        }
    }

    // No lane counts a link in both directions: the pair would be connected there.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(int destination, Lanes parted, double share)
    {
        backward.Clear();
        backward.From(destination, parted);
        work += 3.0 * layout.Graph.Arcs.Length;
        foreach (var arc in layout.Graph.Arcs)
        {
            var gaps = forward.Reached(arc.From) & backward.Reached(arc.To);
            if (!gaps.Any)
                continue;
            var total = share * gaps.CountAll();
            Links[arc.Link].Add(total, total);
        }
    }
}
