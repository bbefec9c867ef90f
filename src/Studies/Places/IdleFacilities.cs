using RoadRel.Topology.Graphs;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Places;

/// <summary>
/// Finds the facilities that almost nobody can reach even on intact roads. That is usually a gap in the lines, which sends a whole town
/// to the next one's facility and so overstates its isolation. O(m + n log n).
/// </summary>
internal static class IdleFacilities
{
    // Shares of the people for whom a facility is the nearest as the crow flies, and of the people per facility.
    private const double ShareOfNeighbours = 0.1;
    private const double ShareOfMean = 0.01;

    /// <param name="places">Where people are.</param>
    /// <param name="facilities">All of them join the roads.</param>
    /// <param name="graph">The roads, whose directions are not looked at.</param>
    /// <param name="isOpen">Whether a link can be driven on a usual day.</param>
    public static List<Place> Find(IEnumerable<Place> places, IReadOnlyList<Place> facilities, Graph graph, Func<int, bool> isOpen)
    {
        var joined = places.Where(place => place.Junction is not null).ToList();
        if (facilities.Count == 0 || joined.Count == 0)
            return [];
        var parts = new Components(graph, isOpen);
        var peopleOfPart = joined.AggregateBy(place => parts.Of(place.Junction!.Value), 0.0, (sum, place) => sum + place.Weight)
            .ToDictionary();
        var mean = peopleOfPart.Values.Sum() / facilities.Count;
        var neighbours = Neighbours(joined, facilities);
        return [.. facilities.Where((facility, index) => peopleOfPart.GetValueOrDefault(parts.Of(facility.Junction!.Value))
            < Math.Max(ShareOfMean * mean, ShareOfNeighbours * neighbours[index]))];
    }

    public static IEnumerable<Phrase> Warnings(List<Place> idle) => idle.Count == 0 ? [] :
    [
        new Phrase(
            "Facilities that almost nobody can reach even on the intact roads, being on an isolated fragment "
                + "(roadrel inspect shows the gaps): ",
            "孤立した道路上にあり、平常時でもほとんど誰も到達できない施設（切れ目は roadrel inspect で確認できます）: ") + PlaceWarnings.Listed(idle),
    ];

    // By facility, the people for whom it is the nearest.
    private static double[] Neighbours(List<Place> places, IReadOnlyList<Place> facilities)
    {
        var people = new double[facilities.Count];
        var located = facilities.Index().Where(facility => facility.Item.Position is not null)
            .Select(facility => (facility.Index, At: LonLat.Of(facility.Item.Position!)))
            .OrderBy(facility => facility.At.CurveKey).ToList();
        if (located.Count == 0)
            return people;
        var index = new SegmentIndex([.. located.Select(facility => facility.At)], [.. located.Select((_, point) => (point, point))]);
        foreach (var place in places.Where(place => place.Position is not null))
            people[located[index.Nearest(LonLat.Of(place.Position!), _ => true)!.Value.Segment].Index] += place.Weight;
        return people;
    }
}
