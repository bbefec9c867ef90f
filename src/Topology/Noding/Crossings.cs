using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Noding;

/// <summary>Two segments on one level that cross without a common vertex, and how far along each they do.</summary>
internal readonly record struct Crossing(int First, double AlongFirst, int Second, double AlongSecond);

/// <summary>Finds and joins roads that cross on one level. O((n + k) log n) for k crossings.</summary>
internal static class Crossings
{
    public static IEnumerable<Crossing> Find(SegmentGraph graph)
    {
        var nearby = new List<int>();
        for (var segment = 0; segment < graph.Graph.LinkCount; segment++)
        {
            var (from, to) = graph.Index.EndsOf(segment);
            graph.Index.Search(Box.Of(from, to), nearby);
            foreach (var other in nearby)
            {
                if (other > segment && !Touch(graph, segment, other) && graph.LevelOf(other) == graph.LevelOf(segment)
                    && graph.Index.Crossing(from, to, other) is { } along)
                {
                    yield return new(segment, along.Line, other, along.Segment);
                }
            }
        }
    }

    public static SegmentGraph Split(SegmentGraph graph)
    {
        var edit = new GraphEdit(graph);
        foreach (var crossing in Find(graph))
            edit.LeadThrough(crossing.Second, crossing.AlongSecond, edit.VertexOn(crossing.First, crossing.AlongFirst));
        return edit.Apply();
    }

    private static bool Touch(SegmentGraph graph, int first, int second)
    {
        var (one, other) = (graph.VerticesOf(first), graph.VerticesOf(second));
        return one.From == other.From || one.From == other.To || one.To == other.From || one.To == other.To;
    }
}
