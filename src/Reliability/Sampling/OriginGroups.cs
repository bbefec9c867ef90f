using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Sampling;

/// <summary>
/// The origins in groups, of which a sample looks at one. A group is drawn by its share of the demand, so what is found
/// for it, over that share, has the mean of the whole and still lies between 0 and 1.
/// </summary>
internal sealed class OriginGroups
{
    private readonly (int[] Origins, double Share)[] groups;

    /// <summary>Origins are dealt out in the breadth-first order of their nodes, which spreads each group over the network.</summary>
    public OriginGroups(PairLayout layout, int mostInGroup)
    {
        var demands = layout.Pairs.Where(pair => pair.Demand > 0).GroupBy(pair => pair.Origin)
            .Select(pairs => (Origin: pairs.Key, Demand: pairs.Sum(pair => pair.Demand)))
            .OrderBy(origin => layout.Places[origin.Origin]).ToArray();
        var count = ((demands.Length - 1) / mostInGroup) + 1;
        var total = demands.Sum(origin => origin.Demand);
        groups = [.. demands.Index().GroupBy(origin => origin.Index % count, origin => origin.Item)
            .Select(group => (group.Select(origin => origin.Origin).ToArray(), group.Sum(origin => origin.Demand) / total))];
    }

    public (int[] Origins, double Share) Draw(ref SplitMix random)
    {
        var left = random.NextDouble();
        foreach (var group in groups)
        {
            if ((left -= group.Share) < 0)
                return group;
        }

        return groups[^1];
    }
}
