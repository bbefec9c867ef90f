using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Decomposition;

/// <summary>Two ways to turn an order of the nodes into the mergers of a <see cref="BranchTree"/>. Nearly linear.</summary>
internal static class Mergers
{
    /// <summary>At each node in turn, merges all branches that touch it, the smallest first.</summary>
    public static List<(int, int)> ByElimination(Link[] leaves, int[] order)
    {
        var leavesAt = order.Select(_ => new List<int>()).ToArray();
        for (var leaf = 0; leaf < leaves.Length; leaf++)
        {
            leavesAt[leaves[leaf].From].Add(leaf);
            leavesAt[leaves[leaf].To].Add(leaf);
        }

        var mergers = new List<(int, int)>();
        var groups = new DisjointSets(leaves.Length);
        var branchOf = Enumerable.Range(0, leaves.Length).ToArray();
        foreach (var node in order)
        {
            var touching = leavesAt[node];
            touching.Sort((first, second) => (groups.SizeOf(first), first).CompareTo((groups.SizeOf(second), second)));
            foreach (var leaf in touching)
            {
                var halves = (branchOf[groups.Find(touching[0])], branchOf[groups.Find(leaf)]);
                if (!groups.Union(touching[0], leaf))
                    continue;
                branchOf[groups.Find(leaf)] = leaves.Length + mergers.Count;
                mergers.Add(halves);
            }
        }

        return mergers;
    }

    /// <summary>A front that crosses the network, taking in one link at a time. It suits grids and long strips.</summary>
    public static List<(int, int)> ByFront(Link[] leaves, int[] order)
    {
        var position = new int[order.Length];
        for (var index = 0; index < order.Length; index++)
            position[order[index]] = index;
        var sequence = Enumerable.Range(0, leaves.Length)
            .OrderBy(leaf => Math.Max(position[leaves[leaf].From], position[leaves[leaf].To]))
            .ThenBy(leaf => Math.Min(position[leaves[leaf].From], position[leaves[leaf].To])).ToList();
        return [.. sequence.Skip(1).Select((leaf, index) => (index == 0 ? sequence[0] : leaves.Length + index - 1, leaf))];
    }
}
