using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Planar;

/// <summary>
/// The left-right planarity test of de Fraysseix and Rosenstiehl, in the form given by Brandes (2009). A depth-first
/// search directs each link; the graph is planar if its back darts can be put left or right of the tree without
/// crossing. Linear time but for sorting the links at each node.
/// </summary>
internal sealed class PlanarityTest
{
    private const int None = -1;
    private readonly Graph graph;
    private readonly DepthFirstForest forest;
    private readonly List<int>[] leaving;

    // By dart: the least depth that it returns to, its place among its siblings, and its side relative to another dart.
    private readonly int[] low, nesting, relativeTo, lowestReturn, stackBottom;
    private readonly bool[] flipped;
    private readonly Stack<Conflict> conflicts = [];

    private PlanarityTest(Graph graph)
    {
        (this.graph, forest) = (graph, new(graph));
        leaving = [.. forest.Order.Select(_ => new List<int>())];
        var darts = 2 * graph.LinkCount;
        (low, nesting, lowestReturn, stackBottom) = (new int[darts], new int[darts], new int[darts], new int[darts]);
        (relativeTo, flipped) = ([.. Enumerable.Repeat(None, darts)], new bool[darts]);
    }

    /// <summary>An embedding in the plane, or null if the graph has none.</summary>
    public static Embedding? Embed(Graph graph)
    {
        var test = new PlanarityTest(graph);
        test.Orient();
        return test.forest.Order.Where(node => test.forest.Arrival[node] == None).All(test.AssignSides) ? test.Arrange() : null;
    }

    private bool IsTree(int dart) => forest.Arrival[graph.Head(dart)] == dart;

    private void Orient()
    {
        var secondLow = new int[low.Length];
        foreach (var node in Enumerable.Reverse(forest.Order))
        {
            var (depth, arrival) = (forest.Depth[node], forest.Arrival[node]);
            var (least, second) = (depth - 1, depth - 1);
            foreach (var (link, neighbour) in graph.At(node))
            {
                var dart = graph.DartFrom(node, link);
                if (!IsTree(dart) && (forest.Depth[neighbour] > depth || Darts.Reverse(dart) == arrival))
                    continue;
                if (!IsTree(dart))
                    (low[dart], secondLow[dart]) = (forest.Depth[neighbour], depth);
                nesting[dart] = (2 * low[dart]) + (secondLow[dart] < depth ? 2 : 1);
                leaving[node].Add(dart);
                second = low[dart] == least ? Math.Min(second, secondLow[dart])
                    : low[dart] < least ? Math.Min(least, secondLow[dart]) : Math.Min(second, low[dart]);
                least = Math.Min(least, low[dart]);
            }

            leaving[node] = [.. leaving[node].OrderBy(dart => nesting[dart])];
            if (arrival != None)
                (low[arrival], secondLow[arrival]) = (least, second);
        }
    }

    private bool AssignSides(int root)
    {
        foreach (var (dart, returning) in Tour(root))
        {
            if (returning)
            {
                DropReturnsToTailOf(dart);
            }
            else
            {
                stackBottom[dart] = conflicts.Count;
                if (IsTree(dart))
                    continue;
                lowestReturn[dart] = dart;
                conflicts.Push(new(Interval.Empty, new(dart, dart)));
            }

            var node = graph.Tail(dart);
            if (low[dart] >= forest.Depth[node])
                continue;
            if (dart == leaving[node][0])
                lowestReturn[forest.Arrival[node]] = lowestReturn[dart];
            else if (!Constrain(dart, forest.Arrival[node]))
                return false;
        }

        return true;
    }

    // The darts below a root in depth-first order. A tree dart comes again when the search returns along it.
    private IEnumerable<(int Dart, bool Returning)> Tour(int root)
    {
        var pending = new Stack<(int Dart, bool Returning)>(Enumerable.Reverse(leaving[root]).Select(dart => (dart, false)));
        while (pending.TryPop(out var step))
        {
            yield return step;
            if (step.Returning || !IsTree(step.Dart))
                continue;
            pending.Push((step.Dart, true));
            foreach (var dart in Enumerable.Reverse(leaving[graph.Head(step.Dart)]))
                pending.Push((dart, false));
        }
    }

