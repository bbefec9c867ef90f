using RoadRel.Topology.Graphs;
using RoadRel.Topology.Paths;
using RoadRel.Topology.Planar;

namespace RoadRel.Topology.Cuts;

/// <summary>
/// The minimal cuts of a connected plane graph, cheapest first. They are the simple cycles of the dual that cross a
/// fixed line from origin to destination an odd number of times, so the pair need not share a face. There is one
/// ranked search for each link of the line, for the cycles that cross the line there first.
/// </summary>
internal static class DualCuts
{
    /// <summary>Each cut is found as its darts from the origin's side.</summary>
    public static IEnumerable<Candidate> Ranked(Embedding embedding, Cost[] costs, Pair pair)
    {
        var (graph, dual) = (embedding.Graph, embedding.Dual());
        var line = Line(graph, pair);
        var placeOnLine = Enumerable.Repeat(int.MaxValue, graph.LinkCount).ToArray();
        foreach (var (place, dart) in line.Index())
            placeOnLine[Darts.LinkOf(dart)] = place;

        Arc Across(int dart) => new(
            dart,
            dual.Tail(dart),
            dual.Head(dart),
            dual.MayDrive(dart) ? costs[Darts.LinkOf(dart)] : default,
            placeOnLine[Darts.LinkOf(dart)] < line.Length ? 1 : 0);
        var arcs = Enumerable.Range(0, 2 * graph.LinkCount).Select(Across).Where(arc => !arc.Cost.IsInfinite && arc.From != arc.To);
        var search = new WalkSearch(dual.NodeCount, [.. arcs]);

        IEnumerable<Candidate> CrossingFirst(Arc first, int place) => first.Cost.IsInfinite
            ? []
            : SimpleWalks.Ranked(search, 2 * first.To, 2 * first.From, arc => placeOnLine[Darts.LinkOf(arc.Label)] > place)
                .Select(
                    step => new Candidate(first.Cost + step.Cost, step.Found?.Append(first.Label).Where(dual.MayDrive).Order().ToArray()));
        var cycles = Candidate.Merge(line.Select(Across).Select(CrossingFirst));
        return graph.IsDirected ? MinimalOnce(graph, pair, cycles) : cycles;
    }

    private static int[] Line(Graph graph, Pair pair)
    {
        var arrivals = graph.Flood(pair.Origin, _ => true);
        var darts = new Stack<int>();
        for (var node = pair.Destination; node != pair.Origin; node = graph.Tail(darts.Peek()))
            darts.Push(arrivals[node]!.Value);
        return [.. darts];
    }

    // One-way links that lead back are crossed for nothing, so a cycle may give a cut again, or one with links to spare.
    private static IEnumerable<Candidate> MinimalOnce(Graph graph, Pair pair, IEnumerable<Candidate> cycles)
    {
        var seen = new HashSet<string>();
        foreach (var cycle in cycles)
        {
            var isNew = cycle.Found is { } darts && seen.Add(string.Join(' ', darts))
                && MinimalCuts.Within(graph, pair, darts).Length == darts.Length;
            yield return isNew ? cycle : new(cycle.Cost);
        }
    }
}
