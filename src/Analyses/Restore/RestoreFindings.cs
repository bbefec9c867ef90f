using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Results;
using RoadRel.Export.Reports;
using RoadRel.Reliability.Clearing;

namespace RoadRel.Analyses.Restore;

/// <summary>The results of <c>restore</c> in plain words.</summary>
internal sealed class RestoreFindings(Restoration results)
{
    private const int Named = 3;

    private readonly ClearingTally tally = results.Tally;
    private readonly People people = results.People;
    private readonly List<(double Day, Mean Isolated)> recovery = results.Tally.Recovery();

    /// <summary>What is minimised, such as "person-days".</summary>
    public Phrase Unit => results.Scenario.Demand.IsWeighted ? new("person-days", "人日") : new("place-days", "地点・日");

    /// <summary>Those who wait, the longest in all first. Cells that wait alike near one place are one hamlet.</summary>
    public List<PlaceGroup> Waiting => field ??=
    [
        .. people.Groups(results.Waiting, place => (people.Vicinity(place), DaysOf(place)))
            .OrderByDescending(hamlet => hamlet.Weight * DaysOf(hamlet.Places[0])),
    ];

    private bool IsSampled => results.Plan is null;

    private double CutOff => tally.CutOff.Average!.Value;

    private Phrase Crews => new(results.Crews == 1 ? "one crew" : $"{results.Crews} crews", $"{results.Crews} 班");

    private Phrase OnAverage => IsSampled ? new(" on average", "平均して") : Phrase.Verbatim("");

    public double DaysOf(int place) => results.WaitingOf(place)!.Days.Average!.Value;

    /// <summary>The weight that is still cut off at the end of a day.</summary>
    public double CutOffAfter(int day) => recovery.FindLast(step => step.Day <= day).Isolated.Value;

    public IEnumerable<KeyFigure> KeyFigures()
    {
        var unit = people.Unit;
        var mean = IsSampled ? new Phrase("mean of the disasters", "抽出した災害の平均") : null;
        yield return new(new($"Cut off at first ({unit.English})", $"当初の孤立（{unit.Japanese}）"), Numerals.Number(CutOff), mean);
        yield return new(new($"Still after 72 hours ({unit.English})", $"72 時間後の孤立（{unit.Japanese}）"), Numerals.Number(CutOffAfter(3)),
            mean);
        yield return new(
            new("Days until the last is reached", "孤立の解消までの日数"), Numerals.Number(tally.Everyone.LastDay.Average ?? 0),
            new($"with {Crews.English}", $"{Crews.Japanese}の場合"));
        yield return new(new($"Cut off in all ({Unit.English})", $"延べの孤立（{Unit.Japanese}）"), Numerals.Number(results.PersonDays.Value),
            Trust());
    }

    public IEnumerable<Phrase> Sentences()
    {
        Phrase?[] sentences = CutOff == 0
            ? [Nobody()]
            : [Overall(), Areas(), First(), Longest(), OneMoreCrew(), people.OnClosedRoads(results.Waiting)];
        return sentences.Concat([Durations(), Never(), FarFromRoads()]).OfType<Phrase>();
    }

    /// <summary>How the order compares with the best possible and with the rules of thumb.</summary>
    public Phrase? Quality()
    {
        var found = results.PersonDays.Value;
        if (found == 0)
            return null;
        var lower = tally.LowerBounds.Average!.Value;
        var room = Up(100 * (1 - (lower / found)));
        var bound = lower >= found
            ? new Phrase("No order does better, by proof.", "これより良い順序がないことは証明されています。")
            : new($"By proof, no order leaves fewer than {Down(lower)} {Unit.English}{OnAverage.English}, so at most {room}% "
                + "could still be saved.",
                $"どの順序でも{OnAverage.Japanese} {Down(lower)} {Unit.Japanese}を下回らないことが証明されており、改善の余地は最大でも {room}% です。");
        var byPeople = Numerals.Number(tally.Rules.MostPeopleNext);
        var byDistance = Numerals.Number(tally.Rules.NearestFirst);
        var own = Numerals.Number(found);
        return bound + new Phrase(
            $" Against this order's {own}, always taking the site that frees most people would leave {byPeople}, and the nearest first "
            + $"{byDistance}.",
            $"この順序の {own} に対し、解消する人数が最も多い箇所から着手すると {byPeople}、施設に近い箇所から着手すると {byDistance} になります。");
    }

