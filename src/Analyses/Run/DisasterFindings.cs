using RoadRel.Analyses.Results;
using RoadRel.Export.Reports;

namespace RoadRel.Analyses.Run;

/// <summary>In plain words: who is cut off from the facilities, and what a disaster does.</summary>
internal sealed class DisasterFindings(RunResults results)
{
    private const int NamedPlaces = 3;

    private Estimate Network => results.Solution.Network;

    /// <summary>Such as "cut off from every facility".</summary>
    public Phrase Lost => (results.Isolation, results.Scenario.Limit?.Words) switch
    {
        (null, null) => new("without a route", "途絶する"),
        (null, { } limit) => new($"without a route {limit.English}", $"{limit.Japanese}で着けなくなる"),
        (_, null) => new("cut off from every facility", "どの施設にも行けなくなる"),
        (_, { } limit) => new($"unable to reach a facility {limit.English}", $"{limit.Japanese}で施設に着けなくなる"),
    };

    /// <summary>A share of the demand: "1,200 people", or "12% of the trips".</summary>
    public Phrase Amount(double share) =>
        results.Isolation?.Of(share) ?? new($"{Numerals.Percent(share)} of the trips", $"移動の {Numerals.Percent(share)}");

    public IEnumerable<KeyFigure> KeyFigures()
    {
        if (results.Isolation is { } isolation)
        {
            yield return new(
                new($"Expected {isolation.Unit.English} cut off", $"孤立の期待値（{isolation.Unit.Japanese}）"),
                Numerals.Number(isolation.Expected),
                new Phrase($"of {Numerals.Number(isolation.Total)}; ", $"{Numerals.Number(isolation.Total)} {isolation.Unit.Japanese}中、")
                    + isolation.Trust);
        }

        if (results.Disaster?.Losses is { } losses)
        {
            yield return results.Isolation is { } counted
                ? new(new($"On a bad day ({counted.Unit.English})", $"悪い場合（{counted.Unit.Japanese}）"),
                    Numerals.Number(losses.BadDay * counted.Total), OneInTwenty)
                : new(new("Trips lost on a bad day", "悪い場合に途絶する移動"), Numerals.Percent(losses.BadDay), OneInTwenty);
        }

        yield return new(
            results.Isolation is null ? new("Network reliability", "ネットワーク信頼度") : new("Reach a facility", "施設に到達できる割合"),
            Numerals.Percent(Network.Value), Network.Trust(percent: true));
        var places = results.WeakestPlaces;
        yield return new(
            results.Scenario.Demand.IsBetweenAreas ? new("Areas under 50%", "信頼度 50% 未満の地域") : new("Places under 50%", "信頼度 50% 未満の地点"),
            Numerals.Count(places.Count(place => results.PlaceReliabilities[place] < 0.5)),
            new($"of {Numerals.Count(places.Count)} in all", $"全 {Numerals.Count(places.Count)} 地点中"));
    }

    public IEnumerable<Phrase> Sentences() =>
        new[] { Overall(), AreaFindings.Of(results)?.Weakest(), BadDay(), Places(), Zone(), Apart() }.OfType<Phrase>();

    public Phrase Overall()
    {
        var (amount, when) = (Amount(1 - Network.Value),
            results.Disaster is null ? new Phrase("On average", "平均すると") : new("In this disaster, on average", "この災害では、平均して"));
        var share = results.Isolation is null ? "" : Numerals.Percent(1 - Network.Value);
        return new(
            $"{when.English}, {amount.English}{(share == "" ? "" : $" ({share})")} are {Lost.English}.",
            $"{when.Japanese}、{Lost.Japanese}のは {amount.Japanese}{(share == "" ? " " : $"（{share}）")}です。");
    }

    public Phrase? BadDay() => results.Disaster?.Losses is { } losses && (Amount(losses.Median), Amount(losses.BadDay)) is var (median, bad)
        ? new(
            $"Half of the time the loss stays within {median.English}; one time in twenty it reaches {bad.English} or more.",
            $"2 回に 1 回は {median.Japanese} 以下に収まり、20 回に 1 回は {bad.Japanese} 以上になります。")
        : null;

    public Phrase? Apart()
    {
        if (results.Isolation is not { Apart.Count: > 0 } isolation)
            return null;
        var (count, weight) = (Numerals.Count(isolation.Apart.Count), isolation.Of(isolation.ApartWeight / isolation.Total));
        var people = isolation.ApartWeight == isolation.Apart.Count
            ? new Phrase("", "")
            : new($" ({weight.English})", $"（{weight.Japanese}）");
        var limit = results.Scenario.Limit is null ? new Phrase("", "") : new(" in time", "時間内に");
        return new(
            $"Places counted apart, because they lie too far from a road or reach no facility{limit.English} even when no "
            + $"road fails: {count}{people.English}.",
            $"道路から遠い、または支障がなくても{limit.Japanese}施設に着けない {count} 地点{people.Japanese}は、別に数えています。");
    }

    private static Phrase OneInTwenty => new("reached one time in twenty", "20 回に 1 回はこれ以上");

    private Phrase? Places()
    {
        if (results.Scenario.Demand.IsBetweenAreas)
            return null;
        var atRisk = results.Isolation is null
            ? results.PlacesAtRisk.Select(place =>
                (Name: results.Whereabouts.Describe(results.Scenario.Places[place]), Chance: 1 - results.PlaceReliabilities[place]!.Value))
            : results.Hamlets.Select(hamlet => (Name: DisasterSections.NameOf(results, hamlet), hamlet.Chance));
        var places = atRisk.Take(NamedPlaces)
            .Select(place => place.Name + new Phrase($" ({Numerals.Percent(place.Chance)})", $" {Numerals.Percent(place.Chance)}"))
            .ToList();
        return places.Count == 0 ? null : new(
            $"Most at risk, with the chance of being cut off: {string.Join("; ", places.Select(place => place.English))}.",
            $"孤立の危険が大きい地点とその確率は、{string.Join("、", places.Select(place => place.Japanese))} です。");
    }

    private Phrase? Zone()
    {
        if (results.Disaster?.Leading(1) is not [var zone])
            return null;
        var (road, gain) = (results.Disaster.Zones.Describer([zone])(zone), Amount(results.Disaster.Gains![zone].Value));
        return new(
            $"The one stretch that is most worth holding open is on {road.English}: on average it would keep "
            + $"{gain.English} more connected.",
            $"通行を確保する効果が最も大きいのは{road.Japanese}の区間で、平均して {gain.Japanese} の孤立・途絶を防げます。");
    }
}
