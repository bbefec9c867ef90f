using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Noding;

/// <summary>
/// Parts a bridge or tunnel from a road that it crosses at a shared vertex. Its feature must run through the vertex: one that
/// ends there meets the ground or an interchange, and stays joined. O(n), and O(n log n) if any is found.
/// </summary>
internal static class Overpasses
{
    /// <summary>Gives each such road a vertex of its own. The other vertices keep their numbers.</summary>
    public static SegmentGraph Separate(SegmentGraph graph)
    {
        var passes = Enumerable.Range(0, graph.Points.Length).Where(vertex => HasSeveralLevels(graph, vertex))
            .SelectMany(vertex => PassingOver(graph, vertex).Select(arms => (Vertex: vertex, Arms: arms))).ToList();
        if (passes.Count == 0)
            return graph;

        var strokes = graph.Strokes.ToArray();
        foreach (var (number, (vertex, arms)) in passes.Index())
        {
            var own = graph.Points.Length + number;
            foreach (var (first, end) in arms.Select(arm => graph.StrokeRange(arm.Link)))
            {
                foreach (ref var stroke in strokes.AsSpan(first..end))
                    stroke = stroke.From == vertex ? stroke with { From = own } : stroke with { To = own };
            }
        }

        return new([.. graph.Points, .. passes.Select(pass => graph.Points[pass.Vertex])], strokes, graph.IsDirected);
    }

    private static bool HasSeveralLevels(SegmentGraph graph, int vertex)
    {
        var arms = graph.Graph.At(vertex);
        for (var arm = 1; arms.Length >= 4 && arm < arms.Length; arm++)
        {
            if (graph.LevelOf(arms[arm].Link) != graph.LevelOf(arms[0].Link))
                return true;
        }

        return false;
    }

    // A level passes over if it has just two arms, of one feature, with other arms on both sides of them.
    private static IEnumerable<Incidence[]> PassingOver(SegmentGraph graph, int vertex)
    {
        var plane = new LocalPlane(graph.Points[vertex]);
        var around = graph.Graph.At(vertex).ToArray().OrderBy(arm => plane.AngleTo(graph.Points[arm.Neighbour])).ToList();
        var levels = around.GroupBy(arm => graph.LevelOf(arm.Link)).OrderBy(level => (-Math.Abs(level.Key), level.Key));
        foreach (var arms in levels.Where(level => level.Key != 0).Select(level => level.ToArray())
            .Where(arms => arms.Length == 2).ToList())
        {
            var apart = around.IndexOf(arms[1]) - around.IndexOf(arms[0]);
            if (apart == 1 || apart == around.Count - 1
                || !graph.FeaturesOn([arms[0].Link]).Intersect(graph.FeaturesOn([arms[1].Link])).Any())
            {
                continue;
            }

            around.RemoveAll(arms.Contains);
            yield return arms;
        }
    }
}
