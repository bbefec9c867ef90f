using RoadRel.Export.Layers;
using RoadRel.Export.Reports;
using RoadRel.Export.Tables;
using RoadRel.Studies.Matching;

namespace RoadRel.Analyses.Closures;

/// <summary>The parts of a report that tell the situation: who is cut off by known closures, and who is later.</summary>
internal sealed class SituationReport(Situation situation, Language language)
{
    private const int Rows = 15, Named = 3;

    private readonly People people = situation.People;

    public static Phrase Title { get; } = new("Closed roads, and who is cut off", "通行止めと孤立の状況");

    private Phrase Lost => situation.Scenario.Limit?.Words is { } limit
        ? new($"unable to reach a facility {limit.English}", $"{limit.Japanese}で施設に着けない")
        : new("cut off from every facility", "どの施設にも行けない");

    public IEnumerable<KeyFigure> KeyFigures()
    {
        var scenario = situation.Scenario;
        var km = ClosureResults.ClosedKm(scenario);
        yield return new(
            new("Closures", "通行止め（件）"), Numerals.Count(scenario.Closures!.Count(closure => closure.Match.Status != MatchStatus.Unmatched)),
            km > 0 ? new($"on {Numerals.Number(km.Value)} km of road", $"延長 {Numerals.Number(km.Value)} km") : null);
        yield return new(
            new($"Cut off ({people.Unit.English})", $"孤立（{people.Unit.Japanese}）"), Numerals.Number(people.WeightOf(situation.CutOff)),
            new($"of {Numerals.Number(situation.Total)}", $"{people.Count(situation.Total).Japanese}中"));
        if (situation.Times is null)
            yield break;
        foreach (var minutes in Situation.Delays[1..3])
        {
            yield return new(
                new($"{minutes} minutes later or more ({people.Unit.English})", $"{minutes} 分以上の遅れ（{people.Unit.Japanese}）"),
                Numerals.Number(LaterBy(minutes)), new("to the nearest facility", "最寄りの施設まで"));
        }
    }

    public IEnumerable<Phrase> Findings()
    {
        var cutOff = people.Count(people.WeightOf(situation.CutOff));
        List<PlaceGroup> areas = [.. situation.Areas.Where(area => area.CutOff.Count > 0)
            .Select(area => new PlaceGroup(Phrase.Verbatim(area.Area.Label()), area.CutOff, people.WeightOf(area.CutOff)))];
        var hamlets = people.Listed(areas.Count > 0 ? areas : situation.CutOffHamlets, Named);
        yield return situation.CutOff.Count == 0
            ? new($"The closures leave nobody {Lost.English}.", $"通行止めによって{Lost.Japanese}地点はありません。")
            : new($"The closures leave {cutOff.English} {Lost.English}: {hamlets.English}.",
                $"通行止めにより、{cutOff.Japanese}が{Lost.Japanese}状態です: {hamlets.Japanese}。");
        if (people.OnClosedRoads(situation.CutOff) is { } doubt)
            yield return doubt;
        yield return Delays();
        var doubtful = situation.Scenario.Closures!.Count(closure => closure.Match.Status != MatchStatus.Matched);
        if (doubtful > 0)
        {
            yield return new(
                $"Closures that this network does not hold, or only in part: {Numerals.Count(doubtful)}. Whoever they cut off is not "
                + "counted.",
                $"この道路網に一致しない、または一部だけ一致する通行止めが {Numerals.Count(doubtful)} 件あります。それによる孤立は数えていません。");
        }
    }

