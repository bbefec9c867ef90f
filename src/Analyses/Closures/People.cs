using RoadRel.Analyses.Results;
using RoadRel.Ingest.Coordinates;
using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Closures;

/// <summary>Some places that a report lists as one, and what it calls them.</summary>
internal sealed record PlaceGroup(Phrase Name, IReadOnlyList<int> Places, double Weight);

/// <summary>Words for the people of a scenario with facilities.</summary>
internal sealed class People(Scenario scenario, Whereabouts whereabouts, Phrase unit)
{
    private const int MostKnownById = 100;

    public Phrase Unit => unit;

    /// <summary>The heading of a column of weights.</summary>
    public Phrase Heading => scenario.Demand.IsWeighted ? new("People", "人数") : new("Places", "地点数");

    public double WeightOf(IEnumerable<int> places) => places.Sum(place => scenario.Places[place].Weight);

    /// <summary>Such as "1,200 people".</summary>
    public Phrase Count(double weight)
    {
        var number = Numerals.Number(weight);
        var one = scenario.Demand.IsWeighted ? "person" : "place";
        return new($"{number} {(number == "1" ? one : Unit.English)}", $"{number} {Unit.Japanese}");
    }

    /// <summary>
    /// A place with a name stands alone, and cells without one are put together by area and key. The heaviest come first.
    /// </summary>
    public List<PlaceGroup> Groups<TKey>(IEnumerable<int> places, Func<int, TKey> keyOf) =>
    [
        .. places.GroupBy(place => IsCell(scenario.Places[place])
            ? (-1, scenario.Places[place].Area, keyOf(place)) : (place, null, default))
            .Select(group => new PlaceGroup(NameOf(group.MaxBy(place => scenario.Places[place].Weight)), [.. group], WeightOf(group)))
            .OrderByDescending(hamlet => hamlet.Weight),
    ];

    /// <summary>Such as "A (120 people), B (45 people) and 3 more".</summary>
    public Phrase Listed(IReadOnlyList<PlaceGroup> hamlets, int most)
    {
        var named = hamlets.Take(most).Select(hamlet => !scenario.Demand.IsWeighted ? hamlet.Name
            : hamlet.Name + new Phrase($" ({Count(hamlet.Weight).English})", $"（{Count(hamlet.Weight).Japanese}）")).ToList();
        var more = Numerals.Count(hamlets.Count - named.Count);
        return new Phrase(string.Join("; ", named.Select(name => name.English)), string.Join("、", named.Select(name => name.Japanese)))
            + (hamlets.Count > named.Count ? new($"; and {more} more", $" ほか {more} か所") : Phrase.Verbatim(""));
    }

    /// <summary>The doubt about those among some places whose own nearest road is closed; null if there are none.</summary>
    public Phrase? OnClosedRoads(IEnumerable<int> cutOff)
    {
        bool HasNoOpenRoad(int place) => !scenario.Network.Graph.At(scenario.Places[place].Junction!.Value).ToArray()
            .Any(arm => scenario.IsOpen(arm.Link));
        var enclosed = cutOff.Where(place => IsCell(scenario.Places[place]) && HasNoOpenRoad(place)).ToList();
        var count = Count(WeightOf(enclosed));
        return enclosed.Count == 0 ? null : new(
            $"Of those cut off, {count.English} count because the road nearest to them is itself closed. They may have another way out.",
            $"孤立のうち {count.Japanese}は、最寄りの道路そのものが通行止めの区間にあるためです。実際には別の道から出られる場合があります。");
    }

    /// <summary>Words for where a place lies, by which neighbouring cells can be put together.</summary>
    public Phrase? Vicinity(int place) => whereabouts.Vicinity(scenario.Places[place].Position);

    // The ids of a few places were chosen by the user, who knows them by those. Nobody knows a mesh code.
    private bool IsCell(Place place) => place is { Name: "", Position: not null }
        && (scenario.Places.Count > MostKnownById || MeshCode.Parse(place.Id) is not null);

    private Phrase NameOf(int place) =>
        (IsCell(scenario.Places[place]) ? Vicinity(place) : null) ?? Phrase.Verbatim(scenario.Places[place].Label());
}
