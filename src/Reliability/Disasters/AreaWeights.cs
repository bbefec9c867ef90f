using System.Runtime.CompilerServices;
using RoadRel.Reliability.Sampling;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Disasters;

/// <summary>
/// The share of each area that lies in each component of one state of a two-way network. The demand within and between components
/// follows from those alone. One for each thread.
/// </summary>
internal sealed class AreaWeights
{
    private const int None = -1;

    // A sum of shares that falls short of 1 by less than this is 1.
    private const double Noise = 1e-12;

    private readonly PairLayout layout;

    // By the root of a component, the first of its entries; each entry is an area's share, and leads on to the next.
    private readonly int[] firstEntry;
    private readonly (int Area, double Share, int Next)[] entries;
    private readonly List<int> roots = [];

    public AreaWeights(PairLayout layout)
    {
        this.layout = layout;
        firstEntry = [.. Enumerable.Repeat(None, layout.Graph.NodeCount)];
        entries = new (int, double, int)[layout.Areas!.Sum(area => area.Nodes.Length)];
    }

    public double Work { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(DisjointSets components)
    {
        foreach (var root in roots)
            firstEntry[root] = None;
        roots.Clear();
        var count = 0;
        for (var area = 0; area < layout.Areas!.Count; area++)
        {
            var (nodes, shares) = (layout.Areas[area].Nodes, layout.Areas[area].Shares);
            for (var index = 0; index < nodes.Length; index++)
            {
                var root = components.Find(nodes[index]);
                var first = firstEntry[root];
                if (first == None)
                    roots.Add(root);
                if (first != None && entries[first].Area == area)
                    entries[first].Share += shares[index];
                else
                    entries[firstEntry[root] = count++] = (area, shares[index], first);
            }
        }

        Work += 8.0 * entries.Length;
    }

    /// <summary>The share of all demand that has one end in each of two components, given by their roots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Between(int one, int other)
    {
        var demands = layout.AreaDemands;
        var sum = 0.0;
        var steps = 0;
        for (var from = firstEntry[one]; from != None; from = entries[from].Next)
        {
            for (var to = firstEntry[other]; to != None; to = entries[to].Next, steps++)
                sum += demands[entries[from].Area, entries[to].Area] * entries[from].Share * entries[to].Share;
        }

        Work += 5 + (3.0 * steps);
        return sum;
    }

    /// <summary>The share of all demand that has its ends in different components.</summary>
    public double Lost()
    {
        var lost = 1 - (roots.Sum(root => Between(root, root)) / 2);
        return lost < Noise ? 0 : lost;
    }
}
