using System.Runtime.CompilerServices;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Sampling;

/// <summary>
/// A short way round each link that seldom fails. Where that way works, the link may as well work too, for that connects nothing new.
/// Most closures then vanish, and a flood carries all its lanes together instead of coming back for each that went round.
/// </summary>
internal sealed class ShortDetours
{
    private const double LeastReliability = 0.98;
    private const int MostNodesSearched = 48;

    // On a smaller network a flood is quick anyway.
    private const int FewestLinks = 2000;

    // For each link with a detour: the link, the number of links round it, and those links.
    private readonly int[] table;

    public ShortDetours(Graph graph, double[] reliabilities)
    {
        var entries = new List<int>();
        var searchedFor = new int[graph.NodeCount];
        var reached = new List<(int Node, int Link, int Before)>();
        Array.Fill(searchedFor, -1);
        for (var link = 0; graph.LinkCount >= FewestLinks && link < graph.LinkCount; link++)
        {
            if (reliabilities[link] is < LeastReliability or 1 || !SearchRound(link))
                continue;
            entries.Add(link);
            entries.Add(0);
            var start = entries.Count;
            for (var at = reached.Count - 1; at > 0; at = reached[at].Before)
                entries.Add(reached[at].Link);
            entries[start - 1] = entries.Count - start;
        }

        table = [.. entries];

        // Breadth first, over two-way links. On success the last node reached is the link's other end.
        bool SearchRound(int link)
        {
            reached.Clear();
            reached.Add((graph.Links[link].From, -1, -1));
            searchedFor[graph.Links[link].From] = link;
            for (var at = 0; at < reached.Count && reached.Count < MostNodesSearched; at++)
            {
                foreach (var (next, node) in graph.At(reached[at].Node))
                {
                    if (next == link || searchedFor[node] == link || graph.Links[next].OneWay)
                        continue;
                    searchedFor[node] = link;
                    reached.Add((node, next, at));
                    if (node == graph.Links[link].To)
                        return true;
                }
            }

            return false;
        }
    }

    public double WorkPerBatch => 2.0 * table.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reopen(VectorArray<Lanes> working)
    {
        for (var at = 0; at < table.Length; at += 2 + table[at + 1])
        {
            var bypassed = Lanes.All.Except(working[table[at]]);
            if (!bypassed.Any)
                continue;
            foreach (var link in table.AsSpan(at + 2, table[at + 1]))
                bypassed &= working[link];
            working[table[at]] |= bypassed;
        }
    }
}
