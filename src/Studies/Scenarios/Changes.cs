using RoadRel.Studies.Closures;

namespace RoadRel.Studies.Scenarios;

/// <summary>
/// From a scenario to a scenario, in time linear in the links and without reading a file. No change moves a place, renames a link or
/// touches the demand, and one that changes nothing returns the scenario itself.
/// </summary>
internal static class Changes
{
    /// <summary>An impassable link stays so.</summary>
    public static Scenario Close(this Scenario scenario, IEnumerable<int> links) =>
        scenario.WithStatus(links.Where(scenario.IsOpen), LinkStatus.Closed);

    /// <summary>
    /// Closes the links under some closures. Places have split the links, so one beside a closure can leave the other way.
    /// </summary>
    public static Scenario WithClosures(this Scenario scenario, IReadOnlyList<Closure> closures) =>
        scenario.Close(closures.SelectMany(closure => closure.Match.Links)) with { Closures = [.. scenario.Closures ?? [], .. closures] };

    /// <summary>Opens links that are closed or impassable. One whose own figure is 0 becomes certain.</summary>
    public static Scenario Open(this Scenario scenario, IReadOnlyCollection<int> links)
    {
        var neverWorking = links.Where(link => scenario.Failures.Ratings[link].Reliability == 0);
        var rated = scenario.Rate(neverWorking.Select(link => (link, 1.0)));
        return rated.WithStatus(links.Where(link => !scenario.IsOpen(link)), LinkStatus.Open);
    }

    /// <summary>Gives links another chance of working when there is no disaster. Their status stays.</summary>
    public static Scenario Rate(this Scenario scenario, IEnumerable<(int Link, double Reliability)> figures)
    {
        var ratings = scenario.Failures.Ratings.ToArray();
        foreach (var (link, reliability) in figures)
            ratings[link] = ratings[link] with { Reliability = reliability };
        if (ratings.SequenceEqual(scenario.Failures.Ratings))
            return scenario;
        return scenario.ToBeChanged() with { Failures = scenario.Failures with { Ratings = ratings } };
    }

    /// <summary>A copy that remembers today's roads. Every change starts from it.</summary>
    public static Scenario ToBeChanged(this Scenario scenario) => scenario with { Unchanged = scenario.Unchanged ?? scenario };

    private static Scenario WithStatus(this Scenario scenario, IEnumerable<int> links, LinkStatus status)
    {
        var statuses = scenario.Statuses.ToArray();
        foreach (var link in links)
            statuses[link] = status;
        return statuses.SequenceEqual(scenario.Statuses) ? scenario : scenario.ToBeChanged() with { Statuses = statuses };
    }
}
