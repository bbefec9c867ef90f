using RoadRel.Studies.Places;
using RoadRel.Studies.Reading;
using RoadRel.Studies.Scenarios;

namespace RoadRel.Studies;

/// <summary>
/// Settles the trips of a study for a question about all of them. It goes by today's roads, so no change adds or drops anybody.
/// </summary>
internal static class StudyTrips
{
    /// <summary>
    /// The pairs that were given, else all pairs of the places, else pairs of junctions. A place that reaches no facility in time
    /// even on intact roads is left out.
    /// </summary>
    public static Study WithTrips(this Study study, Action<Phrase> warn)
    {
        var today = study.Scenario.Today;
        var demand = today.Demand;
        Input[] sources = [Input.Pairs, Input.Places, Input.Areas, Input.Roads];
        var file = sources.Select(study.NamesOf).First(names => names != "");
        if (demand is { Listed: null, Places: [] } && study.NamesOf(Input.Places) == "")
            demand = AtJunctions(today, warn);
        if (demand.IsBetweenAreas)
            RequireTwoAreas(demand);
        if (demand is { Listed: null, HasFacilities: false })
            demand = demand with { Pairs = StudyPairs.AllPairs(demand.Places, MayDifferFromReturn(study), file) };
        StudyPairs.Check(demand.Pairs, file);
        if (today.Limit is not null && demand.IsBetweenAreas)
            WarnOfAreasBeyondLimit(today with { Demand = demand }, warn);
        else if (today.Limit is not null)
            demand = WithinLimit(today with { Demand = demand }, warn);
        return study with { Scenario = study.Scenario with { Demand = demand } };
    }

    private static void RequireTwoAreas(Demand demand)
    {
        var counted = demand.Places.Where(area => area.Junction is not null).ToList();
        if (counted.Count >= 2)
            return;
        var which = counted is [var only] ? new Phrase($"only {only.Label()} has", $"{only.Label()} だけです") : new("none has", "ありません");
        throw new InputException(
            $"Trips between areas need two areas with places on the roads, and {which.English} any. "
                + "Give smaller areas, or --facilities for trips within one.",
            $"地域間の移動には道路に接続する地域が 2 つ必要ですが、{which.Japanese}。より小さい地域を指定するか、--facilities で施設への到達を調べてください。");
    }

    // The trips are not listed, so those between the areas' centres stand for them here.
    private static void WarnOfAreasBeyondLimit(Scenario today, Action<Phrase> warn)
    {
        var limit = today.Limit!;
        var usual = (today with { Demand = today.Demand.AtCentres() }).UsualTimes();
        if (WayToRoad.Warning(today, usual) is { } leftOut)
            warn(leftOut);
        var beyond = usual.Count(time => !limit.Allows(time));
        if (beyond == 0)
            return;
        warn(new(
            $"Pairs of areas whose centres are not {limit.Words.English} of each other even when no road fails: {Numerals.Count(beyond)}. "
                + "A trip that is too long even then counts as never served.",
            $"支障がなくても中心どうしが{limit.Words.Japanese}に着けない地域のペアが {Numerals.Count(beyond)} 組あります。そのような移動は、常に着けないものとして数えます。"));
    }

    private static Demand AtJunctions(Scenario today, Action<Phrase> warn)
    {
        var demand = today.Demand with { Places = StudyPairs.Junctions(today.Network, warn) };
        if (demand.HasFacilities)
        {
            var pairs = FacilityPairs.Of(demand, today.Network.Graph, link => today.OrdinaryReliabilityOf(link) > 0, warn);
            return demand with { Pairs = pairs };
        }

        foreach (var warning in PlaceWarnings.Of(today.Network, demand.Places))
            warn(warning);
        return demand;
    }

    // If not, one pair stands for a trip and its return.
    private static bool MayDifferFromReturn(Study study) =>
        study.KeepsDirections || study.Scenario.Service is InTraffic
        || (study.Scenario.Limit is not null && study.Scenario.Today.Times.Arcs.DifferByDirection());

    private static Demand WithinLimit(Scenario today, Action<Phrase> warn)
    {
        var demand = today.Demand;
        var limit = today.Limit!;
        var usual = today.UsualTimes();
        if (WayToRoad.Warning(today, usual) is { } leftOut)
            warn(leftOut);
        List<PlacePair> inTime = [.. demand.Pairs.Where((_, pair) => limit.Allows(usual[pair]))];
        var beyond = demand.Pairs.Count - inTime.Count;
        if (beyond == 0)
            return demand;

        var count = Numerals.Count(beyond);
        if (!demand.HasFacilities)
        {
            warn(new(
                $"Pairs that are not {limit.Words.English} even when no road fails: {count}. Their reliability is 0.",
                $"支障がなくても{limit.Words.Japanese}に着けない {count} ODペアの信頼度は 0 です。"));
            return demand with { BeyondLimit = beyond };
        }

        if (!inTime.Exists(pair => pair.Demand > 0))
        {
            throw new OptionException("within", new(
                "leaves no place that reaches a facility in time even when no road fails. Raise the limit, or check the speeds.",
                "の上限では、支障がなくても時間内に施設へ着ける地点がありません。上限を大きくするか、速度を確かめてください。"));
        }

        warn(new(
            $"Places that reach no facility {limit.Words.English} even when no road fails: {count}. They are counted apart, and "
            + "their reliability is empty.",
            $"支障がなくても{limit.Words.Japanese}に施設へ着けない {count} 地点は別に数え、信頼度は空欄とします。"));
        return demand with { Pairs = inTime, BeyondLimit = beyond };
    }
}
