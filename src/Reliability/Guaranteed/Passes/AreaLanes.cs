using RoadRel.Reliability.Guaranteed.Diagrams;
using RoadRel.Topology.Decomposition;

namespace RoadRel.Reliability.Guaranteed.Passes;

/// <summary>
/// The lanes that go up a diagram for areas. A lane holds, for each slot, the expected share of one end that is in it. A branch has
/// lanes only for the ends inside it that have a partner outside, so most have one or two. Where demand is a product of weights,
/// the areas that lie wholly inside a branch all look alike from outside, and share one lane of their summed weight.
/// </summary>
internal sealed class AreaLanes
{
    /// <summary>Stands for the ends that share a lane.</summary>
    public const int Enclosed = -1;

    private const int Unwanted = -2;

    private readonly Diagram diagram;
    private readonly AreaComponent areas;
    private readonly double[]? weights;

    // By branch: the end of each lane, in order; and its first and last leaf, counted from the left.
    private readonly int[][] lanes;
    private readonly Extent[] extents;

    // By end: the leaves of its area, and those of its partners.
    private readonly Extent[] own;
    private readonly Extent[] partners;

    /// <param name="diagram">The diagram.</param>
    /// <param name="areas">Its terminals' ends.</param>
    /// <param name="weights">Those of the ends, if enclosed areas are to share a lane.</param>
    public AreaLanes(Diagram diagram, AreaComponent areas, double[]? weights)
    {
        this.diagram = diagram;
        this.areas = areas;
        this.weights = weights;
        var tree = diagram.Tree;
        extents = Extents(tree);
        var byArea = Enumerable.Range(0, areas.EndOf.Length).GroupBy(terminal => areas.Ends[areas.EndOf[terminal]].Node).ToDictionary(
            area => area.Key, area => area.Select(terminal => extents[areas.Network.LeafOf(terminal)]).Aggregate(Extent.Around));
        own = Array.ConvertAll(areas.Ends, end => byArea[end.Node]);
        partners = Array.ConvertAll(own, _ => new Extent(int.MaxValue, int.MinValue));
        foreach (var (origin, destination, _) in areas.Pairs)
        {
            partners[origin] = Extent.Around(partners[origin], own[destination]);
            partners[destination] = Extent.Around(partners[destination], own[origin]);
        }

        lanes = new int[tree.Size][];
        Array.Fill(lanes, []);
        for (var terminal = 0; terminal < areas.EndOf.Length; terminal++)
            lanes[areas.Network.LeafOf(terminal)] = [areas.EndOf[terminal]];
        foreach (var fork in tree.Forks)
            lanes[fork] = Joined(fork);
        MostLanes = lanes.Max(each => each.Length);
    }

    public int MostLanes { get; }

    /// <summary>The end of each lane of a branch.</summary>
    public int[] Of(int branch) => lanes[branch];

    /// <summary>The lanes of the terminals' leaves, and room for those of the other branches.</summary>
    public Figures?[] AtLeaves()
    {
        var up = new Figures?[lanes.Length];
        for (var terminal = 0; terminal < areas.Shares.Length; terminal++)
        {
            var leaf = areas.Network.LeafOf(terminal);
            up[leaf] = new(diagram.TableOf(leaf), 0, 1);
            up[leaf]![0][0] = areas.Shares[terminal];
        }

        return up;
    }

    /// <summary>The lanes of a fork from those of its sides; null where there are none.</summary>
    public Figures? Up(int fork, Figures? left, Figures? right)
    {
        if (lanes[fork].Length == 0)
            return null;
        var (first, second) = diagram.Tree.Children(fork);
        int[] both = [.. lanes[first], .. lanes[second]];
        var joined = Lanes.Up(diagram.JoinAt(fork), left, right, null);
        return both.AsSpan().SequenceEqual(lanes[fork]) ? joined : Into(fork, both).Apply(diagram.TableOf(fork), joined);
    }

    /// <summary>How the lanes of some ends inside a fork become its own.</summary>
    public LaneMap Into(int fork, int[] ends)
    {
        var entries = new List<(int, int, double)>(ends.Length);
        for (var lane = 0; lane < ends.Length; lane++)
        {
            var key = KeyAt(fork, ends[lane]);
            if (key != Unwanted)
                entries.Add((lane, Array.BinarySearch(lanes[fork], key), key == ends[lane] ? 1 : weights![ends[lane]]));
        }

        return new(lanes[fork].Length, [.. entries]);
    }

    private static Extent[] Extents(BranchTree tree)
    {
        var extents = new Extent[tree.Size];
        foreach (var (position, leaf) in tree.Leaves().Index())
            extents[leaf] = new(position, position);
        foreach (var fork in tree.Forks)
            extents[fork] = Extent.Around(extents[tree.Children(fork).Left], extents[tree.Children(fork).Right]);
        return extents;
    }

    private int[] Joined(int fork)
    {
        var (left, right) = diagram.Tree.Children(fork);
        var keys = new List<int>(lanes[left].Length + lanes[right].Length);
        foreach (var end in (int[])[.. lanes[left], .. lanes[right]])
        {
            var key = KeyAt(fork, end);
            var place = keys.BinarySearch(key);
            if (key != Unwanted && place < 0)
                keys.Insert(~place, key);
        }

        return [.. keys];
    }

    private int KeyAt(int fork, int end)
    {
        if (fork == diagram.Tree.Root || (end != Enclosed && extents[fork].Holds(partners[end])))
            return Unwanted;
        return end == Enclosed || (weights is not null && extents[fork].Holds(own[end])) ? Enclosed : end;
    }

    private readonly record struct Extent(int First, int Last)
    {
        public static Extent Around(Extent one, Extent other) => new(Math.Min(one.First, other.First), Math.Max(one.Last, other.Last));

        public bool Holds(Extent other) => First <= other.First && other.Last <= Last;
    }
}
