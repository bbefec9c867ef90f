using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Folding;

/// <summary>Looks from the points of a run for the runs beside it that come before it. One index query for each segment.</summary>
internal sealed class Lookout
{
    private const double StepMetres = 10;
    private const double Parallel = 0.8;
    private const int NoRun = int.MaxValue;

    private readonly SegmentGraph graph;
    private readonly List<Run> runs;
    private readonly (int Run, int Step)[] placeOf;

    public Lookout(SegmentGraph graph, List<Run> runs)
    {
        (this.graph, this.runs, placeOf) = (graph, runs, new (int, int)[graph.Graph.LinkCount]);
        Array.Fill(placeOf, (NoRun, 0));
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
        var (run, seen) = (runs[number], new SortedDictionary<int, List<Sighting>>());
        var (nearby, beside, found) = (new List<int>(), new List<Beside>(), new List<Sighting>());
        for (var step = 0; step < run.Segments.Length; step++)
        {
            var (metres, widest) = (run.Along[step + 1] - run.Along[step], widestAt(run.Segments[step]));
            if (widest == 0)
                continue;
            var frame = new SegmentFrame(graph.Points[run.Vertices[step]], graph.Points[run.Vertices[step + 1]]);
            graph.Index.Search(frame.Around(widest), nearby);
            if (!Gather(number, frame, nearby, beside))
                continue;
            for (int part = 0, parts = (int)Math.Ceiling(metres / StepMetres); part <= parts; part++)
            {
                var at = part == parts ? run.Along[step + 1] : run.Along[step] + (metres * part / parts);
                See(new(at, 0, widest, run.Segments[step], 0, false, false), frame.Length * part / parts, beside, found);
                Keep(number, found, seen);
            }
        }

        return seen;
    }

    // The parallel segments of other roads, run by run, and whether an earlier run is among them.
    private bool Gather(int number, in SegmentFrame frame, List<int> nearby, List<Beside> beside)
    {
        beside.Clear();
        foreach (var segment in nearby)
        {
            var (other, step) = placeOf[segment];
            if (other == number)
                continue;
            var (start, end) = other == NoRun ? graph.Index.EndsOf(segment)
                : (graph.Points[runs[other].Vertices[step]], graph.Points[runs[other].Vertices[step + 1]]);
            var ((x, y), (endX, endY)) = (frame.Place(start), frame.Place(end));
            if (Math.Abs(endX - x) >= Parallel * double.Hypot(endX - x, endY - y))
                beside.Add(new(other, step, segment, x, y, endX - x, endY - y));
        }

        beside.Sort(static (one, other) => one.Run != other.Run ? one.Run.CompareTo(other.Run) : one.Step.CompareTo(other.Step));
        return beside.Count > 0 && beside[0].Run < number;
    }

    // The nearest point of each run within the gap of the blank sighting, from a point that far along the segment.
    private void See(Sighting blank, double along, List<Beside> beside, List<Sighting> found)
    {
        found.Clear();
        var (last, least) = (NoRun, 0.0);
        foreach (var (run, step, segment, startX, startY, ahead, aside) in beside)
        {
            var share = Math.Clamp((((along - startX) * ahead) - (startY * aside)) / ((ahead * ahead) + (aside * aside)), 0, 1);
            var (x, y) = (startX + (share * ahead) - along, startY + (share * aside));
            var (square, isAgain) = ((x * x) + (y * y), run == last && run != NoRun);
            if (square > (isAgain ? least : blank.Gap * blank.Gap))
                continue;
            if (isAgain)
                found.RemoveAt(found.Count - 1);
            (last, least) = (run, square);
            found.Add(blank with
            {
                Along = run == NoRun ? 0 : double.Lerp(runs[run].Along[step], runs[run].Along[step + 1], share),
                Offset = Math.CopySign(Math.Sqrt(square), y),
                Other = segment,
                IsOpposed = ahead < 0,
            });
        }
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

    private readonly record struct Beside(int Run, int Step, int Segment, double X, double Y, double Ahead, double Aside);
}