    // All returns of the dart go on one side, and those of earlier siblings that end higher up on the other.
    private bool Constrain(int dart, int parent)
    {
        var (left, right) = (Interval.Empty, Interval.Empty);
        while (conflicts.Count > stackBottom[dart])
        {
            var own = conflicts.Pop();
            own = own.Left.IsEmpty ? own : own.Swapped;
            if (!own.Left.IsEmpty)
                return false;
            if (low[own.Right.Low] > low[parent])
                right = Join(right, own.Right);
            else
                relativeTo[own.Right.Low] = lowestReturn[parent];
        }

        bool Blocks(Interval interval) => !interval.IsEmpty && low[interval.High] > low[dart];
        while (conflicts.TryPeek(out var earlier) && (Blocks(earlier.Left) || Blocks(earlier.Right)))
        {
            conflicts.Pop();
            earlier = Blocks(earlier.Right) ? earlier.Swapped : earlier;
            if (Blocks(earlier.Right))
                return false;
            (left, right) = (Join(left, earlier.Left), Join(right, earlier.Right));
        }

        if (!left.IsEmpty || !right.IsEmpty)
            conflicts.Push(new(left, right));
        return true;
    }

    private Interval Join(Interval upper, Interval lower)
    {
        if (upper.IsEmpty || lower.IsEmpty)
            return upper.IsEmpty ? lower : upper;
        relativeTo[upper.Low] = lower.High;
        return new(lower.Low, upper.High);
    }

    private void DropReturnsToTailOf(int treeDart)
    {
        var node = graph.Tail(treeDart);
        int Lowest(Interval interval) => interval.IsEmpty ? int.MaxValue : low[interval.Low];
        while (conflicts.TryPeek(out var ended) && Math.Min(Lowest(ended.Left), Lowest(ended.Right)) == forest.Depth[node])
        {
            if (!conflicts.Pop().Left.IsEmpty)
                flipped[ended.Left.Low] = true;
        }

        if (!conflicts.TryPop(out var top))
            return;
        var left = Trim(top.Left, top.Right, node);
        var right = Trim(top.Right, left, node);
        conflicts.Push(new(left, right));
        if (low[treeDart] < forest.Depth[node])
            relativeTo[treeDart] = !left.IsEmpty && (right.IsEmpty || low[left.High] > low[right.High]) ? left.High : right.High;
    }

    private Interval Trim(Interval interval, Interval opposite, int node)
    {
        var high = interval.High;
        while (high != None && graph.Head(high) == node)
            high = relativeTo[high];
        if (high != None || interval.IsEmpty)
            return interval with { High = high };
        (relativeTo[interval.Low], flipped[interval.Low]) = (opposite.Low, true);
        return Interval.Empty;
    }

    private bool IsLeft(int dart)
    {
        var chain = new Stack<int>();
        for (var step = dart; relativeTo[step] != None; step = relativeTo[step])
            chain.Push(step);
        foreach (var step in chain)
            (flipped[step], relativeTo[step]) = (flipped[step] ^ flipped[relativeTo[step]], None);
        return flipped[dart];
    }

    private Embedding Arrange()
    {
        var rings = new LinkedList<int>[graph.NodeCount];
        var places = new LinkedListNode<int>[low.Length];
        foreach (var node in forest.Order)
        {
            leaving[node] = [.. leaving[node].Select((dart, place) => (Dart: dart, Place: place + 1))
                .OrderBy(entry => IsLeft(entry.Dart) ? -entry.Place : entry.Place).Select(entry => entry.Dart)];
            rings[node] = [];
            leaving[node].ForEach(dart => places[dart] = rings[node].AddLast(dart));
        }

        // A back dart arrives beside the tree dart that it returns round.
        var (leftmost, current) = (new LinkedListNode<int>[graph.NodeCount], new LinkedListNode<int>[graph.NodeCount]);
        foreach (var (dart, _) in forest.Order.Where(node => forest.Arrival[node] == None).SelectMany(Tour).Where(step => !step.Returning))
        {
            var (tail, head, back) = (graph.Tail(dart), graph.Head(dart), Darts.Reverse(dart));
            if (IsTree(dart))
                (leftmost[tail], current[tail], _) = (places[dart], places[dart], rings[head].AddFirst(back));
            else if (IsLeft(dart))
                leftmost[head] = rings[head].AddBefore(leftmost[head], back);
            else
                rings[head].AddAfter(current[head], back);
        }

        return new(graph, rings);
    }

    /// <summary>Back darts that lie on one side, chained by <see cref="relativeTo"/> from the highest return to the lowest.</summary>
    private readonly record struct Interval(int Low, int High)
    {
        public static Interval Empty => new(None, None);

        public bool IsEmpty => High == None;
    }

    /// <summary>Two intervals that must lie on opposite sides.</summary>
    private readonly record struct Conflict(Interval Left, Interval Right)
    {
        public Conflict Swapped => new(Right, Left);
    }
}
