using RoadRel.Studies.Places;
using RoadRel.Topology.Ground;

namespace RoadRel.Studies.Hazards;

/// <summary>Names the places and facilities that stand inside a flood or a zone, since the results judge only their roads.</summary>
internal sealed class SitesInHazard(IEnumerable<Place> places, IEnumerable<Place> facilities)
{
    private const int MostNames = 5;

    // More places than this, with weights, are cells of population, whose codes tell nobody anything.
    private const int MostNamedPlaces = 100;

    private readonly List<Place> places = [.. places.Where(HasOwnPosition)];
    private readonly List<Place> facilities = [.. facilities.Where(HasOwnPosition)];

    /// <summary>Those of the places, and then those of the facilities.</summary>
    public List<LonLat> Positions() => [.. places.Concat(facilities).Select(place => LonLat.Of(place.Position!))];

    public IEnumerable<Phrase> Warnings(IEnumerable<Exposure> hazards)
    {
        // Shaking is everywhere.
        var inside = hazards.Where(hazard => hazard.Rule is { IsWater: true } or { HasShapes: true, Fragility.NeedsValues: false })
            .SelectMany(hazard => hazard.Map.AtPositions.Where(position => hazard.Rule.ChanceAt(position.Value) > 0))
            .Select(position => position.Key).ToHashSet();
        var served = facilities.Where((_, index) => inside.Contains(places.Count + index)).ToList();
        if (served.Count > 0)
        {
            var (count, all, names) = (Numerals.Count(served.Count), Numerals.Count(facilities.Count), Names(served));
            yield return new(
                $"Facilities that stand inside the hazard: {count} of {all} ({names}). Only roads are judged, so these still serve whoever "
                    + "reaches them. Leave out those that would not work.",
                $"施設 {all} か所のうち {count} か所（{names}）はハザードの範囲内にあります。判定するのは道路だけのため、到達できれば使えるものとしています。"
                    + "使えなくなる施設は除いてください。");
        }

        var struck = places.Where((place, index) => inside.Contains(index) && place.Weight > 0).ToList();
        if (struck.Count == 0)
            yield break;
        var rest = new Phrase(" Only roads are judged, so they count as connected where the road that they join is.",
            "判定するのは道路だけのため、接続先の道路がつながっていれば孤立とは数えません。");
        if (places.Count > MostNamedPlaces && places.Exists(place => place.Weight != 1))
        {
            var weight = struck.Sum(place => place.Weight);
            var people = Numerals.Count((long)Math.Ceiling(weight));
            var share = Numerals.Percent(weight / places.Sum(place => place.Weight));
            yield return new Phrase(
                $"By the places' weights, {people} people ({share}) are at points inside the hazard.",
                $"地点の重みで {people} 人（{share}）は、ハザードの範囲内の地点にいます。") + rest;
        }
        else
        {
            var (count, all, names) = (Numerals.Count(struck.Count), Numerals.Count(places.Count), Names(struck));
            yield return new Phrase(
                $"Places that stand inside the hazard: {count} of {all} ({names}).",
                $"地点 {all} か所のうち {count} か所（{names}）はハザードの範囲内にあります。") + rest;
        }
    }

    // A place that was given as a node stands on the road, which is judged.
    private static bool HasOwnPosition(Place place) => place is { Position: not null, Junction: not null, SnapMetres: not null };

    private static string Names(List<Place> sites) =>
        string.Join(", ", sites.OrderByDescending(site => site.Weight).Take(MostNames).Select(site => site.Label()))
        + (sites.Count > MostNames ? ", …" : "");
}
