using RoadRel.Topology.Ground;

namespace RoadRel.Topology.Segments;

/// <summary>
/// Remembers where lines ran before they were folded onto others, since a hazard meets a carriageway where it really lies.
/// A folded stroke carries the number of its entry here through all later edits.
/// </summary>
internal sealed class FoldedLines
{
    // A line that has no stroke left is given at least this much of the road.
    private const double SpotMetres = 0.2;

    private readonly List<DrawnLine> origins = [];

    /// <summary>Notes a line that is leaving its place, and returns the <see cref="Stroke.Origin"/> of its strokes.</summary>
    /// <param name="line">Its place on the road need only be rough. That is used if none of its strokes is left in the end.</param>
    public int Add(DrawnLine line)
    {
        origins.Add(line);
        return origins.Count;
    }

    /// <summary>All the lines of each segment that stands for more than its own, in O(n log n) for those.</summary>
    /// <param name="graph">The roads after their last fold.</param>
    public List<DrawnLine> On(SegmentGraph graph)
    {
        var lines = new List<DrawnLine>();
        var isShared = new bool[graph.Graph.LinkCount];
        var folded = new List<Stroke>();
        for (var segment = 0; segment < isShared.Length; segment++)
        {
            var strokes = graph.StrokesOf(segment);
            foreach (var stroke in strokes)
            {
                isShared[segment] |= stroke.Origin != 0 || stroke.Feature != strokes[0].Feature;
                if (stroke.Origin != 0)
                    folded.Add(stroke);
            }
        }

        var strokesOf = folded.ToLookup(stroke => stroke.Origin);
        foreach (var (index, origin) in origins.Index())
        {
            if (strokesOf.Contains(index + 1))
                Spread(origin, graph, strokesOf[index + 1], lines);
            else if (Nearest(origin, graph) is var (segment, line))
                Place(segment, line);
        }

        for (var segment = 0; segment < isShared.Length; segment++)
        {
            foreach (var stroke in isShared[segment] ? graph.StrokesOf(segment) : [])
            {
                var from = graph.Points[stroke.From];
                var to = graph.Points[stroke.To];
                if (stroke.Origin == 0)
                    lines.Add(new(stroke.Feature, from, to, from, to));
            }
        }

        return lines;

        void Place(int segment, DrawnLine line)
        {
            isShared[segment] = true;
            lines.Add(line);
        }
    }

    // Strokes keep their direction, so the line is shared out among them in their order along it.
    private static void Spread(DrawnLine origin, SegmentGraph graph, IEnumerable<Stroke> strokes, List<DrawnLine> lines)
    {
        var plane = new LocalPlane(origin.From);
        var heading = plane.Offset(origin.To);
        double Progress(Stroke stroke)
        {
            var middle = plane.Offset(graph.Points[stroke.From].Toward(graph.Points[stroke.To], 0.5));
            return (middle.East * heading.East) + (middle.North * heading.North);
        }

        double Metres(Stroke stroke) => Ellipsoid.Metres(graph.Points[stroke.From], graph.Points[stroke.To]);
        var total = strokes.Sum(Metres);
        var done = 0.0;
        foreach (var stroke in strokes.OrderBy(Progress).ThenBy(stroke => stroke.From))
        {
            var from = origin.From.Toward(origin.To, done / total);
            done += Metres(stroke);
            var to = origin.From.Toward(origin.To, done / total);
            lines.Add(new(origin.Feature, from, to, graph.Points[stroke.From], graph.Points[stroke.To]) { IsPaired = stroke.IsPaired });
        }
    }

    private static (int Segment, DrawnLine Line)? Nearest(DrawnLine origin, SegmentGraph graph)
    {
        if (graph.Index.Nearest(origin.RoadFrom.Toward(origin.RoadTo, 0.5), _ => true) is not var (segment, _))
            return null;
        var from = graph.Index.FootOn(new(origin.RoadFrom), segment).Fraction;
        var to = graph.Index.FootOn(new(origin.RoadTo), segment).Fraction;
        var least = Math.Min(1, SpotMetres / graph.MetresOf(segment));
        if (Math.Abs(to - from) < least)
        {
            from = Math.Min(from, 1 - least);
            to = from + least;
        }

        return (segment, origin with { RoadFrom = graph.PointOn(segment, from), RoadTo = graph.PointOn(segment, to) });
    }
}
