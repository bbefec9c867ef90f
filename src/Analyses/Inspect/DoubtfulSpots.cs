using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;
using RoadRel.Analyses.Results;
using RoadRel.Studies;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Places;
using RoadRel.Studies.Roads;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Chains;
using RoadRel.Topology.Roads;

namespace RoadRel.Analyses.Inspect;

/// <summary>Something for the user to look at.</summary>
/// <param name="Kind">What is doubtful.</param>
/// <param name="Point">Where, or the middle of a stretch; null without coordinates.</param>
/// <param name="Id">The link or place, if it is about one.</param>
/// <param name="Name">Its name, or empty.</param>
/// <param name="Metres">The width of a gap, or the length of a stretch.</param>
/// <param name="Features">The source features involved.</param>
internal sealed record DoubtfulSpot(
    ProblemKind Kind, Point? Point, string? Id, string Name, double? Metres, IReadOnlyList<string> Features)
{
    /// <summary>The nearest place that has a name.</summary>
    public string? Near { get; init; }
}

/// <summary>Gathers all that is doubtful in a study. Each is a point, since a GIS layer holds one kind of shape.</summary>
internal static class DoubtfulSpots
{
    /// <summary>
    /// In the order of <see cref="ProblemKind.All"/>. The narrowest gaps come first, and otherwise the longest distances.
    /// </summary>
    public static List<DoubtfulSpot> Find(Study study, NetworkParts parts, double nearMissMetres)
    {
        var (scenario, links) = (study.Scenario, study.Scenario.Network.Links);
        var (whereabouts, features) = (new Whereabouts(scenario), study.Attributes.Features);

        var imputed = links.Where((_, link) => scenario.Failures.Ratings[link].Source == FigureSource.Imputed);
        var spots = scenario.Demand.Sites.SelectMany(place => OfPlace(scenario, place, parts))
            .Concat(OfFacilities(scenario))
            .Concat((study.Noding?.Find(nearMissMetres) ?? []).Select(problem => OfLines(problem, features)))
            .Concat(parts.All.Skip(1).Select(part => OfLink(ProblemKind.Fragment, links[part.Links[0]], part.LengthKm)))
            .Concat(imputed.Select(link => OfLink(ProblemKind.Imputed, link, link.LengthKm)))
            .Select(spot => spot with { Near = spot.Point is { } point ? whereabouts.Near(point.Coordinate) : null })
            .ToLookup(spot => spot.Kind);
        return [.. ProblemKind.All.SelectMany(
            kind => spots[kind].OrderBy(spot => kind == ProblemKind.NearMiss ? spot.Metres : -spot.Metres))];
    }

    private static IEnumerable<DoubtfulSpot> OfPlace(Scenario scenario, Place place, NetworkParts parts)
    {
        var point = StudyLayers.PositionOf(scenario, place) is { } position ? new Point(position) : null;
        if (place.Area is null && scenario.Demand.IsBetweenAreas)
            yield break;
        if (place.Junction is null || place.SnapMetres > PlaceWarnings.FarMetres)
            yield return new(ProblemKind.FarPlace, point, place.Id, place.Name, place.SnapMetres, []);
        if (place.Junction is { } junction && parts.At(junction) != 1)
            yield return new(ProblemKind.IsolatedPlace, point, place.Id, place.Name, null, []);
    }

    private static IEnumerable<DoubtfulSpot> OfFacilities(Scenario scenario)
    {
        DoubtfulSpot Spot(ProblemKind kind, Place facility) => new(
            kind, StudyLayers.PositionOf(scenario, facility) is { } position ? new(position) : null, facility.Id, facility.Name,
            kind == ProblemKind.FarPlace ? facility.SnapMetres : null, []);

        var today = scenario.Today;
        var idle = IdleFacilities.Find(today.Places, today.Facilities, today.Network.Graph, link => today.OrdinaryReliabilityOf(link) > 0);
        var far = today.Facilities.Where(facility => facility.SnapMetres > PlaceWarnings.FarMetres);
        return idle.Select(facility => Spot(ProblemKind.IsolatedFacility, facility))
            .Concat(far.Select(facility => Spot(ProblemKind.FarPlace, facility)));
    }

    private static DoubtfulSpot OfLink(ProblemKind kind, RoadLink link, double? lengthKm) =>
        new(kind, Middle(link.Shape), link.Id, link.Name, 1000 * lengthKm, link.Features);

    private static DoubtfulSpot OfLines(NodingProblem problem, RoadFeatures features)
    {
        var kind = problem.Kind switch
        {
            NodingProblemKind.NearMiss => ProblemKind.NearMiss,
            NodingProblemKind.UnjoinedCrossing => ProblemKind.UnjoinedCrossing,
            NodingProblemKind.PossibleTwin => ProblemKind.PossibleTwin,
            NodingProblemKind.DividedRoad => ProblemKind.DividedRoad,
            _ => ProblemKind.Duplicate,
        };
        var names = problem.Features.Select(feature => features[feature].Name).Where(name => name != "").Distinct();
        return new(kind, Middle(problem.Geometry), null, string.Join(", ", names), problem.Metres,
            [.. problem.Features.Select(features.LabelOf)]);
    }

    private static Point? Middle(Geometry? shape) =>
        shape is LineString line ? new(new LengthIndexedLine(line).ExtractPoint(line.Length / 2)) : shape as Point;
}
