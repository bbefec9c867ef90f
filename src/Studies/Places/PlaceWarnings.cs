using RoadRel.Topology.Graphs;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Places;

/// <summary>Names the places whose figures should not be taken at face value.</summary>
internal static class PlaceWarnings
{
    public const double FarMetres = 2000;

    private const int MostNamed = 40;
    private const int FewNamed = 3;
    private const int MostAreasNamed = 10;

    public static IEnumerable<Phrase> Of(RoadNetwork network, IReadOnlyList<Place> places)
    {
        var components = new Lazy<Components>(() => new(network.Graph));
        return OfDistance(places)
            .Concat(Naming(places, place => place.Junction is { } junction && !components.Value.IsInLargest(junction), new(
            "On an isolated fragment that never reaches the main network (roadrel inspect shows the gaps): ",
            "主要なネットワークにつながらない断片上の地点（切れ目は roadrel inspect で確認できます）: ")));
    }

    public static IEnumerable<Phrase> OfDistance(IReadOnlyList<Place> places) =>
    [
        .. Naming(places, place => place.Junction is null, new(
            "Left out of the pairs, since no road is within --max-snap: ", "--max-snap の範囲に道路がないため、OD ペアから除いた地点: ")),
        .. Naming(places, place => place is { Junction: not null, SnapMetres: > FarMetres }, new(
            "Joined to a road more than 2 km away: ", "2 km より遠い道路に接続した地点: ")),
    ];

    private static IEnumerable<Phrase> Naming(IReadOnlyList<Place> places, Func<Place, bool> applies, Phrase text) =>
        places.Where(applies).ToList() is [_, ..] some ? [text + Listed(some)] : [];

    public static Phrase Listed(List<Place> places)
    {
        if (places.Exists(place => place is { Name: "", Area: not null }) && places.Count > FewNamed)
            return ByArea(places);

        // A list of thousands is of no use, and a few examples will do.
        var most = places.Count > 5 * MostNamed ? 5 : MostNamed;
        var names = Phrase.Verbatim(string.Join(", ", places.Take(most).Select(place =>
            place.Label()
                + (place.SnapMetres is > FarMetres and var metres ? FormattableString.Invariant($" ({metres / 1000:0.0} km)") : ""))));
        var more = Numerals.Count(places.Count - most);
        return names + (places.Count > most ? new($" and {more} more.", $" ほか {more} か所。") : new(".", "。"));
    }

    /// <summary>Counts places by area, since nobody knows a mesh code.</summary>
    public static Phrase ByArea(List<Place> places)
    {
        var arePeople = places.Exists(place => place is { Weight: not 1, IsAlongRoad: false });
        Phrase Counted(IEnumerable<Place> some)
        {
            var count = Numerals.Count(some.Count());
            var people = Numerals.Number(Math.Round(some.Sum(place => place.Weight)));
            var noun = people == "1" ? "person" : "people";
            return arePeople ? new($"{count} ({people} {noun})", $"{count} 地点（{people} 人）") : new(count, $"{count} 地点");
        }

        var areas = places.GroupBy(place => place.Area).OrderByDescending(area => area.Sum(place => place.Weight)).ToList();
        var parts = areas.Take(MostAreasNamed).Select(area => area.Key?.Label() is { } name
            ? new Phrase($"{Counted(area).English} in {name}", $"{name} {Counted(area).Japanese}")
            : new Phrase($"{Counted(area).English} outside the areas", $"地域外 {Counted(area).Japanese}")).ToList();
        if (areas.Count > MostAreasNamed)
        {
            var rest = Counted(areas.Skip(MostAreasNamed).SelectMany(area => area));
            parts.Add(new($"{rest.English} elsewhere", $"その他 {rest.Japanese}"));
        }

        return new(string.Join(", ", parts.Select(part => part.English)) + ".", string.Join("、", parts.Select(part => part.Japanese))
            + "。");
    }
}
