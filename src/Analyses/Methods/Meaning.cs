using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Results;
using RoadRel.Studies;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Analyses.Methods;

/// <summary>What it means, in one study, for a road to fail and for a trip to count. Every report says so.</summary>
internal static class Meaning
{
    /// <summary>What makes roads fail, as <c>summary.json</c> names it.</summary>
    public static string Name(this FailureCause cause) =>
        cause == FailureCause.HazardAndChance ? "hazard+chance" : cause.ToString().ToLowerInvariant();

    public static Phrase OfFailing(Scenario scenario) => OfFailing(scenario.Failures.Cause.Name());

    public static Phrase OfFailing(string? cause) => cause switch
    {
        "closures" => new("Here only the closed roads cannot be used. All others are taken to be open.",
            "ここでは、通行止めとした道路だけが通れず、ほかの道路はすべて通れるものとします。"),
        "hazard" => new("Here a road “fails” when the disaster closes it; every chance is for the case that the disaster happens.",
            "ここでの「支障」は災害による通行止めで、確率はすべてその災害が起きた場合の値です。"),
        "hazard+chance" => new("Here a road “fails” when the disaster closes it, or by the ordinary chance that was given for it.",
            "ここでの「支障」は、災害による通行止め、または道路ごとに与えた平常時の確率で通れなくなることです。"),
        "congestion" => new("Here a road “fails” when it is too congested to use smoothly on an ordinary day, not when it is closed.",
            "ここでの「支障」は、平常時の混雑で円滑に走れないことで、通行止めではありません。"),
        "speed" => new("Here a road “fails” when it is much slower in the peak hours than off-peak, not when it is closed.",
            "ここでの「支障」は、朝夕の走行速度が昼間より大きく落ちることで、通行止めではありません。"),
        _ => new("Here a road “fails” when it cannot be used, with the chance that was given for it.",
            "ここでの「支障」は、道路ごとに与えた確率で通れなくなることです。"),
    };

    /// <summary>The sentence at the top of a report.</summary>
    public static Phrase Of(Scenario scenario) => OfFailing(scenario).WithClosures(scenario) + (scenario.Limit?.Words is { } limit
        ? new Phrase($" A trip counts only {limit.English}.", $"{limit.Japanese}で着ける場合だけを到達とみなします。")
        : scenario.Service is DetourLimit ? new("", "")
        : new(" Any route counts, however long.", "どれほど遠回りでも、経路があれば到達とみなします。"));

    /// <summary>How links fail together, and where times came from.</summary>
    public static IEnumerable<Phrase> Assumptions(Scenario scenario) =>
    [
        OfDependence(scenario),
        .. scenario.Limit is null ? [] : scenario.Times.Arcs.Derivation.Prepend(new(
            "Times are those on empty roads, and drivers take the fastest route left. The usual time is that with no "
            + "road failed or closed.",
            "所要時間は混雑のないときの値で、残った経路のうち最も速いものを使います。平常時の所要時間は、支障も通行止めもないときの値です。")),
        .. scenario.Demand.HasFacilities ? [OfFacilities(scenario)] : Array.Empty<Phrase>(),
    ];

    /// <summary>What of the roads' figures is no data.</summary>
    public static IEnumerable<Phrase> OfData(Study study)
    {
        var sources = SourceShares.Of(study);
        if (study.Scenario.Hazard is null && sources.WithData < 1)
            yield return sources.Describe();
        if (study.Scenario.Hazard is null && study.Scenario.Failures.Ratings.Any(rating => rating.Congestion is not null))
        {
            yield return new(
                "A reliability that comes from congestion is a planning convention, not a calibrated forecast: use it to compare.",
                "混雑度から換算した信頼度は計画上の取り決めであり、実測で較正した予測ではありません。比較に使ってください。");
        }

        foreach (var remark in sources.Remarks)
            yield return remark;
    }

    public static Phrase OfDependence(Scenario scenario) => scenario.Hazard?.Disaster switch
    {
        null => new(
            "Links fail independently of one another. For an earthquake or a flood that closes many roads at once, give --hazard.",
            "各リンクの支障は互いに独立に起こると仮定しています。地震や水害で多くの道路が同時に止まる状況には --hazard を使います。"),
        { Fields.Count: > 0 } => new(
            "The hazard varies about its map, alike on roads that lie near each other. Given its strength, roads and "
            + "zones close independently.",
            "ハザードの強さは地図の値のまわりでばらつき、近い道路ほど似た値になります。強さが決まれば、道路や区域は互いに独立に止まります。"),
        { Events.Count: > 1 and var count } => new(
            $"Exactly one of the {Numerals.Count(count)} events happens, by their weights. Given the event, roads and "
            + "zones close independently.",
            $"{Numerals.Count(count)} 件のイベントのうち 1 つが重みに応じて起こります。イベントが決まれば、道路や区域は互いに独立に止まります。"),
        _ => new(
            "A zone closes all the roads in it together. Different zones, and roads outside them, close independently.",
            "1 つの区域内の道路は同時に止まります。別々の区域や区域外の道路は、互いに独立に止まります。"),
    };

    /// <summary>What the places' weights count.</summary>
    public static Phrase Counted(Scenario scenario) =>
        scenario.Demand.Areas is { WeighsOneEach: true } ? new("areas", "地域")
        : scenario.Demand.IsWeighted ? new("people", "人")
        : new("places", "地点");

    private static Phrase OfFacilities(Scenario scenario) => new Phrase(
        "A place is served by any one facility, and the facilities themselves are taken to stay open.",
        "どれか 1 つの施設に着ければよいものとし、施設そのものは被災しないと仮定しています。")
        + (!scenario.Demand.CountsPeople ? new("", "") : new Phrase(" “People” are the places' weights.", "人数は地点の重みの合計です。"));
}
