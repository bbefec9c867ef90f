using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Figures;

/// <summary>What ties a feature into a section. With neither a key nor a congestion, it is a section by itself.</summary>
/// <param name="Key">Features with the same key are one section.</param>
/// <param name="Congestion">Roads that continue one another with the same congestion and name are one section.</param>
/// <param name="Name">The name of the road, or empty.</param>
/// <param name="IsMultipart">Whether the feature has several parts, which are one section even where they do not touch.</param>
internal readonly record struct SectionTies(string? Key, double? Congestion, string Name, bool IsMultipart);

/// <summary>
/// The stretches that one figure describes, and their lengths. Continuation is judged segment by segment, without regard to
/// where features begin and end, so cutting a road cannot change its section. Nearly O(n).
/// </summary>
internal sealed class Sections
{
    private readonly SegmentGraph graph;
    private readonly SectionTies[] ties;
    private readonly DisjointSets strokes;
    private readonly double[] lengthKm;

    public Sections(SegmentGraph graph, SectionTies[] tiesByFeature)
    {
        (this.graph, ties) = (graph, tiesByFeature);
        (strokes, lengthKm) = (new(graph.Strokes.Length), new double[graph.Strokes.Length]);
        JoinFeaturesAndKeys();
        if (Array.Exists(ties, tie => tie.Congestion is not null))
        {
            var arms = new List<Arm>();
            for (var vertex = 0; vertex < graph.Points.Length; vertex++)
                JoinContinuations(vertex, arms);
        }

        Measure();
    }

    /// <summary>A number for the section of a stroke, which is given by its index in <see cref="SegmentGraph.Strokes"/>.</summary>
    public int Of(int stroke) => strokes.Find(stroke);

    public double LengthKmOf(int stroke) => lengthKm[Of(stroke)];

    private void JoinFeaturesAndKeys()
    {
        var (firstOfFeature, firstOfKey) = (new int?[ties.Length], new Dictionary<string, int>());
        for (var stroke = 0; stroke < graph.Strokes.Length; stroke++)
        {
            var feature = graph.Strokes[stroke].Feature;
            var (key, congestion, _, isMultipart) = ties[feature];
            if (key is not null && !firstOfKey.TryAdd(key, stroke))
                strokes.Union(stroke, firstOfKey[key]);
            if (congestion is null || isMultipart)
                strokes.Union(stroke, firstOfFeature[feature] ??= stroke);
        }
    }

    private void JoinContinuations(int vertex, List<Arm> arms)
    {
        arms.Clear();
        foreach (var (segment, neighbour) in graph.Graph.At(vertex))
        {
            for (var (stroke, end) = graph.StrokeRange(segment); stroke < end; stroke++)
            {
                if (ties[graph.Strokes[stroke].Feature] is not { Congestion: { } congestion, Name: var name })
                    continue;
                var arm = new Arm(stroke, neighbour, (congestion, name));
                var copy = arms.FindIndex(other => other.Count == arm.Count && other.Neighbour == arm.Neighbour);
                if (copy >= 0)
                    strokes.Union(stroke, arms[copy].Stroke);
                else
                    arms.Add(arm);
            }
        }

        if (arms is [var one, var other] && one.Count == other.Count)
            strokes.Union(one.Stroke, other.Stroke);
        else if (arms.Count > 2)
            arms.GroupBy(arm => arm.Count).ToList().ForEach(alike => JoinAlike(vertex, [.. alike]));
    }

    // One name is one road, however it forks. Without names, a road is what runs straightest through the junction.
    private void JoinAlike(int vertex, List<Arm> arms)
    {
        var plane = new LocalPlane(graph.Points[vertex]);
        var pairs = arms.SelectMany((one, index) => arms.Skip(index + 1).Select(other => (One: one, Other: other)))
            .OrderBy(pair => plane.CosineBetween(graph.Points[pair.One.Neighbour], graph.Points[pair.Other.Neighbour])).ToList();
        foreach (var (one, other) in pairs)
        {
            if (one.Count.Name.Length > 0 || (arms.Contains(one) && arms.Contains(other) && arms.Remove(one) && arms.Remove(other)))
                strokes.Union(one.Stroke, other.Stroke);
        }
    }

    // A segment counts once for a section, however many copies of it the section has.
    private void Measure()
    {
        var lastCounted = new int[lengthKm.Length];
        for (var segment = 0; segment < graph.Graph.LinkCount; segment++)
        {
            for (var (stroke, end) = graph.StrokeRange(segment); stroke < end; stroke++)
            {
                var section = Of(stroke);
                if (lastCounted[section] <= segment)
                    (lengthKm[section], lastCounted[section]) = (lengthKm[section] + graph.Graph.Links[segment].Length, segment + 1);
            }
        }
    }

    /// <summary>A road leaving a vertex, and the traffic count that it carries.</summary>
    private readonly record struct Arm(int Stroke, int Neighbour, (double Congestion, string Name) Count);
}
