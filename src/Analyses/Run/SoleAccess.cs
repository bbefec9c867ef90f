using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Graphs;

namespace RoadRel.Analyses.Run;

/// <summary>
/// Tells the leading roads that are only the way to one place's door, or to a part of an area. They rank high because the place joins
/// there, and road files
/// often lack the local streets beside them.
/// </summary>
internal static class SoleAccess
{
    /// <summary>Null if none of the links is such a road.</summary>
    public static Phrase? Note(RunResults results, IEnumerable<int> links)
    {
        if (results.Areas is not null)
            return OfAreas(results.Scenario, links);
        var names = links.Select(link => PlacesBehind(results.Scenario, link) is [var only] ? only.Label() : null)
            .OfType<string>().Distinct().ToList();
        return names.Count == 0 ? null : new(
            $"Some leading roads are just the only way to one place on this network: {string.Join(", ", names)}. "
                + "If local streets that the files lack offer another way, those roads matter less than they seem to.",
            $"上位の道路には、このネットワークで 1 地点（{string.Join("、", names)}）だけに通じる唯一の道路が含まれます。"
                + "データにない街路で迂回できる場合、実際の重要度はこれより低くなります。");
    }

    private static Phrase? OfAreas(Scenario scenario, IEnumerable<int> links)
    {
        var behind = links.Distinct().Select(link => PlacesBehind(scenario, link))
            .Where(places => places.DistinctBy(place => place.Area).Count() == 1).ToList();
        if (behind.Count == 0)
            return null;
        return new Phrase(
            $"Leading roads that are the only way on this network to a part of one area: {behind.Count}. If local streets that the files "
                + "lack offer another way, such a road matters less than it seems to. The places beyond: ",
            $"上位の道路のうち {behind.Count} 本は、このネットワークで地域の一部に通じる唯一の道路です。データにない街路で迂回できる場合、"
                + "実際の重要度はこれより低くなります。その先にある地点: ") + PlaceWarnings.ByArea([.. behind.SelectMany(places => places).Distinct()]);
    }

    // The fewer places, facilities among them, that the link's closure parts from the others.
    private static List<Place> PlacesBehind(Scenario scenario, int link)
    {
        var (graph, parts) = (scenario.Network.Graph, new DisjointSets(scenario.Network.Graph.NodeCount));
        for (var other = 0; other < graph.LinkCount; other++)
        {
            if (other != link && scenario.ReliabilityOf(other) > 0)
                parts.Union(graph.Links[other].From, graph.Links[other].To);
        }

        var sides = new[] { graph.Links[link].From, graph.Links[link].To }.Select(parts.Find).Distinct()
            .Select(side => scenario.Demand.Sites.Concat(scenario.Facilities)
                .Where(place => place.Junction is { } junction && junction < graph.NodeCount && parts.Find(junction) == side).ToList())
            .OrderBy(places => places.Count).ToList();
        return sides is [var fewer, [_, _, ..]] ? fewer : [];
    }
}
