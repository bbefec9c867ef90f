using RoadRel.Ingest.Census;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Census.Tracing;

/// <summary>How much a line may carry, the least first.</summary>
internal enum Grade
{
    Street,
    Road,
    Motorway,
}

/// <summary>What a feature says of its line: the census routes that it may belong to, and its section id if the table has it.</summary>
internal sealed record LineLabel(IReadOnlyList<string> Routes, string? Section, Grade Grade);

/// <summary>Road lines sorted by the census's routes, in O(n).</summary>
internal sealed class NamedLines
{
    private readonly Dictionary<string, RouteLines> routes;
    private readonly Dictionary<string, RouteLines> sections;
    private readonly Grade[] grades;

    public NamedLines(SegmentGraph graph, Func<int, LineLabel> labelOfFeature)
    {
        (Graph, grades) = (graph, new Grade[graph.Graph.LinkCount]);
        var (byRoute, bySection) = (new Dictionary<string, List<int>>(), new Dictionary<string, List<int>>());
        for (var segment = 0; segment < grades.Length; segment++)
        {
            foreach (var stroke in graph.StrokesOf(segment))
            {
                var label = labelOfFeature(stroke.Feature);
                grades[segment] = label.Grade > grades[segment] ? label.Grade : grades[segment];
                for (var route = 0; route < label.Routes.Count; route++)
                    Add(byRoute, label.Routes[route], segment);
                if (label.Section is { } section)
                    Add(bySection, section, segment);
            }
        }

        routes = byRoute.ToDictionary(route => route.Key, route => new RouteLines(graph, route.Value));
        sections = bySection.ToDictionary(section => section.Key, section => new RouteLines(graph, section.Value));
    }

    public SegmentGraph Graph { get; }

    public bool HasRoutes => routes.Count > 0;

    public RouteLines? OfRoute(CensusRow row) => routes.GetValueOrDefault(SectionId.RouteOf(row.Id));

    /// <summary>The lines that carry a row's own id.</summary>
    public RouteLines? OfSection(CensusRow row) => sections.GetValueOrDefault(row.Id);

    public Grade GradeOf(int segment) => grades[segment];

    private static void Add(Dictionary<string, List<int>> lines, string key, int segment)
    {
        if (!lines.TryGetValue(key, out var segments))
            lines[key] = [segment];
        else if (segments[^1] != segment)
            segments.Add(segment);
    }
}
