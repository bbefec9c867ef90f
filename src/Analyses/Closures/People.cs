using RoadRel.Analyses.Results;
using RoadRel.Studies.Places;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Closures;

/// <summary>Some places that a report lists as one, and what it calls them.</summary>
internal sealed record Hamlet(Phrase Name, IReadOnlyList<int> Places, double Weight);

/// <summary>Words for the people of a scenario with facilities.</summary>
internal sealed class People(Scenario scenario, Whereabouts whereabouts, Phrase unit)
{
    public Phrase Unit => unit;

    /// <summary>The heading of a column of weights.</summary>
    public Phrase Heading => scenario.Demand.IsWeighted ? new("People", "人数") : new("Places", "地点数");

    /// <summary>The places that are in no pair: too far from a road, or from any facility even on a usual day.</summary>
    public IReadOnlyList<int> Apart { get; } =
        [.. Enumerable.Range(0, scenario.Places.Count).Except(scenario.Pairs.Select(pair => pair.Origin))];

    public double WeightOf(IEnumerable<int> places) => places.Sum(place => scenario.Places[place].Weight);

    /// <summary>Such as "1,200 people".</summary>
    public Phrase Count(double weight)
    {
        var number = Numerals.Number(weight);
        var one = scenario.Demand.IsWeighted ? "person" : "place";
        return new($"{number} {(number == "1" ? one : Unit.English)}", $"{number} {Unit.Japanese}");
    }

    /// <summary>A place with a name stands alone, and cells without one are put together by a key. The heaviest come first.</summary>
    public List<Hamlet> Hamlets<TKey>(IEnumerable<int> places, Func<int, TKey> keyOf) =>
    [
        .. places.GroupBy(place => IsCell(scenario.Places[place]) ? (-1, keyOf(place)) : (place, default))
            .Select(group => new Hamlet(NameOf(group.MaxBy(place => scenario.Places[place].Weight)), [.. group], WeightOf(group)))
            .OrderByDescending(hamlet => hamlet.Weight),
    ];

    /// <summary>Such as "A (120 people), B (45 people) and 3 more".</summary>
    public Phrase Listed(IReadOnlyList<Hamlet> hamlets, int most)
    {
        var named = hamlets.Take(most).Select(hamlet => !scenario.Demand.IsWeighted ? hamlet.Name
            : hamlet.Name + new Phrase($" ({Count(hamlet.Weight).English})", $"（{Count(hamlet.Weight).Japanese}）")).ToList();
        var more = Numerals.Count(hamlets.Count - named.Count);
        return new Phrase(string.Join("; ", named.Select(name => name.English)), string.Join("、", named.Select(name => name.Japanese)))
            + (hamlets.Count > named.Count ? new($"; and {more} more", $" ほか {more} か所") : Phrase.Verbatim(""));
    }

    private static bool IsCell(Place place) => place.Name == "" && place.Position is not null;

    private Phrase NameOf(int place) =>
        (IsCell(scenario.Places[place]) ? whereabouts.Vicinity(scenario.Places[place].Position) : null)
            ?? Phrase.Verbatim(scenario.Places[place].Label());
}
