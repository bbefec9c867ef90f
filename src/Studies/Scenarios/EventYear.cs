using RoadRel.Studies.Hazards;

namespace RoadRel.Studies.Scenarios;

/// <summary>The events of a scenario as a year holds them: how often each comes, and how long its closures last.</summary>
/// <param name="Events">As they were listed. Each has a rate.</param>
internal sealed record EventYear(IReadOnlyList<ListedEvent> Events)
{
    public double Rate => Events.Sum(each => each.Rate!.Value.Value);

    /// <summary>The days of a year on which some event closes roads; null unless every event has its days.</summary>
    public double? Days => Events.Any(each => each.Days is null) ? null : Events.Sum(DaysOf);

    public bool LastAlike => Events.All(each => each.Days == Events[0].Days);

    /// <summary>Null unless the scenario has a hazard whose rate is known.</summary>
    public static EventYear? Of(Scenario scenario) => scenario.Hazard?.Laid?.Events is [{ Listed.Rate: not null }, ..] occasions
        ? new([.. occasions.Select(occasion => occasion.Listed!).Distinct()])
        : null;

    /// <summary>The days of a year that it takes up.</summary>
    public static double DaysOf(ListedEvent listed) => listed.Rate!.Value.Value * (listed.Days ?? 0);

    /// <summary>The same scenario with other weights of its events, of which at least one is above 0.</summary>
    public static Scenario Weighted(Scenario scenario, Func<ListedEvent, double> weightOf)
    {
        var hazard = scenario.Hazard!;
        var listed = hazard.Laid!.Events.Select(occasion => occasion.Listed!).ToList();
        var variants = listed.CountBy(each => each).ToDictionary();
        var events = hazard.Disaster.Events.Zip(listed, (each, whole) => each with { Weight = weightOf(whole) / variants[whole] });
        var disaster = hazard.Disaster with { Events = [.. events.Where(each => each.Weight > 0)] };
        return scenario with { Failures = scenario.Failures.Under(hazard with { Disaster = disaster }) };
    }
}
