using RoadRel.Analyses.Results;
using RoadRel.Export.Reports;

namespace RoadRel.Analyses.Run;

/// <summary>The results of <c>run</c> in plain words.</summary>
internal sealed class RunFindings(RunResults results)
{
    private const double WeakPair = 0.9;
    private const int NamedPlaces = 3;

    private bool IsOfLoss => results.Isolation is not null || results.Disaster is not null;

    private AreaFindings? Areas => field ??= AreaFindings.Of(results);

    private Estimate Network => results.Solution.Network;

    private Estimate Worst => results.Solution.Pairs[results.WeakestPairs[0]];

    private int WeakPairs => results.Solution.Pairs.Count(pair => pair.Value < WeakPair);

    public IEnumerable<KeyFigure> KeyFigures() => IsOfLoss ? new DisasterFindings(results).KeyFigures() :
    [
        new(new("Network reliability", "ネットワーク信頼度"), Numerals.Percent(Network.Value), Network.Trust(percent: true)),
        .. WeakestArea() is { } area ? [area] : Array.Empty<KeyFigure>(),
        new(new("Weakest pair", "最も弱いODペア"), Numerals.Percent(Worst.Value), PairName(results.WeakestPairs[0])),
        new(
            new("Pairs under 90%", "信頼度 90% 未満のODペア"), Numerals.Count(WeakPairs),
            new($"of {Numerals.Count(results.Pairs.Count)} in all", $"全 {Numerals.Count(results.Pairs.Count)} ペア中")),
        new(
            new("Roads with data", "データのある道路"), Numerals.Percent(results.Sources.WithData),
            results.Sources.HasLengths
                ? new($"of {Numerals.Number(results.Sources.Total)} km", $"総延長 {Numerals.Number(results.Sources.Total)} km 中")
                : new($"of {Numerals.Count(results.Links.Count)} links", $"全 {Numerals.Count(results.Links.Count)} リンク中")),
    ];

    public IEnumerable<Phrase> Sentences() =>
        (IsOfLoss ? new DisasterFindings(results).Sentences()
            : new[] { Areas?.Weakest(), Overall(), Places(), results.JoiningDoubt, Pairs() }.OfType<Phrase>())
        .Append(Areas?.Border()).Append(Areas?.Unreached()).Append(Areas?.LeftOut())
        .Append(AnyRoute()).Append(results.SlowTrips?.Sentence)
        .Concat(results.Disaster is null ? new[] { Closure(), Improvement(), Doorways(), results.Sources.Describe() } : [])
        .OfType<Phrase>();

    public Phrase? AnyRoute() => results.Connected?.Network is { } any && Numerals.Percent(Math.Max(any.Value, Network.Value)) is var value
        ? new($"Without the limit on time, {value} would count as connected.", $"時間の上限がなければ、{value} が連結しているとみなされます。")
        : null;

    private KeyFigure? WeakestArea() => results.Areas is { Weakest: [var area, _, _, ..] } areas
        ? new(new("Weakest area", "最も弱い地域"), Numerals.Percent(areas.Estimates[area]!.Value.Value),
            Phrase.Verbatim(areas.Totals.LabelOf(area)))
        : null;

    private Phrase Overall()
    {
        var value = Numerals.Percent(Network.Value);
        var limit = results.Scenario.Limit?.Words is { } words ? new Phrase($", {words.English},", $"{words.Japanese}で着ける、") : new("", "");
        var ends = results.Areas is null ? new Phrase("the places studied", "対象地点間") : new("two areas", "地域間");
        return new(
            $"On average, a trip between {ends.English} finds a route on which every road works{limit.English} with a "
            + $"chance of {value}.",
            $"{ends.Japanese}の移動で、{limit.Japanese}支障なく通れる経路が少なくとも 1 つ残る確率は、平均 {value} です。");
    }

    private Phrase? Places()
    {
        var weakest = results.WeakestPlaces.Take(NamedPlaces).Where(place => results.PlaceReliabilities[place] < 1)
            .Select(place =>
                (Name: results.Scenario.Places[place].Label(), Value: Numerals.Percent(results.PlaceReliabilities[place]!.Value)))
            .ToList();
        if (results.Areas is not null || results.WeakestPlaces.Count <= NamedPlaces || weakest.Count == 0)
            return null;
        return new(
            $"Most easily cut off: {string.Join(", ", weakest.Select(place => $"{place.Name} ({place.Value})"))}.",
            $"最も孤立しやすい地点は、{string.Join("、", weakest.Select(place => $"{place.Name}（{place.Value}）"))}です。");
    }

    private Phrase? Pairs()
    {
        if (results.Pairs.Count == 1)
            return null;
        var (name, value) = (PairName(results.WeakestPairs[0]), Numerals.Percent(Worst.Value));
        var median = Numerals.Percent(results.Solution.Pairs[results.WeakestPairs[results.Pairs.Count / 2]].Value);
        return new(
            $"The weakest pair is {name.English}, at {value}. Half of the pairs reach {median} or more.",
            $"最も弱いODペアは {name.Japanese} で、{value} です。半数のODペアは {median} 以上です。");
    }

    private Phrase? Closure()
    {
        if (results.Leading(results.ClosureLoss, 1) is not [var link] || results.ClosureLoss(link) is not { } loss)
            return null;
        if (results.Isolation?.Of(loss) is { } more && results.Whereabouts.Describe(link) is var way)
        {
            return new(
                $"The closure that would hurt most is that of {way.English}: on average {more.English} more would be cut off.",
                $"通行止めの影響が最も大きいのは{way.Japanese}で、孤立が平均 {more.Japanese}増えます。");
        }

        var (road, before, after) =
            (results.Whereabouts.Describe(link), Numerals.Percent(Network.Value), Numerals.Percent(Math.Max(0, Network.Value - loss)));
        return new(
            $"The closure that would hurt most is that of {road.English}: network reliability would fall from {before} to {after}.",
            $"通行止めの影響が最も大きいのは{road.Japanese}で、ネットワーク信頼度は {before} から {after} に下がります。");
    }

    private Phrase? Doorways() =>
        SoleAccess.Note(results, results.Leading(results.Importance, RunReport.Rows).Concat(results.Leading(results.ClosureLoss, 1)));

    private Phrase? Improvement()
    {
        if (results.Sections?.Leading(1) is not [var row])
            return null;
        var road = results.Whereabouts.Describe(results.Sections.MainLink(row));
        var after = Numerals.Percent(Math.Min(1, Network.Value + results.Sections.Gains![row].Value));
        return new(
            $"Strengthening would gain most on {road.English}: if that section never failed, network reliability would rise to {after}.",
            $"強化の効果が最も大きいのは{road.Japanese}で、この区間が常に通れれば、ネットワーク信頼度は {after} に上がります。");
    }

    private Phrase PairName(int pair) => Phrase.Verbatim(results.Scenario.Demand.LabelOf(pair));
}
