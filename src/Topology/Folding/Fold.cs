using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Folding;

/// <summary>
/// Lays stretches of runs onto the runs beside them. The strokes move with their features and directions, and whatever met a stretch
/// then meets its target. All is decided on the graph as it was, and applied at once.
/// </summary>
internal sealed class Fold(SegmentGraph graph, FoldedLines origins, bool arePaired)
{
    private readonly GraphEdit edit = new(graph);
    private readonly HashSet<int> folded = [];
    private readonly Dictionary<(Run Run, double Metres), int> made = [];
    private readonly List<(int Vertex, int Onto)> moves = [];

    public bool IsEmpty => folded.Count == 0;

    /// <summary>Whether a segment has been laid onto another, and so can take none itself.</summary>
    public bool Holds(int segment) => folded.Contains(segment);

    /// <summary>Folds a stretch. Those of one run must not overlap.</summary>
    public void Add(Overlap overlap)
    {
        var (run, target) = (overlap.Run, overlap.Target);
        var way = Math.Sign(overlap.Sightings[^1].Along - overlap.Sightings[0].Along);
        var stops = run.Between(overlap.From, overlap.To).Select(step => run.Along[step]).Prepend(overlap.From)
            .Append(overlap.To).Distinct()
            .ToList();
        var images = Images(overlap, stops, way);
        for (var stop = 0; stop < stops.Count; stop++)
        {
            moves.Add((VertexAt(run, stops[stop]), VertexAt(target, images[stop])));
            if (stop == 0)
                continue;
            var step = run.StepAt((stops[stop - 1] + stops[stop]) / 2);
            folded.Add(run.Segments[step]);
            edit.Lift(run.Segments[step], FractionOn(run, step, stops[stop - 1]), FractionOn(run, step, stops[stop]));
            foreach (var stroke in graph.StrokesOf(run.Segments[step]))
            {
                var isAlong = stroke.From == run.Vertices[step];
                var first = isAlong ? stop - 1 : stop;
                var last = isAlong ? stop : stop - 1;
                var line = new DrawnLine(
                    stroke.Feature, run.PointAt(stops[first]), run.PointAt(stops[last]), target.PointAt(images[first]),
                    target.PointAt(images[last]));
                var origin = stroke.Origin != 0 ? stroke.Origin : origins.Add(line with { IsPaired = arePaired });
                Lay(stroke with { IsPaired = stroke.IsPaired || arePaired, Origin = origin }, target, images[first], images[last]);
            }
        }
    }

    public SegmentGraph Apply()
    {
        // Where two folded roads cross, several vertices become one. It stays where the roads that were kept have it.
        var moved = moves.Where(move => move.Vertex != move.Onto).Select(move => move.Vertex).ToHashSet();
        foreach (var (vertex, onto) in moves)
        {
            var (one, other) = (edit.Destination(vertex), edit.Destination(onto));
            if (!moved.Contains(one) && moved.Contains(other))
                edit.Move(other, one);
            else
                edit.Move(one, other);
        }

        return edit.Apply();
    }

    // A junction goes to the junction across from it, if there is one, and all else between the junctions before and after it.
    private double[] Images(Overlap overlap, List<double> stops, int way)
    {
        var images = stops.Select(overlap.Image).ToArray();
        var settled = new bool[images.Length];
        for (var stop = 0; stop < stops.Count; stop++)
        {
            var step = Array.BinarySearch(overlap.Run.Along, stops[stop]);
            settled[stop] = stop == 0 || stop == stops.Count - 1 || graph.Graph.At(overlap.Run.Vertices[step]).Length > 2;
            if (settled[stop] && step >= 0 && Across(overlap.Run.Vertices[step], overlap.Target, images[stop]) is { } across)
                images[stop] = across;
        }

        for (var (stop, last) = (1, 0); stop < images.Length; stop++)
        {
            if (!settled[stop])
                continue;
            images[stop] = way * Math.Max(way * images[last], way * images[stop]);
            for (var between = last + 1; between < stop; between++)
                images[between] = way * Math.Clamp(way * images[between], way * images[between - 1], way * images[stop]);
            last = stop;
        }

        return images;
    }

    private double? Across(int vertex, Run target, double image)
    {
        var plane = new LocalPlane(graph.Points[vertex]);
        var gap = plane.MetresTo(target.PointAt(image));
        var reach = Math.Min(1 + (2 * gap), 40);
        var near = target.Between(image - reach, image + reach).Where(step =>
            graph.Graph.At(target.Vertices[step]).Length != 2 || step == 0 || step == target.Segments.Length
                || target.Vertices[step] == vertex);

        // One that a side road leads to comes first. Carriageways that no road joins keep their own junctions, unless those face each
        // other.
        var joined = new Lazy<Surroundings>(() => new(graph, vertex, 1 + (2.4 * gap)));
        return near.Select(
            step => (Step: step, IsJoined: joined.Value.Contains(target.Vertices[step]), Off: Math.Abs(target.Along[step] - image)))
            .Where(other => other.IsJoined || !arePaired || other.Off <= Math.Min(gap / 2, 10))
            .OrderBy(other => (!other.IsJoined, other.Off)).Select(other => (double?)target.Along[other.Step]).FirstOrDefault();
    }

    private void Lay(Stroke stroke, Run target, double from, double to)
    {
        var (low, high) = (Math.Min(from, to), Math.Max(from, to));
        for (var step = target.StepAt(low); step < target.Segments.Length && target.Along[step] < high; step++)
            edit.Lay(stroke, target.Segments[step], FractionOn(target, step, from), FractionOn(target, step, to));
    }

    private int VertexAt(Run run, double metres)
    {
        var step = run.StepAt(metres);
        return made.TryGetValue((run, metres), out var vertex)
            ? vertex
            : made[(run, metres)] = edit.VertexOn(run.Segments[step], FractionOn(run, step, metres));
    }

    private double FractionOn(Run run, int step, double metres)
    {
        var share = Math.Clamp((metres - run.Along[step]) / (run.Along[step + 1] - run.Along[step]), 0, 1);
        return graph.VerticesOf(run.Segments[step]).From == run.Vertices[step] ? share : 1 - share;
    }
}
