using RoadRel.Ingest.Census;
using RoadRel.Studies.Census;
using RoadRel.Studies.Census.Tracing;
using RoadRel.Topology.Segments;

namespace RoadRel.Studies.Roads;

/// <summary>Reads from the features which of the census's routes each line may belong to.</summary>
internal static class LineLabels
{
    public static NamedLines Named(SegmentGraph graph, RoadFeatures features, CensusJoin census)
    {
        var labels = new Dictionary<RoadFacts, LineLabel>(ReferenceEqualityComparer.Instance);
        return new(graph, feature => labels.TryGetValue(features[feature], out var label)
            ? label
            : labels[features[feature]] = LabelOf(features[feature], census));
    }

    private static LineLabel LabelOf(RoadFacts road, CensusJoin census)
    {
        var own = census.RowOf(road.Section);
        var rows = own is not null ? [own] : road.Route.IsBlank ? [] : census.RoutesOf(road.Route).SelectMany(route => route);
        var grade = (own?.Class ?? road.Route.Class) switch
        {
            RouteClass.Expressway => Grade.Motorway,
            RouteClass.Local when own is null && !road.Class.StartsWith("tertiary", StringComparison.Ordinal) => Grade.Street,
            _ => Grade.Road,
        };
        return new([.. rows.Select(row => SectionId.RouteOf(row.Id)).Distinct()], own?.Id, grade);
    }
}
