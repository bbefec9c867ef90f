using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Sampling;

/// <summary>
/// Draws one node of each area for each sample, by its share. A pair of areas is then one trip in each sample, and is served with
/// exactly the pair's reliability, so it is counted like any pair of places.
/// </summary>
internal sealed class DrawnEnds(IReadOnlyList<WeightedNodes> areas)
{
    private readonly double[][] cumulative = [.. areas.Select(area => Cumulative(area.Shares))];

    public double WorkPerState => 30.0 * areas.Count;

    public static double[] Cumulative(IEnumerable<double> weights)
    {
        var sum = 0.0;
        return [.. weights.Select(weight => sum += weight)];
    }

    /// <summary>The term into which a uniform number falls.</summary>
    public static int IndexAt(double[] cumulative, double uniform)
    {
        var found = Array.BinarySearch(cumulative, uniform * cumulative[^1]);
        return Math.Min(found < 0 ? ~found : found + 1, cumulative.Length - 1);
    }

    /// <summary>For each lane, the position of its node among those of an area. The same batch always draws the same.</summary>
    public void Draw(int area, LinkStates states, Span<int> positions)
    {
        var random = new SplitMix(states.BatchKey, (ulong)area);
        foreach (ref var position in positions)
            position = IndexAt(cumulative[area], random.NextDouble());
    }
}
