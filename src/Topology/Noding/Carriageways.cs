using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Topology.Noding;

/// <summary>
/// Folds the two carriageways of a section into one road, so that neither passes for a backup of the other. The longer
/// stays, and whatever met the shorter is moved onto it. O(k²) for a section of k segments.
/// </summary>
internal sealed class Carriageways
{
    // Carriageways lie within this distance of each other, or within a share of their length where they part in mountains.
    private const double WidestMetres = 100;
    private const double WidestShare = 0.15;

    // Where the shorter ran is remembered in steps of this length, each beside its own spot of the longer.
    private const double StepMetres = 25;

    private readonly SegmentGraph graph;
    private readonly Func<int, int> sectionOfFeature;
    private readonly GraphEdit edit;
    private readonly FoldedLines origins;

    private Carriageways(SegmentGraph graph, Func<int, int> sectionOfFeature, FoldedLines origins)
    {
        this.graph = graph;
        this.sectionOfFeature = sectionOfFeature;
        this.origins = origins;
        edit = new(graph);
    }

    /// <summary>Folds every section. A feature whose section is negative is left alone.</summary>
    public static SegmentGraph Fold(SegmentGraph graph, Func<int, int> sectionOfFeature, FoldedLines origins)
    {
        var folding = new Carriageways(graph, sectionOfFeature, origins);
        var sections = Enumerable.Range(0, graph.Graph.LinkCount)
            .SelectMany(segment => graph.StrokesOf(segment).ToArray().Select(stroke => (Id: sectionOfFeature(stroke.Feature), segment)))
            .Where(member => member.Id >= 0).GroupBy(member => member.Id, member => member.segment);
        foreach (var section in sections)
            folding.Fold(section.Key, [.. section.Distinct()]);
        return folding.edit.Apply();
    }

    private void Fold(int section, List<int> segments)
    {
        var kept = new List<Run>();
        foreach (var run in Runs(segments).OrderByDescending(run => run.Metres))
        {
            if (kept.Find(longer => IsBeside(run, longer)) is { } twin)
                MoveOnto(section, run, twin);
            else
                kept.Add(run);
        }
    }

    private IEnumerable<Run> Runs(List<int> segments)
    {
        var (all, left) = (segments.ToHashSet(), segments.ToHashSet());
        foreach (var start in segments.SelectMany(segment => new[] { graph.VerticesOf(segment).From, graph.VerticesOf(segment).To }))
        {
            foreach (var first in Continues(start, all) ? [] : ArmsAt(start, left).Where(arm => left.Contains(arm.Link)))
            {
                var run = new Run([start], []);
                for (var arm = first; left.Remove(arm.Link);)
                {
                    run.Vertices.Add(arm.Neighbour);
                    run.Segments.Add(arm.Link);
                    if (Continues(arm.Neighbour, all))
                        arm = ArmsAt(arm.Neighbour, all).First(next => next.Link != arm.Link);
                }

                yield return run with { Metres = run.Segments.Sum(graph.MetresOf) };
            }
        }
    }

    // Where two carriageways merge into the next section, the line doubles back at a junction.
    private bool Continues(int vertex, HashSet<int> section) =>
        ArmsAt(vertex, section) is [var one, var other] && (graph.Graph.At(vertex).Length == 2
            || new LocalPlane(graph.Points[vertex]).CosineBetween(graph.Points[one.Neighbour], graph.Points[other.Neighbour]) < 0.5);

    private Incidence[] ArmsAt(int vertex, HashSet<int> among) =>
        [.. graph.Graph.At(vertex).ToArray().Where(arm => among.Contains(arm.Link))];

    private bool IsBeside(Run run, Run longer)
    {
        var widest = Math.Max(WidestMetres, WidestShare * run.Metres);
        return Math.Abs(Project(run.Vertices[0], longer).Along - Project(run.Vertices[^1], longer).Along) >= run.Metres / 2
            && run.Vertices.All(vertex => Project(vertex, longer).Foot.Metres <= widest);
    }

    private void MoveOnto(int section, Run run, Run twin)
    {
        foreach (var (first, end) in run.Segments.Select(graph.StrokeRange))
        {
            foreach (var stroke in Enumerable.Range(first, end - first)
                .Where(stroke => sectionOfFeature(graph.Strokes[stroke].Feature) == section))
            {
                edit.RemoveStroke(stroke);
                Remember(graph.Strokes[stroke], twin);
            }
        }

        foreach (var vertex in run.Vertices)
        {
            var isEnd = vertex == run.Vertices[0] || vertex == run.Vertices[^1];
            if (!isEnd && graph.Graph.At(vertex).Length == 2)
                continue;
            var (segment, foot, along) = Project(vertex, twin);
            if (isEnd && Math.Min(along, twin.Metres - along) <= Math.Min(WidestMetres, run.Metres / 2))
                edit.Move(vertex, along < twin.Metres / 2 ? twin.Vertices[0] : twin.Vertices[^1]);
            else
                edit.Move(vertex, edit.VertexOn(segment, foot.Fraction));
        }
    }

    private void Remember(Stroke stroke, Run twin)
    {
        var start = graph.Points[stroke.From];
        var end = graph.Points[stroke.To];
        var steps = Math.Ceiling(Ellipsoid.Metres(start, end) / StepMetres);
        for (var step = 0; step < steps; step++)
        {
            var from = start.Toward(end, step / steps);
            var to = start.Toward(end, (step + 1) / steps);
            origins.Add(new(stroke.Feature, from, to, Beside(from), Beside(to)) { IsPaired = true });
        }

        LonLat Beside(LonLat position)
        {
            var (segment, foot, _) = Project(position, twin);
            return graph.PointOn(segment, foot.Fraction);
        }
    }

    private (int Segment, Foot Foot, double Along) Project(int vertex, Run onto) => Project(graph.Points[vertex], onto);

    private (int Segment, Foot Foot, double Along) Project(LonLat position, Run onto)
    {
        var plane = new LocalPlane(position);
        var (step, segment) = onto.Segments.Index().MinBy(step => graph.Index.FootOn(plane, step.Item).Metres);
        var foot = graph.Index.FootOn(plane, segment);
        var fraction = graph.VerticesOf(segment).From == onto.Vertices[step] ? foot.Fraction : 1 - foot.Fraction;
        return (segment, foot, onto.Segments.Take(step).Sum(graph.MetresOf) + (fraction * graph.MetresOf(segment)));
    }

    /// <summary>An unbranched stretch of one section.</summary>
    private sealed record Run(List<int> Vertices, List<int> Segments, double Metres = 0);
}
