using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Noding;

/// <summary>
/// Makes copies of one road share their segments, although their vertices differ in the last digits or one copy has
/// vertices that the other lacks. Left apart, they would pass for a second road. One index query a vertex: O(n log n).
/// </summary>
internal static class Overlaps
{
    private const double WidestMetres = 0.25;

    public static SegmentGraph Merge(SegmentGraph graph)
    {
        var (edit, nearby) = (new GraphEdit(graph), new List<int>());
        foreach (var vertex in Sieve.Where(
            graph.Points.Length, (vertex, found) => graph.HasOtherWithin(vertex, WidestMetres, found)))
        {
            var plane = new LocalPlane(graph.Points[vertex]);
            graph.Index.Search(plane.Around(WidestMetres), nearby);
            foreach (var segment in nearby)
            {
                var (from, to) = graph.VerticesOf(segment);
                if (from == vertex || to == vertex)
                    continue;
                var foot = graph.Index.FootOn(plane, segment);
                var end = foot.Fraction < 0.5 ? from : to;
                if (plane.MetresTo(graph.Points[end]) <= SegmentGraph.SamePointMetres)
                    edit.Move(Math.Max(vertex, end), Math.Min(vertex, end));
                else if (IsOn(graph, foot, segment) && RunsAlong(graph, vertex, segment))
                    edit.LeadThrough(segment, foot.Fraction, vertex);
            }
        }

        return edit.Apply();
    }

    // A vertex that merely lies on a segment may belong to a road that passes over it.
    private static bool RunsAlong(SegmentGraph graph, int vertex, int segment)
    {
        var (from, to) = graph.VerticesOf(segment);
        foreach (var (own, neighbour) in graph.Graph.At(vertex))
        {
            if (IsOn(graph, neighbour, segment) || IsOn(graph, from, own) || IsOn(graph, to, own))
                return true;
        }

        return false;
    }

    private static bool IsOn(SegmentGraph graph, int vertex, int segment) =>
        IsOn(graph, graph.Index.FootOn(new LocalPlane(graph.Points[vertex]), segment), segment);

    // A line of length L that is straight in a projection bows by about L² / 8R in longitude and latitude.
    private static bool IsOn(SegmentGraph graph, Foot foot, int segment) =>
        foot.Metres <= Math.Min(WidestMetres, SegmentGraph.SamePointMetres + (Math.Pow(graph.MetresOf(segment), 2) / 2e7));
}
