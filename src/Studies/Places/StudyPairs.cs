using RoadRel.Studies.Reading;
using RoadRel.Topology.Roads;
using RoadRel.Topology.Snapping;

namespace RoadRel.Studies.Places;

/// <summary>A network, the places that were joined to it, and those that its file suggests when the user gives none.</summary>
internal sealed record PlacedRoads(RoadNetwork Network, IReadOnlyList<Place> Places, IReadOnlyList<Place> UsualPlaces)
{
    /// <summary>The traffic zones that its nodes name.</summary>
    public IReadOnlyList<Place> ZonePlaces { get; init; } = [];
}

/// <summary>Settles the places and pairs of a study: those that were given, else all pairs, else pairs of junctions.</summary>
internal static class StudyPairs
{
    /// <summary>Each pair costs some hundred bytes on its way to <c>od.csv</c>.</summary>
    public const int MostPairs = 5_000_000;

    private const int MostJunctionsTakenWhole = 100;
    private const int SpreadCount = 50;

    public static (List<Place> Places, List<PlacePair> Pairs) Choose(
        InputReader reader, PlaceOptions options, PlacedRoads roads, StudyNeeds needs, bool bothWays)
    {
        var (path, places) = (options.Pairs, roads.Places.ToList());
        if (path is null && options.Places is null)
            places.InsertRange(0, roads.UsualPlaces.Count > 0 || !needs.Pairs ? roads.UsualPlaces : Junctions(reader, roads.Network));

        var pairs = path is not null ? new PairFile(reader, roads, places, options.DemandField).Read(path, needs.InternalTrips)
            : needs.Pairs ? AllPairs(reader, places, bothWays)
            : [];
        reader.WarnAll(PlaceWarnings.Of(roads.Network, places));
        if (needs.Pairs)
            Check(reader, pairs, path is not null ? Input.Pairs : options.Places is not null ? Input.Places : Input.Roads);
        return (places, pairs);
    }

    public static Place PlaceAt(RoadNetwork network, int junction) =>
        new(network.Junctions[junction].Id, "", junction, network.Junctions[junction].Position, null);

    public static IEnumerable<Place> Junctions(InputReader reader, RoadNetwork network)
    {
        var isSmall = network.Junctions.Count <= MostJunctionsTakenWhole;
        var chosen = isSmall ? [.. Enumerable.Range(0, network.Junctions.Count)] : SpreadJunctions.Choose(network.Graph, SpreadCount);
        reader.Warn(isSmall
            ? new($"Without --places or --pairs, all {chosen.Count} junctions are the places.",
                $"--places も --pairs もないため、全 {chosen.Count} ノードを地点とします。")
            : new(
                $"Without --places or --pairs, {chosen.Count} well-spread junctions of the largest component are the places.",
                $"--places も --pairs もないため、最大の連結成分から偏りなく選んだ {chosen.Count} ノードを地点とします。"));
        return chosen.Select(junction => PlaceAt(network, junction));
    }

    private static List<PlacePair> AllPairs(InputReader reader, List<Place> places, bool bothWays)
    {
        var joined = Enumerable.Range(0, places.Count).Where(place => places[place].Junction is not null).ToList();
        RequireFew(reader, (long)joined.Count * (joined.Count - 1) / (bothWays ? 1 : 2), Input.Places);
        return [.. joined.SelectMany(origin => joined.Where(destination => bothWays ? destination != origin : destination > origin)
            .Select(destination => new PlacePair(origin, destination, places[origin].Weight * places[destination].Weight)))];
    }

    private static void RequireFew(InputReader reader, long count, Input input)
    {
        if (count <= MostPairs)
            return;
        var (file, many, most) = (reader.NamesOf(input), Numerals.Count(count), Numerals.Count(MostPairs));
        throw new InputException(
            $"{file} makes {many} pairs, which exceeds the limit of {most}. Keep fewer places, or list the pairs that matter with --pairs.",
            $"{file} の OD ペアは {many} 組で、上限の {most} 組を超えます。地点を減らすか、必要なペアを --pairs で指定してください。");
    }

    public static void Check(InputReader reader, List<PlacePair> pairs, Input input)
    {
        RequireFew(reader, pairs.Count, input);
        var file = reader.NamesOf(input);
        if (pairs.Count == 0)
        {
            throw new InputException(
                $"{file} gives no pair of places that both join the roads. Check that the files cover the same area, or raise --max-snap.",
                $"{file} には、両端が道路に接続する OD ペアがありません。ファイルの範囲が同じかを確かめるか、--max-snap を大きくしてください。");
        }

        if (pairs.Sum(pair => pair.Demand) is not (> 0 and < double.PositiveInfinity))
        {
            throw new InputException(
                $"{file}: the demand of the pairs adds up to 0, or overflows. Correct the weights or demands, or remove their column.",
                $"{file}: 需要の合計が 0、または大きすぎます。重みや需要を修正するか、その列を削除してください。");
        }
    }
}