    private Phrase? Never()
    {
        var never = results.NeverReached.Where(results.JoinsRoads).ToList();
        if (never.Count == 0)
            return null;
        var count = people.Count(people.WeightOf(never));
        var named = people.Listed(people.Groups(never, people.Vicinity), Named);
        var inTime = results.Scenario.Limit is null ? Phrase.Verbatim("") : new(" in time", "時間内に");
        return new(
            $"Never reached, and counted apart: {count.English} without a way to a facility{inTime.English} however much is cleared: "
            + $"{named.English}.",
            $"啓開しても{inTime.Japanese}施設に着けない {count.Japanese}は、別に数えています: {named.Japanese}。");
    }

    private Phrase? FarFromRoads()
    {
        var far = results.NeverReached.Where(place => !results.JoinsRoads(place)).ToList();
        if (far.Count == 0)
            return null;
        var count = people.Count(people.WeightOf(far));
        var named = people.Listed(people.Groups(far, people.Vicinity), 1);
        return new(
            $"Too far from any road of this network, and counted apart: {count.English}: {named.English}.",
            $"この道路網のどの道路からも遠い {count.Japanese}は、別に数えています: {named.Japanese}。");
    }

    // Bounds are rounded outwards, so that they still hold.
    private static string Down(double value) => Numerals.Number(Rounded(value, Math.Floor));

    private static string Up(double value) => Numerals.Number(Rounded(value, Math.Ceiling));

    private static double Rounded(double value, Func<double, double> round)
    {
        var scale = value > 0 ? Math.Pow(10, Math.Max(0, 2 - Math.Floor(Math.Log10(value)))) : 1;
        return round(Math.Round(value * scale, 6)) / scale;
    }

    private Phrase Trust() => results.Basis switch
    {
        Basis.Exact => new("the least possible", "最適解"),
        Basis.Guaranteed => new($"no order gets below {Down(results.PersonDays.Lower)}", $"どの順序でも {Down(results.PersonDays.Lower)} 以上"),
        _ => Basis.Sampled.Trust(Down(results.PersonDays.Lower), Up(results.PersonDays.Upper)),
    };

    private Phrase Nobody() => IsSampled
        ? new("In none of the sampled disasters is anyone cut off whom clearing could reach.", "抽出したどの災害でも、啓開で解消できる孤立は生じません。")
        : new("Nobody is cut off whom clearing could reach. The sites are in order of the minutes that they save on the way to a facility.",
            "啓開で解消できる孤立はありません。施設までの時間の短縮が大きい箇所から順に並べています。");

    private Phrase Overall()
    {
        var left = Reliability.Clearing.Waiting.TargetDays.Select(day => Numerals.Number(CutOffAfter(day))).ToList();
        var first = people.Count(CutOff);
        var last = Numerals.Number(tally.Everyone.LastDay.Average ?? 0);
        return new(
            $"Cut off at first{OnAverage.English}: {first.English}. With {Crews.English}, that falls to {left[0]} after 24 hours, "
            + $"{left[1]} after 48 and {left[2]} after 72. The last is reached on day {last}.",
            $"当初は{OnAverage.Japanese} {first.Japanese}が孤立します。{Crews.Japanese}で啓開すると、24 時間後に {left[0]}、48 時間後に {left[1]}、"
            + $"72 時間後に {left[2]} まで減り、{last} 日で解消します。");
    }

