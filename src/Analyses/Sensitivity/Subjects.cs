using NetTopologySuite.Geometries;
using RoadRel.Analyses.Results;
using RoadRel.Reliability.Disasters;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Sensitivity;

/// <summary>What a finding is about. Its name in files is this one in lower case.</summary>
internal enum SubjectKind
{
    Area,
    Place,
    Road,
    Zone,
}

/// <summary>Things of one kind, as the base has them, that every variant ranks.</summary>
/// <param name="Kind">What they are.</param>
/// <param name="Describe">The id, the name and the shape of one, by its number.</param>
/// <param name="Concern">For an answer to any variant, how much each matters or is at risk; 0 where that variant lacks it.</param>
internal sealed record SubjectList(
    SubjectKind Kind, Func<int, (string Id, Phrase Name, Geometry? Shape)> Describe, Func<Scenario, RiskSolution, double[]> Concern);

/// <summary>
/// The areas, places, roads and zones of a study, each measured as <c>run</c> ranks it. Areas and places are found in a variant by
/// their ids, and roads and zones by where they lie.
/// </summary>
internal sealed class Subjects(Scenario given, RiskSolution answer)
{
    private readonly Whereabouts whereabouts = new(given);

    public IEnumerable<SubjectList> All()
    {
        if (given.Demand.Areas is not null)
            yield return Areas();
        if (!given.Demand.IsBetweenAreas)
            yield return Places();
        if (answer.Solution.Importance is not null)
            yield return Roads();
        if (answer.Gains is not null)
            yield return Zones();
    }

    private SubjectList Areas()
    {
        var areas = given.Demand.Areas!.All;
        return new(SubjectKind.Area, area => (areas[area].Id, Phrase.Verbatim(areas[area].Label()), areas[area].Shape), (scenario, found) =>
        {
            var risks = new Dictionary<string, double>();
            var results = AreaResults.Of(scenario, found.Solution.Pairs);
            foreach (var area in results?.Weakest ?? [])
                risks[results!.Totals.Map.All[area].Id] = results.Isolated[area] ?? 1 - results.Estimates[area]!.Value.Value;
            return [.. areas.Select(area => risks.GetValueOrDefault(area.Id))];
        });
    }

    private SubjectList Places()
    {
        (string, Phrase, Geometry?) Describe(int index)
        {
            var place = given.Places[index];
            var name = whereabouts.Describe(place);

            // Many cells lie in the same part of a town.
            if (place.Name == "" && !name.English.Contains(place.Id, StringComparison.Ordinal))
                name += Phrase.Verbatim($" [{place.Id}]");
            return (place.Id, name, StudyLayers.PositionOf(given, place) is { } position ? new Point(position) : null);
        }

        return new(SubjectKind.Place, Describe, (scenario, found) =>
        {
            var risks = new Dictionary<string, double>();
            foreach (var (place, estimate) in scenario.Places.Zip(PlaceEstimates.Of(scenario.Demand, found.Solution.Pairs)))
                risks[place.Id] = (scenario.Demand.HasFacilities ? place.Weight : 1) * (1 - (estimate?.Value ?? 1));
            return [.. given.Places.Select(place => risks.GetValueOrDefault(place.Id))];
        });
    }

    // A road is the links of one name near one place, or without a name those from junction to junction. It counts by its leading link.
    private SubjectList Roads()
    {
        var links = given.Network.Links;
        var runs = RoadSections.BetweenJunctions(given.Network.Graph);
        var importance = answer.Solution.Importance!.Values;
        var roads = Enumerable.Range(0, links.Count)
            .GroupBy(
                link => links[link].Name == "" && links[link].Shape is not null ? (object)runs.Find(link) : whereabouts.StretchOf(link))
            .Select(road => road.ToArray()).ToList();
        (string, Phrase, Geometry?) Describe(int road)
        {
            var leading = roads[road].OrderBy(link => links[link].Id, StringComparer.Ordinal).MaxBy(link => importance[link]);
            LineString[] lines = [.. roads[road].Select(link => links[link].Shape).OfType<LineString>()];
            return (links[leading].Id, whereabouts.Describe(leading), lines.Length > 0 ? new MultiLineString(lines) : null);
        }

        return new(SubjectKind.Road, Describe, (scenario, found) =>
        {
            var values = found.Solution.Importance?.Values;
            var twins = new SameRoads(scenario.Network);
            return [.. roads.Select(road => road.Max(link => twins.Find(links[link]) is { } twin ? values?[twin] ?? 0 : 0))];
        });
    }

    private SubjectList Zones()
    {
        var labels = given.Hazard!.Stretches;
        int? MainLink(int zone) => labels[zone].Spans.Count > 0 ? labels[zone].Spans.MaxBy(span => span.Km).Link : null;
        (string, Phrase, Geometry?) Describe(int zone)
        {
            var label = labels[zone];
            var road =
                MainLink(zone) is { } link ? whereabouts.Describe(link, label.Shape?.Centroid.Coordinate) : Phrase.Verbatim(label.Id);
            return (label.Id, road + Phrase.Verbatim(label.Name == "" ? "" : $" [{label.Name}]"), label.Shape);
        }

        return new(SubjectKind.Zone, Describe, (scenario, found) =>
        {
            if (scenario.Hazard is not { } hazard || found.Gains is not { } gains)
                return new double[labels.Count];
            var byId = hazard.Stretches.Index().ToDictionary(zone => zone.Item.Id, zone => zone.Index);
            var onLink = hazard.Disaster.Stretches.Index().SelectMany(zone => zone.Item.Links.Select(link => (link, zone.Index)))
                .ToLookup(part => part.link, part => part.Index);
            var twins = new SameRoads(scenario.Network);

            // A flooded stretch is named after a link, and so may have another id, or be several zones.
            double GainOf(int zone) => byId.TryGetValue(labels[zone].Id, out var same) ? gains[same].Value
                : MainLink(zone) is { } link && twins.Find(given.Network.Links[link]) is { } twin
                    ? onLink[twin].Where(other => Meet(labels[zone].Shape, hazard.Stretches[other].Shape))
                        .Select(other => gains[other].Value).DefaultIfEmpty().Max()
                    : 0;
            return [.. Enumerable.Range(0, labels.Count).Select(GainOf)];
        });
    }

    private static bool Meet(Geometry? one, Geometry? other) =>
        one is null || other is null || one.EnvelopeInternal.Intersects(other.EnvelopeInternal);
}
