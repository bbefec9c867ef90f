using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.States;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Disasters;

/// <summary>
/// The demand that each stretch would connect if it were held open, in one state of a two-way network: it joins components.
/// </summary>
internal sealed class StretchJoins
{
    private readonly Commodity[] commodities;
    private readonly AreaWeights? areas;
    private readonly LinkStates states;
    private readonly Arc[] links;
    private readonly Arc[] byLink;
    private readonly DisjointSets components;

    // Within one stretch, one more than the component that each was joined into.
    private readonly int[] joinedInto;
    private readonly (double Sends, double Receives)[] totals;
    private readonly (double Sends, double Receives)[] joinedTotals;
    private readonly List<(int Stretch, int Into, int Other)> joins = [];
    private readonly List<(int Component, int Group)> joined = [];
    private double[] gains = [];
    private double work;

    /// <param name="layout">The network.</param>
    /// <param name="commodities">Its demand, unless that is between areas.</param>
    /// <param name="states">Those of its links.</param>
    public StretchJoins(PairLayout layout, Commodity[] commodities, LinkStates states)
    {
        this.commodities = commodities;
        this.states = states;
        areas = layout.Areas is null ? null : new(layout);
        (links, byLink) = ([.. layout.Graph.Arcs.Where(arc => arc.From < arc.To)], new Arc[layout.Reliabilities.Length]);
        Array.ForEach(links, link => byLink[link.Link] = link);
        var count = layout.Graph.NodeCount;
        (components, joinedInto, totals, joinedTotals) =
            (new(count), new int[count], new (double, double)[count], new (double, double)[count]);
    }

    public double Work => work + (areas?.Work ?? 0);

    /// <summary>The share of the demand between areas that a state leaves without a route.</summary>
    public double LostBetweenAreas(int lane)
    {
        FindComponents(lane);
        areas!.Gather(components);
        return areas.Lost();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(int lane, ReadOnlySpan<Lift> lifts, SampleTotals stakes)
    {
        if (lifts.IsEmpty)
            return;
        FindComponents(lane);
        work += 30.0 * lifts.Length;
        joins.Clear();
        for (int count; !lifts.IsEmpty; lifts = lifts[count..])
            ListJoins(lifts[..(count = Closures.RunOf(lifts))]);
        if (joins.Count == 0)
            return;
        gains = gains.Length < joins.Count ? new double[2 * joins.Count] : gains;
        Array.ForEach(commodities, WeighJoins);
        if (areas is not null)
            WeighJoins(areas);
        for (var index = 0; index < joins.Count; gains[index++] = 0)
        {
            if (index + 1 < joins.Count && joins[index + 1].Stretch == joins[index].Stretch)
                gains[index + 1] += gains[index];
            else if (gains[index] > 0)
                stakes.Add(joins[index].Stretch, Math.Min(1, gains[index]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindComponents(int lane)
    {
        components.Reset();
        foreach (var link in links)
        {
            if (states.Working[link.Link].Has(lane))
                components.Union(link.From, link.To);
        }

        work += 10.0 * links.Length;
    }

    private void ListJoins(ReadOnlySpan<Lift> lifts)
    {
        var first = joins.Count;
        foreach (var (stretch, link) in lifts)
        {
            var (from, to) = (Root(byLink[link].From), Root(byLink[link].To));
            if (from == to)
                continue;
            joins.Add((stretch, Math.Min(from, to), Math.Max(from, to)));
            joinedInto[Math.Max(from, to)] = Math.Min(from, to) + 1;
        }

        for (var index = first; index < joins.Count; index++)
            joinedInto[joins[index].Other] = 0;
    }

    private int Root(int node)
    {
        for (node = components.Find(node); joinedInto[node] > 0;)
            node = joinedInto[node] - 1;
        return node;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighJoins(Commodity commodity)
    {
        foreach (var (node, sends, receives) in commodity.Traders)
        {
            ref var total = ref totals[components.Find(node)];
            total = (total.Sends + sends, total.Receives + receives);
        }

        for (int first = 0, end; first < joins.Count; first = end)
        {
            for (end = first; end < joins.Count && joins[end].Stretch == joins[first].Stretch; end++)
                (joinedTotals[joins[end].Into], joinedTotals[joins[end].Other]) = (totals[joins[end].Into], totals[joins[end].Other]);
            for (var index = first; index < end; index++)
            {
                var (into, other) = (joinedTotals[joins[index].Into], joinedTotals[joins[index].Other]);
                gains[index] += (into.Sends * other.Receives) + (into.Receives * other.Sends);
                joinedTotals[joins[index].Into] = (into.Sends + other.Sends, into.Receives + other.Receives);
            }
        }

        foreach (var trader in commodity.Traders)
            totals[components.Find(trader.Node)] = default;
        work += (10.0 * commodity.Traders.Length) + (8.0 * joins.Count);
    }

    // A join connects each component of one group with each of the other. A group goes by the component that the others were joined into.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighJoins(AreaWeights weights)
    {
        weights.Gather(components);
        for (var index = 0; index < joins.Count; index++)
        {
            var (stretch, into, other) = joins[index];
            if (index == 0 || joins[index - 1].Stretch != stretch)
                joined.Clear();
            foreach (var component in (ReadOnlySpan<int>)[into, other])
            {
                if (!joined.Contains((component, component)))
                    joined.Add((component, component));
            }

            var members = CollectionsMarshal.AsSpan(joined);
            foreach (var one in members)
            {
                foreach (var partner in one.Group == other ? members : [])
                    gains[index] += partner.Group == into ? weights.Between(one.Component, partner.Component) : 0;
            }

            foreach (ref var member in members)
                member.Group = member.Group == other ? into : member.Group;
        }
    }
}
