using RoadRel.Studies.Places;

namespace RoadRel.Studies.Areas;

/// <summary>Counts and names whoever is left out of the totals by area.</summary>
internal static class AreaWarnings
{
    private const int MostNamed = 12;

    /// <param name="map">The areas.</param>
    /// <param name="places">All that were given, each with its area if it has one.</param>
    /// <param name="hasFacilities">Whether places count by themselves, and areas only sum them up.</param>
    public static IEnumerable<Phrase> Of(AreaMap map, IReadOnlyList<Place> places, bool hasFacilities)
    {
        var outside = places.Where(place => place.Area is null).OrderByDescending(place => place.Weight).ToList();
        if (outside.Count > 0)
            yield return OfOutside(map, outside, places, hasFacilities);

        var byArea = places.ToLookup(place => place.Area);
        var empty = map.All.Where(area => !byArea[area].Any()).ToList();
        var roadless = map.All.Except(empty).Where(area => byArea[area].All(place => place.Junction is null)).ToList();
        var weightless = map.All.Except(empty).Except(roadless)
            .Where(area => byArea[area].All(place => place.Junction is null || place.Weight == 0)).ToList();
        if (empty.Count > 0)
        {
            yield return WithoutFigure(empty, map.StartsAlongRoads
                ? new("no open, ordinary road runs through them", "通行できる一般道路が通っていない")
                : new("no place lies in them", "地点が 1 つもない"));
        }

        if (roadless.Count > 0)
            yield return WithoutFigure(roadless, new("none of their places has a road within --max-snap", "どの地点も --max-snap の範囲に道路がない"));
        if (weightless.Count > 0)
            yield return WithoutFigure(weightless, new("their weight is 0", "重みが 0 の"));
    }

    /// <summary>The first few, and how many more there are.</summary>
    public static Phrase Listed(IReadOnlyList<Phrase> names, int most = MostNamed)
    {
        var shown = names.Take(most).ToList();
        var more = Numerals.Count(names.Count - most);
        return new Phrase(string.Join(", ", shown.Select(name => name.English)), string.Join("、", shown.Select(name => name.Japanese)))
            + (names.Count > most ? new($" and {more} more", $" ほか {more} 件") : new("", ""));
    }

    private static Phrase WithoutFigure(List<Area> areas, Phrase cause)
    {
        var listed = Listed(areas.ConvertAll(area => Phrase.Verbatim(area.Label())));
        return new($"Areas without a figure, since {cause.English}: {listed.English}.", $"{cause.Japanese}ため、値のない地域: {listed.Japanese}。");
    }

    private static Phrase OfOutside(AreaMap map, List<Place> outside, IReadOnlyList<Place> all, bool hasFacilities)
    {
        var count = Numerals.Count(outside.Count);
        var weight = Numerals.Number(outside.Sum(place => place.Weight));
        var people = all.Any(place => place.Weight != 1) ? new Phrase($" ({weight} people)", $"（{weight} 人）") : new("", "");
        var cause = map.Polygons is null
            ? new Phrase("their --area-field is empty", "--area-field の列が空欄の")
            : new($"they lie over {AreaMap.NearMetres} m from every polygon", $"どのポリゴンからも {AreaMap.NearMetres} m より遠い");
        var fate = hasFacilities
            ? new Phrase("They stay in the totals", "全体の値には含めます")
            : new("They are left out", "計算から除きます");
        var listed = Listed(outside.ConvertAll(place => Phrase.Verbatim(place.Label())), most: outside.Count > MostNamed ? 3 : MostNamed);
        return new(
            $"Places in no area, since {cause.English}: {count}{people.English}. {fate.English}, and have no area in "
                + $"places.csv: {listed.English}.",
            $"{cause.Japanese} {count} 地点{people.Japanese}は、どの地域にも属しません。{fate.Japanese}（places.csv の area は空欄）: {listed.Japanese}。");
    }
}
