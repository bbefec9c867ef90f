using RoadRel.Analyses.Saved;
using RoadRel.Ingest.Tables;
using RoadRel.Topology.Graphs;

namespace RoadRel.Pipeline.Batch;

/// <summary>A place or an area with its reliability.</summary>
internal sealed record Town(string Id, string Name, Interval Reliability);

/// <summary>A figure and how far it may be off. A heuristic claims no bounds, so its value stands for them.</summary>
internal sealed record Interval(double Value, double Lower, double Upper)
{
    public static Interval Of(Estimate estimate) => estimate.Basis == Basis.Heuristic
        ? new(estimate.Value, estimate.Value, estimate.Value)
        : new(estimate.Value, estimate.Lower, estimate.Upper);

    /// <summary>Reads the columns <c>reliability</c>, <c>lower</c> and <c>upper</c>; null for a row without a figure.</summary>
    public static Func<TableRow, Interval?> Reader(TextTable table)
    {
        var value = table.Require("reliability");
        var lower = table.Require("lower");
        var upper = table.Require("upper");
        return row => row.Number(value) is { } known ? new(known, row.Number(lower) ?? known, row.Number(upper) ?? known) : null;
    }
}

/// <summary>What the index works out from the tables of a region's <c>run</c>.</summary>
/// <param name="Towns">Its areas if it has them, and else its places.</param>
/// <param name="ByRoad">Network reliability over the pairs that some road joins; null if that is all of them, or none.</param>
/// <param name="Apart">The places that no road joins to the part of the network with the most places, as on an island.</param>
internal sealed record RegionPlaces(IReadOnlyList<Town> Towns, double? ByRoad, IReadOnlySet<string> Apart)
{
    public static RegionPlaces Read(string folder, SavedRun run)
    {
        var areas = Path.Combine(folder, "areas.csv");
        if (File.Exists(areas))
            return new(ReadAreas(areas), null, new HashSet<string>());
        var pairs = ReadPairs(Path.Combine(folder, "od.csv"));
        var ends = pairs.SelectMany(pair => new[] { pair.Origin, pair.Destination }, (pair, place) => (place, pair))
            .ToLookup(end => end.place, end => end.pair);
        List<Town> towns = [.. run.Places.Where(place => place.Reliability is not null && ends.Contains(place.Id))
            .Select(place => new Town(place.Id, place.Label, Around(place.Reliability!.Value, [.. ends[place.Id]])))];

        // A facility is no place, and so its trips are never between two parts.
        var parts = PartsOf(folder);
        var joined = pairs.FindAll(pair =>
            !parts.TryGetValue(pair.Origin, out var from) || parts.GetValueOrDefault(pair.Destination, from) == from);
        var offRoad = run.Places.Select(place => place.Id).Except(parts.Keys).ToHashSet();
        if (joined.Count == pairs.Count || joined.Sum(pair => pair.Demand) == 0)
            return new(towns, null, offRoad);
        var apart = parts.Where(place => ends.Contains(place.Key)).GroupBy(place => place.Value, place => place.Key)
            .OrderByDescending(part => part.Count()).Skip(1).SelectMany(part => part);
        return new(towns, Mean(joined, interval => interval.Value), apart.Concat(offRoad).ToHashSet());
    }

    private static double Mean(List<Pair> pairs, Func<Interval, double> figure) =>
        pairs.Sum(pair => pair.Demand * figure(pair.Reliability)) / Math.Max(double.Epsilon, pairs.Sum(pair => pair.Demand));

    // A place's figure is the mean of its pairs', and is off by no more than they are on average.
    private static Interval Around(double value, List<Pair> pairs) => new(
        value,
        Math.Max(0, value - Mean(pairs, interval => interval.Value - interval.Lower)),
        Math.Min(1, value + Mean(pairs, interval => interval.Upper - interval.Value)));

    private static List<Town> ReadAreas(string path)
    {
        var table = TextTable.Read(path);
        var intervalOf = Interval.Reader(table);
        var id = table.Require("id");
        var name = table.Require("name");
        return [.. table.Rows.Where(row => intervalOf(row) is not null)
            .Select(row => new Town(row.Text(id), row.Text(row.Text(name) == "" ? id : name), intervalOf(row)!))];
    }

    private static List<Pair> ReadPairs(string path)
    {
        var table = TextTable.Read(path);
        var intervalOf = Interval.Reader(table);
        var origin = table.Require("origin");
        var destination = table.Require("destination");
        var demand = table.Require("demand");
        return [.. table.Rows.Where(row => intervalOf(row) is not null)
            .Select(row => new Pair(row.Text(origin), row.Text(destination), row.Number(demand) ?? 0, intervalOf(row)!))];
    }

    // For each place, the part of the network that it is on. Closed roads join parts too: whom they cut off is no island.
    private static Dictionary<string, int> PartsOf(string folder)
    {
        var links = TextTable.Read(Path.Combine(folder, "links.csv"));
        var places = TextTable.Read(Path.Combine(folder, "places.csv"));
        var numbers = new Dictionary<string, int>();
        int NumberOf(string node) => numbers.TryAdd(node, numbers.Count) ? numbers.Count - 1 : numbers[node];
        var sets = new DisjointSets((2 * links.Rows.Count) + places.Rows.Count);
        var from = links.Require("from");
        var to = links.Require("to");
        foreach (var link in links.Rows)
            sets.Union(NumberOf(link.Text(from)), NumberOf(link.Text(to)));
        var id = places.Require("id");
        var node = places.Require("node");
        return places.Rows.Where(place => place.Text(node) != "").DistinctBy(place => place.Text(id))
            .ToDictionary(place => place.Text(id), place => sets.Find(NumberOf(place.Text(node))));
    }

    private sealed record Pair(string Origin, string Destination, double Demand, Interval Reliability);
}
