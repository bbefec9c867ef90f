using RoadRel.Topology.Graphs;

namespace RoadRel.Topology.Reduction;

/// <summary>
/// Merges chains and parallel links until none are left, and remembers how. Expects no loops and no dead ends.
/// O(n + m) with hashing.
/// </summary>
internal sealed class SeriesParallel
{
    private readonly List<Part> parts = [];
    private readonly List<int>[] partsAt;
    private readonly int[] degree;
    private readonly Dictionary<(int From, int To, bool OneWay), int> partBetween = [];
    private readonly Queue<int> pending = new();

    public SeriesParallel(int nodeCount)
    {
        partsAt = [.. Enumerable.Range(0, nodeCount).Select(_ => new List<int>(4))];
        degree = new int[nodeCount];
    }

    /// <summary>Every link added or made by a merger. A merger comes after its two halves.</summary>
    public IReadOnlyList<Part> Parts => parts;

    /// <summary>Adds a link, merges it with a parallel one if there is one, and returns its number among the parts.</summary>
    public int Add(Link link, Odds odds)
    {
        var part = parts.Count;
        parts.Add(new(link, odds));
        if (partBetween.TryGetValue(Key(link), out var twin))
        {
            var other = parts[twin].Odds;
            Remove(twin, part + 1, odds.Fails, inSeries: false);
            parts[part] = parts[part] with { MergedInto = part + 1, Sensitivity = other.Fails };
            Add(link with { Length = Math.Min(link.Length, parts[twin].Link.Length) }, odds.Beside(other));
            return part;
        }

        partBetween[Key(link)] = part;
        foreach (var end in (ReadOnlySpan<int>)[link.From, link.To])
        {
            partsAt[end].Add(part);
            degree[end]++;
            pending.Enqueue(end);
        }

        return part;
    }

    public void MergeChains(bool[] isTerminal)
    {
        while (pending.TryDequeue(out var node))
        {
            if (isTerminal[node] || degree[node] != 2)
                continue;
            partsAt[node].RemoveAll(part => parts[part].MergedInto >= 0);
            var (first, second) = (partsAt[node][0], partsAt[node][1]);
            if (Through(node, parts[first].Link, parts[second].Link) is not { } chain)
                continue;
            Remove(first, parts.Count, parts[second].Odds.Works, inSeries: true);
            Remove(second, parts.Count, parts[first].Odds.Works, inSeries: true);
            Add(chain, parts[first].Odds.Then(parts[second].Odds));
        }
    }

    private static (int, int, bool) Key(Link link) =>
        link.OneWay || link.From < link.To ? (link.From, link.To, link.OneWay) : (link.To, link.From, false);

    private static Link? Through(int node, Link first, Link second)
    {
        var (start, end, length) = (first.Other(node), second.Other(node), first.Length + second.Length);
        var forward = first.Leaves(start) && second.Leaves(node);
        var backward = second.Leaves(end) && first.Leaves(node);
        return forward ? new(start, end, !backward, length) : backward ? new(end, start, true, length) : null;
    }

    private void Remove(int part, int mergedInto, double sensitivity, bool inSeries)
    {
        var link = parts[part].Link;
        parts[part] = parts[part] with { MergedInto = mergedInto, Sensitivity = sensitivity, InSeries = inSeries };
        partBetween.Remove(Key(link));
        degree[link.From]--;
        degree[link.To]--;
    }

    /// <summary>A link, the part that it was merged into or −1, and the derivative of that part's reliability by its own.</summary>
    internal readonly record struct Part(Link Link, Odds Odds, int MergedInto = -1, double Sensitivity = 1)
    {
        /// <summary>Whether it was merged end to end, and not side by side.</summary>
        public bool InSeries { get; init; }
    }
}