    /// <summary>Adds the lists of those who are cut off and those who are later.</summary>
    public void AddTo(Report report, Layer? onMap)
    {
        AddAreas(report, onMap);
        if (situation.CutOffHamlets is [_, ..] cutOff)
        {
            report.Heading(new("Who is cut off", "孤立している地点")).Paragraph(Cut(cutOff.Count, new("The largest first.", "多い順です。")))
                .Ranking(Hamlets(cutOff), Enumerable.Range(0, Math.Min(Rows, cutOff.Count)), onMap, row => cutOff[row].Places);
        }

        if (situation.DelayedHamlets is not [_, ..] delayed)
            return;
        var table = Hamlets(delayed)
            .Number("usual", new("Usual (min)", "平常時（分）"), hamlet => Math.Round(situation.MeanUsual(hamlet.Places), 1))
            .Number("later", new("Later by (min)", "遅れ（分）"), hamlet => Math.Round(situation.MeanDelay(hamlet.Places), 1));
        report.Heading(new("Who is later", "遅れが生じている地点"))
            .Paragraph(Cut(delayed.Count, new(
                "Mean minutes to the nearest facility on empty roads, in order of the minutes that are lost in all.",
                "混雑がないときの、最寄りの施設までの平均時間です。遅れの合計が大きい順に示します。")))
            .Table(table, Enumerable.Range(0, Math.Min(Rows, delayed.Count)), onMap, row => delayed[row].Places);
    }

    private static Phrase Cut(int count, Phrase order) => count <= Rows ? order : order + new Phrase(
        $" These are the first {Rows} of {Numerals.Count(count)}; places.csv holds every place.",
        $"{Numerals.Count(count)} か所のうち上位 {Rows} か所です。全地点は places.csv にあります。");

    private void AddAreas(Report report, Layer? onMap)
    {
        if (situation.Areas is not [_, ..] areas)
            return;
        double? Minutes(List<int> places, Func<List<int>, double?> figure) =>
            places.Count > 0 ? Math.Round(figure(places)!.Value, 1) : null;
        var unit = people.Unit;
        var table = Table.Of(areas)
            .Text("area", new("Area", "地域名"), area => area.Area.Label())
            .Number("cut_off", new($"Cut off ({unit.English})", $"孤立（{unit.Japanese}）"), area => people.WeightOf(area.CutOff))
            .Number("later", new($"Later ({unit.English})", $"遅れ（{unit.Japanese}）"), area =>
                situation.Times is null ? null : people.WeightOf(area.Delayed))
            .Number("mean", new("Mean delay (min)", "平均の遅れ（分）"), area => Minutes(area.Delayed, places => situation.MeanDelay(places)))
            .Number("most", new("Longest delay (min)", "最大の遅れ（分）"), area => Minutes(area.Delayed, places => places.Max(situation.DelayOf)));
        report.Heading(new("By area", "地域別の状況"))
            .Paragraph(new(
                "Every area in which someone is cut off, or at least a minute later at the nearest facility.",
                "孤立がある地域と、最寄りの施設まで 1 分以上の遅れがある地域のすべてです。"))
            .Table(table, null, onMap, row => areas[row].CutOff.Concat(areas[row].Delayed));
    }

    private Table<PlaceGroup> Hamlets(List<PlaceGroup> hamlets) => Table.Of(hamlets)
        .Text("place", new("Place", "地点"), hamlet => hamlet.Name.In(language))
        .Number("weight", people.Heading, hamlet => hamlet.Weight);

    private double LaterBy(double minutes) => people.WeightOf(situation.Delayed.Where(place => situation.DelayOf(place) >= minutes));

    private Phrase Delays()
    {
        if (situation.Times is null)
            return new("The roads have no speeds, so delays cannot be told.", "道路に速度のデータがないため、遅れは求めていません。");
        if (situation.Delayed.Count == 0)
            return new("Nobody who still reaches a facility is as much as a minute later.", "施設に着ける地点に、1 分以上の遅れはありません。");
        var later = people.Count(people.WeightOf(situation.Delayed));
        var mean = Numerals.Number(Math.Round(situation.MeanDelay(situation.Delayed), 1));
        var most = Numerals.Number(Math.Round(situation.Delayed.Max(situation.DelayOf)!.Value, 1));
        return new(
            $"For {later.English} the nearest facility is at least a minute farther: {mean} minutes on average, and {most} at most. "
            + "Queues on the detours are not counted.",
            $"{later.Japanese}は、最寄りの施設までの時間が 1 分以上延びています（平均 {mean} 分、最大 {most} 分）。迂回路の渋滞は含みません。");
    }
}
