using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Sampling;

/// <summary>A node's part in a <see cref="Commodity"/>.</summary>
internal readonly record struct Trader(int Node, float Sends, float Receives);

/// <summary>
/// Demand in product form: what one node sends times what another receives. The demand between two sets of nodes then
/// follows from their totals, whatever the number of pairs.
/// </summary>
internal sealed record Commodity(Trader[] Traders)
{
    /// <summary>One commodity if demands are products of weights, as they are for all pairs of places; else one for each origin.</summary>
    public static Commodity[] Of(PairLayout layout)
    {
        if (layout.Areas is { } areas)
            return [.. areas.Select((_, area) => FromArea(layout, areas, area)).Where(commodity => commodity.Traders.Length > 0)];
        var pairs = layout.Pairs.Where(pair => pair.Demand > 0 && pair.Origin != pair.Destination).ToArray();
        if (Weights(pairs) is { } weights)
            return [new([.. weights.Select((weight, place) => new Trader(layout.Places[place], (float)weight, (float)(weight / 2)))])];
        return [.. pairs.GroupBy(pair => pair.Origin).Select(group => new Commodity(
        [
            new(layout.Places[group.Key], 1, 0),
            .. group.Select(pair => new Trader(layout.Places[pair.Destination], 0, (float)pair.Demand)),
        ]))];
    }

    // An area sends to all later ones.
    private static Commodity FromArea(PairLayout layout, IReadOnlyList<WeightedNodes> areas, int origin)
    {
        var receivers = Enumerable.Range(origin + 1, areas.Count - origin - 1).Where(area => layout.AreaDemands[origin, area] > 0)
            .SelectMany(area => areas[area].Nodes.Zip(
                areas[area].Shares, (node, share) => new Trader(node, 0, (float)(share * layout.AreaDemands[origin, area]))))
            .ToList();
        var senders = areas[origin].Nodes.Zip(areas[origin].Shares, (node, share) => new Trader(node, (float)share, 0));
        return new([.. senders.Where(_ => receivers.Count > 0).Concat(receivers)
            .AggregateBy(
                trader => trader.Node, default(Trader), (sum, one) => new(one.Node, sum.Sends + one.Sends, sum.Receives + one.Receives))
            .Select(node => node.Value)]);
    }

    // The pairs are sorted and places without demand come last, so a full set starts with 0–1, 0–2, ..., then 1–2.
    private static double[]? Weights(Pair[] pairs)
    {
        var places = pairs.Length == 0 ? 0 : pairs.Max(pair => pair.Destination) + 1;
        if (places < 3 || pairs.Length != (long)places * (places - 1) / 2)
            return null;
        var first = Math.Sqrt(pairs[0].Demand * pairs[1].Demand / pairs[places - 1].Demand);
        double[] weights = [first, .. pairs[..(places - 1)].Select(pair => pair.Demand / first)];
        var fits = first < 1e15 && pairs.All(pair => Math.Abs((weights[pair.Origin] * weights[pair.Destination] / pair.Demand) - 1) < 1e-9);
        return fits ? weights : null;
    }
}
