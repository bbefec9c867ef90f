using RoadRel.Ingest.Census;
using RoadRel.Studies.Places;
using RoadRel.Topology.Graphs;

namespace RoadRel.Studies.Census;

/// <summary>Picks a place for each municipality of a network that was made from the table alone. O(rows log rows).</summary>
internal static class MunicipalCentres
{
    /// <summary>
    /// The junction in the largest piece of open road where most ordinary roads of the municipality meet, and among those the one
    /// with the most capacity.
    /// </summary>
    public static List<Place> Choose(Graph graph, IReadOnlyList<CensusRow> rows)
    {
        var pieces = new Components(graph, link => !rows[link].IsClosed);

        int Centre(IEnumerable<int> links) => links
            .SelectMany(link => new[] { graph.Links[link].From, graph.Links[link].To }.Select(junction => (junction, row: rows[link])))
            .GroupBy(end => end.junction, end => end.row)
            .MaxBy(met => (pieces.SizeOf(met.Key), met.Count(IsOrdinary), met.Where(IsOrdinary).Sum(row => row.Capacity), -met.Key))!.Key;

        var names = Names(rows);
        return
        [
            .. Enumerable.Range(0, rows.Count).GroupBy(link => rows[link].Municipality).Where(links => links.Key.Length > 0)
                .OrderBy(links => links.Key, StringComparer.Ordinal)
                .Select(links => new Place(links.Key, names.GetValueOrDefault(links.Key, ""), Centre(links), null, null)),
        ];
    }

    private static bool IsOrdinary(CensusRow row) => !row.IsClosed && row.Class != RouteClass.Expressway;

    // The table names municipalities only at their borders, as in 古賀市・新宮町境. A municipality's own name is on all its borders,
    // so names are handed out from the most often seen, and each only once.
    private static Dictionary<string, string> Names(IEnumerable<CensusRow> rows)
    {
        var sightings = rows
            .SelectMany(row => new[] { row.Start, row.End }.Where(end => end.Connection == Connection.MunicipalBorder)
                .SelectMany(
                    end => end.Label.TrimEnd('境').Split('・', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
                .Select(name => (row.Municipality, Name: name)))
            .CountBy(sighting => sighting).OrderByDescending(sighting => sighting.Value).Select(sighting => sighting.Key);
        var (names, taken) = (new Dictionary<string, string>(), new HashSet<string>());
        foreach (var (municipality, name) in sightings)
        {
            if (!names.ContainsKey(municipality) && taken.Add(name))
                names[municipality] = name;
        }

        return names;
    }
}
