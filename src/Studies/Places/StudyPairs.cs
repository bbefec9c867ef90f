using RoadRel.Topology.Roads;
using RoadRel.Topology.Snapping;

namespace RoadRel.Studies.Places;

/// <summary>A network, the places that were joined to it, and those that its file suggests when the user gives none.</summary>
internal sealed record PlacedRoads(RoadNetwork Network, IReadOnlyList<Place> Places, IReadOnlyList<Place> UsualPlaces)
{
    /// <summary>The traffic zones that its nodes name.</summary>
    public IReadOnlyList<Place> ZonePlaces { get; init; } = [];

    /// <summary>Whether the places are areas, so that no node can be the end of a pair.</summary>
    public bool AreAreas { get; init; }
}

/// <summary>Places and pairs for a study whose files give none, and the checks that all pairs must pass.</summary>
internal static class StudyPairs
{
    /// <summary>Each pair costs some hundred bytes on its way to <c>od.csv</c>.</summary>
    public const int MostPairs = 5_000_000;

    private const int MostJunctionsTakenWhole = 100;
    private const int SpreadCount = 50;

    public static Place PlaceAt(RoadNetwork network, int junction) =>
        new(network.Junctions[junction].Id, "", junction, network.Junctions[junction].Position, null);

    public static List<Place> Junctions(RoadNetwork network, Action<Phrase> warn)
    {
        var isSmall = network.Junctions.Count <= MostJunctionsTakenWhole;
        var chosen = isSmall ? [.. Enumerable.Range(0, network.Junctions.Count)] : SpreadJunctions.Choose(network.Graph, SpreadCount);
        warn(isSmall
            ? new($"Without --places or --pairs, all {chosen.Count} junctions are the places.",
                $"--places も --pairs もないため、全 {chosen.Count} ノードを地点とします。")
            : new(
                $"Without --places or --pairs, {chosen.Count} well-spread junctions of the largest component are the places.",
                $"--places も --pairs もないため、最大の連結成分から偏りなく選んだ {chosen.Count} ノードを地点とします。"));
        return chosen.ConvertAll(junction => PlaceAt(network, junction));
    }

    public static List<PlacePair> AllPairs(IReadOnlyList<Place> places, bool bothWays, string file)
    {
        var joined = Enumerable.Range(0, places.Count).Where(place => places[place].Junction is not null).ToList();
        RequireFew((long)joined.Count * (joined.Count - 1) / (bothWays ? 1 : 2), file);
        return [.. joined.SelectMany(origin => joined.Where(destination => bothWays ? destination != origin : destination > origin)
            .Select(destination => new PlacePair(origin, destination, places[origin].Weight * places[destination].Weight)))];
    }

    private static void RequireFew(long count, string file)
    {
        if (count <= MostPairs)
            return;
        var many = Numerals.Count(count);
        var most = Numerals.Count(MostPairs);
        throw new InputException(
            $"{file} makes {many} pairs, which exceeds the limit of {most}. Keep fewer places, or list the pairs that matter with --pairs.",
            $"{file} の OD ペアは {many} 組で、上限の {most} 組を超えます。地点を減らすか、必要なペアを --pairs で指定してください。");
    }

    public static void Check(IReadOnlyList<PlacePair> pairs, string file)
    {
        RequireFew(pairs.Count, file);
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
