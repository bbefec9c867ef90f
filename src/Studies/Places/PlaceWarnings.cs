using RoadRel.Topology.Graphs;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Places;

/// <summary>Names the places whose figures should not be taken at face value.</summary>
internal static class PlaceWarnings
{
    public const double FarMetres = 2000;

    private const int MostNamed = 40;

    public static IEnumerable<Phrase> Of(RoadNetwork network, IReadOnlyList<Place> places)
    {
        var components = new Lazy<Components>(() => new(network.Graph));
        (Func<Place, bool> Applies, Phrase Text)[] kinds =
        [
            (place => place.Junction is null, new(
                "Left out of the pairs, since no road is within --max-snap: ", "--max-snap の範囲に道路がないため、OD ペアから除いた地点: ")),
            (place => place is { Junction: not null, SnapMetres: > FarMetres }, new(
                "Joined to a road more than 2 km away: ", "2 km より遠い道路に接続した地点: ")),
            (place => place.Junction is { } junction && !components.Value.IsInLargest(junction), new(
                "On an isolated fragment that never reaches the main network (roadrel inspect shows the gaps): ",
                "主要なネットワークにつながらない断片上の地点（切れ目は roadrel inspect で確認できます）: ")),
        ];
        return kinds.Select(kind => (kind.Text, Places: places.Where(kind.Applies).ToList())).Where(kind => kind.Places.Count > 0)
            .Select(kind => kind.Text + Listed(kind.Places));
    }

    private static Phrase Listed(List<Place> places)
    {
        var names = Phrase.Verbatim(string.Join(", ", places.Take(MostNamed).Select(place =>
            place.Label()
                + (place.SnapMetres is > FarMetres and var metres ? FormattableString.Invariant($" ({metres / 1000:0.0} km)") : ""))));
        var more = Numerals.Count(places.Count - MostNamed);
        return names + (places.Count > MostNamed ? new($" and {more} more.", $" ほか {more} か所。") : new(".", "。"));
    }
}
