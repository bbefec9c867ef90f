using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Folding;

/// <summary>Looks from the points of a run for the runs beside it that come before it. One index query for each segment.</summary>
internal sealed class Lookout
{
    private const double StepMetres = 10;
    private const double Parallel = 0.8;

    private readonly SegmentGraph graph;
    private readonly List<Run> runs;
    private readonly (int Run, int Step)[] placeOf;

    public Lookout(SegmentGraph graph, List<Run> runs)
    {
        (this.graph, this.runs, placeOf) = (graph, runs, new (int, int)[graph.Graph.LinkCount]);
        Array.Fill(placeOf, (int.MaxValue, 0));
        foreach (var (number, run) in runs.Index())
        {
            for (var step = 0; step < run.Segments.Length; step++)
                placeOf[run.Segments[step]] = (number, step);
        }
    }

    /// <summary>The sightings of each earlier run, in order along this one.</summary>
    /// <param name="number">The run.</param>
    /// <param name="widestAt">How far to look from a segment.</param>
    public SortedDictionary<int, List<Sighting>> From(int number, Func<int, double> widestAt)
    {
        var (run, seen, nearby, found) = (runs[number], new SortedDictionary<int, List<Sighting>>(), new List<int>(), new List<Sighting>());
        for (var step = 0; step < run.Segments.Length; step++)
        {
            var (from, to) = (graph.Points[run.Vertices[step]], graph.Points[run.Vertices[step + 1]]);
            var (metres, widest) = (run.Along[step + 1] - run.Along[step], widestAt(run.Segments[step]));
            graph.Index.Search(new LocalPlane(from).Around(widest).With(new LocalPlane(to).Around(widest)), nearby);
            nearby.RemoveAll(segment => placeOf[segment].Run == number || Math.Abs(Cosine(graph, run.Segments[step], segment)) < Parallel);
            var parts = nearby.Exists(segment => placeOf[segment].Run < number) ? (int)Math.Ceiling(metres / StepMetres) : -1;
            for (var part = 0; part <= parts; part++)
            {
                var at = part == parts ? run.Along[step + 1] : run.Along[step] + (metres * part / parts);
                found.Clear();
                foreach (var segment in nearby)
                {
                    if (See(run, step, at, segment) is var sighting && sighting.Gap <= widest)
                        found.Add(sighting);
                }

                Keep(number, found, seen);
            }
        }

        return seen;
    }

    /// <summary>The cosine of the angle between two segments, each from its first vertex to its second.</summary>
    public static double Cosine(SegmentGraph graph, int one, int other)
    {
        var ((from, to), (start, end)) = (graph.Index.EndsOf(one), graph.Index.EndsOf(other));
        var squeeze = Math.Cos(double.DegreesToRadians(from.Lat));
        var (east, north, x, y) = ((to.Lon - from.Lon) * squeeze, to.Lat - from.Lat, (end.Lon - start.Lon) * squeeze, end.Lat - start.Lat);
        return ((east * x) + (north * y)) / Math.Sqrt(((east * east) + (north * north)) * ((x * x) + (y * y)));
    }

    private Sighting See(Run run, int step, double at, int segment)
    {
        var (from, to) = (graph.Points[run.Vertices[step]], graph.Points[run.Vertices[step + 1]]);
        var plane = new LocalPlane(from.Toward(to, (at - run.Along[step]) / (run.Along[step + 1] - run.Along[step])));
        var (number, itsStep) = placeOf[segment];
        var other = number < runs.Count ? runs[number] : null;
        var (start, end) = other is null ? graph.Index.EndsOf(segment)
            : (graph.Points[other.Vertices[itsStep]], graph.Points[other.Vertices[itsStep + 1]]);
        var foot = plane.FootOn(start, end);
        var (a, b, c, d, beside) =
            (plane.Offset(from), plane.Offset(to), plane.Offset(start), plane.Offset(end), plane.Offset(start.Toward(end, foot.Fraction)));
        var (east, north) = (b.East - a.East, b.North - a.North);
        return new(
            at, other is null ? 0 : double.Lerp(other.Along[itsStep], other.Along[itsStep + 1], foot.Fraction),
            Math.CopySign(foot.Metres, (east * beside.North) - (north * beside.East)), run.Segments[step], segment,
            IsOpposed: (east * (d.East - c.East)) + (north * (d.North - c.North)) < 0, IsScreened: false);
    }

    // The nearest sighting of each earlier run. A vertex is seen from both its segments, and keeps the better.
    private void Keep(int number, List<Sighting> found, SortedDictionary<int, List<Sighting>> seen)
    {
        foreach (var sighting in found)
        {
            var other = placeOf[sighting.Other].Run;
            if (other >= number)
                continue;
            if (!seen.TryGetValue(other, out var list))
                list = seen[other] = [];
            if (list.Count > 0 && list[^1].At == sighting.At)
            {
                if (list[^1].Gap <= sighting.Gap)
                    continue;
                list.RemoveAt(list.Count - 1);
            }

            list.Add(sighting with { IsScreened = IsScreened(sighting, found) });
        }
    }

    private bool IsScreened(Sighting sighting, List<Sighting> found)
    {
        foreach (var third in found)
        {
            if (placeOf[third.Other].Run != placeOf[sighting.Other].Run && third.Offset / sighting.Offset is > 0.15 and < 0.85
                && graph.LevelOf(third.Other) == graph.LevelOf(sighting.Own))
            {
                return true;
            }
        }

        return false;
    }
}
