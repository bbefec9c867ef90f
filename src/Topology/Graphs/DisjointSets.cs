namespace RoadRel.Topology.Graphs;

/// <summary>Union-find by size with path halving: nearly constant time for each operation.</summary>
internal sealed class DisjointSets
{
    // A root holds minus the size of its set.
    private readonly int[] parent;

    public DisjointSets(int count)
    {
        parent = new int[count];
        Reset();
    }

    public void Reset() => Array.Fill(parent, -1);

    public int Find(int item)
    {
        while (parent[item] is >= 0 and var above)
        {
            if (parent[above] < 0)
                return above;
            item = parent[item] = parent[above];
        }

        return item;
    }

    public int SizeOf(int item) => -parent[Find(item)];

    /// <summary>Joins two sets, and tells whether they were apart.</summary>
    public bool Union(int first, int second)
    {
        var (large, small) = (Find(first), Find(second));
        if (large == small)
            return false;
        if (parent[large] > parent[small])
            (large, small) = (small, large);
        parent[large] += parent[small];
        parent[small] = large;
        return true;
    }
}