    private Phrase? Areas()
    {
        var areas = results.WaitingAreas.Take(Named).Select(area =>
        {
            var waiting = tally.Areas[area];
            var count = people.Count(results.Areas!.WeightOf(area) * waiting.CutOff.Average!.Value);
            var last = Numerals.Number(waiting.LastDay.Average!.Value);
            return Phrase.Verbatim(results.Areas.LabelOf(area))
                + new Phrase($" ({count.English}, until day {last})", $"（{count.Japanese}、{last} 日で解消）");
        }).ToList();
        return areas.Count == 0 ? null : new(
            $"The areas that wait most{OnAverage.English}: {string.Join("; ", areas.Select(area => area.English))}.",
            $"延べの孤立が大きい地域は、{OnAverage.Japanese}{string.Join("、", areas.Select(area => area.Japanese))}です。");
    }

    private Phrase? First()
    {
        var sites = results.Order.Take(Named).Where(site => tally.Sites[site].First > 0).Select(site =>
        {
            var share = Numerals.Percent((double)tally.Sites[site].First / tally.Disasters);
            return results.Describe(site) + (IsSampled ? new($" ({share})", $" {share}") : Phrase.Verbatim(""));
        }).ToList();
        var english = string.Join("; ", sites.Select(site => site.English));
        var japanese = string.Join("、", sites.Select(site => site.Japanese));
        return sites.Count == 0 ? null
            : IsSampled ? new($"The sites at which work most often starts: {english}.", $"最初に着手することが多い箇所は、{japanese} です。")
            : new($"Start with: {english}.", $"最初に着手する箇所は、{japanese}です。");
    }

    private Phrase? Longest()
    {
        if (Waiting.MaxBy(hamlet => DaysOf(hamlet.Places[0])) is not { } last)
            return null;
        var days = Numerals.Number(DaysOf(last.Places[0]));
        var who = people.Listed([last], 1);
        return new(
            $"The last to be reached, on day {days}{OnAverage.English}: {who.English}.",
            $"最も長く孤立するのは{who.Japanese}で、{OnAverage.Japanese} {days} 日です。");
    }

    private Phrase OneMoreCrew()
    {
        var gain = results.MeanOf(tally.GainsOfOneMoreCrew)!.Value;
        if (gain.Value == 0)
            return new("One more crew would reach nobody sooner.", "班を 1 つ増やしても、孤立の解消は早まりません。");
        var saved = Numerals.Number(gain.Value);
        var share = Numerals.Percent(gain.Value / results.PersonDays.Value);
        var interval = IsSampled ? new Phrase("; ", "、") + Basis.Sampled.Trust(Down(gain.Lower), Up(gain.Upper)) : Phrase.Verbatim("");
        return new(
            $"One more crew would save {saved} {Unit.English} ({share}{interval.English}).",
            $"班を 1 つ増やすと、延べの孤立は {saved} {Unit.Japanese}（{share}{interval.Japanese}）減ります。");
    }

    private Phrase? Durations()
    {
        var sites = results.Order.Select(site => results.Sites[site]).ToList();
        var assumed = sites.FindAll(site => site.IsAssumed);
        if (assumed.Count == 0)
            return null;
        var least = Numerals.Number(assumed.Min(site => site.Work.Days));
        var most = Numerals.Number(assumed.Max(site => site.Work.Days));
        var days = least == most ? Phrase.Verbatim(least) : new($"{least} to {most}", $"{least}～{most}");
        var which = assumed.Count == sites.Count
            ? new Phrase("every site", "すべての箇所")
            : new($"{assumed.Count} of the {sites.Count} sites", $"{sites.Count} か所中 {assumed.Count} か所");
        var unit = most == "1" ? "day" : "days";
        return new(
            $"It is an assumption, and no survey, that {which.English} will take {days.English} {unit}. All days here depend on it.",
            $"{which.Japanese}の作業日数（1 か所 {days.Japanese} 日）は仮定であり、調査の結果ではありません。ここに示す日数は、すべてこの仮定に左右されます。");
    }
}
