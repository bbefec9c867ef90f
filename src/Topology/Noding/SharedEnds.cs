using RoadRel.Topology.Folding;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Noding;

/// <summary>Finds and closes the gaps at points where several lines end. One index query for each: O(e log n).</summary>
internal static class SharedEnds
{
    private const double Straight = -0.9;

    // Rounding to six decimals moves an end by less. An overpass is hardly ever cut so exactly above the road that it crosses.
    private const double OnRoadMetres = 0.1;

    /// <summary>For each such point, the narrowest gap to another, or else to a road on its level.</summary>
    public static IEnumerable<Gap> Gaps(SegmentGraph graph, double metres, Func<int, LineTraits> traitsOf)
    {
        var nearby = new List<int>();
        var ends = Sieve.Where(graph.Points.Length, (vertex, found) =>
            graph.Graph.At(vertex).Length > 1 && graph.IsEnd(vertex) && graph.HasOtherWithin(vertex, metres, found));
        foreach (var end in ends)
        {
            var plane = new LocalPlane(graph.Points[end]);
            graph.Index.Search(plane.Around(metres), nearby);
            var own = new Surroundings(graph, end, DeadEnds.OwnRoadFactor * metres);
            var levels = graph.Graph.At(end).ToArray().Select(arm => graph.LevelOf(arm.Link)).ToList();
            nearby.RemoveAll(segment => !levels.Contains(graph.LevelOf(segment)));

            var toEnds = nearby.SelectMany(
                segment => new[] { (segment, 0, graph.VerticesOf(segment).From), (segment, 1, graph.VerticesOf(segment).To) })
                .Select(at => new Gap(end, at.segment, new(at.Item2, plane.MetresTo(graph.Points[at.Item3])), at.Item3))
                .Where(gap => gap.Foot.Metres <= metres && graph.IsEnd(gap.OtherEnd!.Value) && !own.Contains(gap.OtherEnd.Value))
                .Where(gap => !(IsCut(graph, end, traitsOf) && IsCut(graph, gap.OtherEnd!.Value, traitsOf))
                    || Math.Abs(Cosine(graph, graph.Graph.At(end)[0].Link, gap.Segment)) < -Straight);
            var toRoads = nearby.Select(segment => new Gap(end, segment, graph.Index.FootOn(plane, segment), null))
                .Where(gap => gap.Foot.Metres <= metres && !own.Contains(gap.Segment, gap.Foot.Fraction))
                .Where(gap => gap.Foot.Metres <= OnRoadMetres || !IsCut(graph, end, traitsOf))
                .Where(gap => graph.Graph.At(end).ToArray().Any(arm => Math.Abs(Cosine(graph, arm.Link, gap.Segment)) < -Straight));
            foreach (var gap in toEnds.OrderBy(gap => gap.Foot.Metres).Concat(toRoads.OrderBy(gap => gap.Foot.Metres)).Take(1))
                yield return gap;
        }
    }

    /// <summary>Moves each onto what lies across its gap. A link across the gap would make two junctions of one.</summary>
    public static SegmentGraph Snap(SegmentGraph graph, double metres, Func<int, LineTraits> traitsOf)
    {
        var edit = new GraphEdit(graph);
        foreach (var gap in Gaps(graph, metres, traitsOf).OrderBy(gap => gap.Foot.Metres))
        {
            if (gap.OtherEnd is { } other && graph.Points[gap.End].Slant < graph.Points[other].Slant)
                edit.Move(other, gap.End);
            else if (gap.OtherEnd is not null || edit.Destination(gap.End) == gap.End)
                edit.Move(gap.End, gap.OtherEnd ?? edit.VertexOn(gap.Segment, gap.Foot.Fraction));
        }

        // Three points in a row may each have joined a different neighbour.
        return edit.Apply() is var joined && joined != graph && joined.Points.Length < graph.Points.Length
            ? Snap(joined, metres, traitsOf) : joined;
    }

    // One road that runs straight on, and was merely cut in two here.
    private static bool IsCut(SegmentGraph graph, int vertex, Func<int, LineTraits> traitsOf) =>
        graph.Graph.At(vertex) is [var one, var other]
        && graph.FeaturesOn([one.Link]).Select(traitsOf)
        .Intersect(graph.FeaturesOn([other.Link]).Select(traitsOf), ReferenceEqualityComparer.Instance).Any()
        && new LocalPlane(graph.Points[vertex]).CosineBetween(graph.Points[one.Neighbour], graph.Points[other.Neighbour]) < Straight;

    private static double Cosine(SegmentGraph graph, int one, int other)
    {
        var ((from, to), (start, end)) = (graph.Index.EndsOf(one), graph.Index.EndsOf(other));
        var frame = new SegmentFrame(from, to);
        var (first, last) = (frame.Place(start), frame.Place(end));
        return (last.Along - first.Along) / double.Hypot(last.Along - first.Along, last.Aside - first.Aside);
    }
}
