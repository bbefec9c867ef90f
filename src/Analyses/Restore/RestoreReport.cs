using System.Text.Json.Nodes;
using RoadRel.Analyses.Closures;
using RoadRel.Export.Charts;
using RoadRel.Export.Layers;
using RoadRel.Export.Reports;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Clearing;

namespace RoadRel.Analyses.Restore;

/// <summary>The page that <c>restore</c> writes.</summary>
internal sealed class RestoreReport(Restoration results, RestoreTables tables, RestoreLayers layers, Language language)
{
    private const int Rows = 15;

    private readonly RestoreFindings findings = new(results);

    public static Phrase Title { get; } = new("The order of clearing the roads", "道路啓開の順序");

    public Phrase ScheduleTitle => IsSampled
        ? new("The sites that most often come first", "最初に着手することが多い箇所")
        : new("The order of work", "啓開の順序");

    private bool IsSampled => results.Plan is null;

    /// <summary>The schedule as people read it.</summary>
    public Table Schedule()
    {
        var table = tables.Schedule.Text("site", new("Site", "箇所"), site => results.Describe(site).In(language));
        var shown = table.Select(IsSampled
            ? ["site", "chance", "first", "start_day", "reached"]
            : ["site", "crew", "start_day", "end_day", "reached"]);
        return new(table.Count, [table["order"] with { Name = Layer.Rank }, .. shown.Columns]);
    }

    public void Write(string folder, IEnumerable<Phrase> warnings, JsonObject options)
    {
        var scenario = results.Scenario;
        var report = new Report(Title, language).Premise(Premise()).KeyFigures(findings.KeyFigures()).Findings(findings.Sentences());
        if (scenario.Network.HasCoordinates)
            report.Heading(new("Map", "地図")).Map(layers.InReport);
        AddSchedule(report);
        AddAreas(report);
        AddWaiting(report);
        if (findings.Quality() is { } quality)
            report.Heading(new("How fast people are reached", "孤立の解消の推移")).Chart(RecoveryChart()).Paragraph(quality);
        report.Closures(scenario).Heading(new("Method and assumptions", "計算方法と前提")).List([.. Method(), .. results.Study.Remarks])
            .Inputs(warnings, options).Write(folder);
    }

    private static Phrase Cut(int shown, int all, string file) => all <= shown ? Phrase.Verbatim("") : new(
        $" These are the first {shown} of {Numerals.Count(all)}; {file} holds all.",
        $"{Numerals.Count(all)} か所のうち {shown} か所を示します。すべては {file} にあります。");

    private Phrase Premise()
    {
        var limit = results.Scenario.Limit?.Words is { } words ? new Phrase(" ", "") + words + new Phrase("", "で") : Phrase.Verbatim("");
        var premise = new Phrase(
            $"Crews start at the facilities, and clear the roads so that people wait as little as possible to reach one{limit.English}.",
            $"各班は施設から出発し、{limit.Japanese}施設に着けない状態の延べ日数が最も少なくなる順に道路を啓開します。");
        var count = Numerals.Count(results.Tally.Disasters);
        return premise.WithClosures(results.Scenario) + (!IsSampled ? Phrase.Verbatim("") : new(
            $" The figures are means over {count} disasters that were drawn from the hazard, for the case that it happens.",
            $"数値は、災害が起きた場合について、ハザードから抽出した {count} 通りの被害を平均したものです。"));
    }

    private void AddSchedule(Report report)
    {
        var count = tables.Schedule.Count;
        if (count == 0)
            return;
        var about = IsSampled
            ? new Phrase(
                "A site comes first if a crew starts on it at once to reach someone. Its start and those reached are means over the "
                + "disasters that close it.",
                "孤立の解消のために直ちに着手する箇所を「最初」と数えます。着手日と解消する人数は、その箇所が被災した場合の平均です。")
            : new("Days count from the start of work. A site that reaches nobody opens the way to a later one, or else comes last.",
                "日数は作業の開始から数えます。孤立を解消しない箇所は、先の箇所への通り道であるか、そうでなければ後回しです。");
        report.Heading(ScheduleTitle).Paragraph(about + Cut(RestoreLayers.Numbered, count, "schedule.csv"))
            .Table(Schedule(), Enumerable.Range(0, Math.Min(RestoreLayers.Numbered, count)), layers.Sites);
    }

    private void AddAreas(Report report)
    {
        if (results.WaitingAreas.ToList() is not [_, ..] waiting)
            return;
        var table = tables.Areas!.Text("area", new("Area", "地域名"), results.Areas!.LabelOf)
            .Select(["area", "isolated", .. Waiting.TargetDays.Select(RestoreTables.ReachedColumn), "last_day"]);
        report.Heading(new("By area", "地域別の孤立"))
            .Paragraph(new Phrase(
                $"In order of {findings.Unit.English}. The shares are of all who live in the area.", "延べの孤立が大きい順です。割合は、その地域の全員に対する値です。")
                + Cut(Rows, waiting.Count, "areas.csv"))
            .Table(table, waiting.Take(Rows), layers.Areas);
    }

    private void AddWaiting(Report report)
    {
        var hamlets = findings.Waiting;
        if (hamlets.Count == 0)
            return;
        var table = Table.Of(hamlets)
            .Text("place", new("Place", "地点"), hamlet => hamlet.Name.In(language))
            .Number("weight", results.People.Heading, hamlet => hamlet.Weight)
            .Number("days", tables.Places["days"].Alias, hamlet => findings.DaysOf(hamlet.Places[0]));
        foreach (var (target, days) in IsSampled ? Waiting.TargetDays.Index() : [])
        {
            var column = tables.Places[RestoreTables.ReachedColumn(days)];
            table = table.Probability(column.Name, column.Alias, hamlet => results.WaitingOf(hamlet.Places[0])!.Reached[target].Average);
        }

        report.Heading(new("Who waits", "孤立する地点"))
            .Paragraph(new Phrase($"In order of {findings.Unit.English}.", "延べの孤立が大きい順です。") + Cut(Rows, hamlets.Count, "places.csv"))
            .Table(table, Enumerable.Range(0, Math.Min(Rows, hamlets.Count)), layers.Places, row => hamlets[row].Places);
    }

    private Chart RecoveryChart()
    {
        var steps = tables.Recovery.Rows;
        var unit = results.People.Unit;
        var curve = new Series(
            IsSampled ? new("mean", "平均") : new("this order", "この順序"), [.. steps.Select(step => (step.Day, step.Isolated.Value))],
                Mark.Steps);
        var target = new Series(new("72 hours", "72 時間"), [(3, 0), (3, steps[0].Isolated.Value)], Mark.DashedLine)
        {
            Colour = Palette.Grey,
        };
        return new(
            new(new("Days since the work began", "作業の開始からの日数"), 0), new(new($"Still cut off ({unit.English})", $"孤立（{unit.Japanese}）"), 0),
            [curve, target]);
    }

    private IEnumerable<Phrase> Method()
    {
        yield return new(
            "A site can be worked once either end is reached from any facility, and then opens whole. A road under two sites needs both. "
            + "One crew works at one site at a time.",
            "各箇所は、どれかの施設からその端に着けるようになれば着手でき、作業が終わると全体が開通します。2 つの箇所が重なる道路は、両方の啓開が必要です。"
            + "1 班は一度に 1 か所で作業します。");
        yield return new(
            "Crews have no base and travel takes no time. The facilities stay open, and nobody is reached by air or sea.",
            "班の拠点と移動時間は考えません。施設は被災しないものとし、空路や海路による到達は含みません。");
        yield return IsSampled
            ? new("Each disaster is cleared as if all its closures had been surveyed, so real work will be slower. Intervals hold 99 "
                + "times in 100.",
                "被害の全容が初めからわかっているものとして啓開するため、実際の作業はこれより遅くなります。区間は 99% 信頼区間です。")
            : new($"Sites that lie on some way to people who are cut off: {results.Plan!.SitesThatMatter}. Sites that free nobody come "
                + "last, by the minutes that they save on the way to a facility.",
                $"孤立した地点への経路上にある箇所は {results.Plan!.SitesThatMatter} か所です。孤立の解消に関わらない箇所は後回しとし、施設までの時間の短縮が大きい順に並べています。");
        if (results.Scenario.Failures.Ratings.Any(rating => rating.Reliability is > 0 and < 1))
        {
            yield return new(
                "The roads' own reliabilities play no part: a road that is not closed is open.", "道路ごとの信頼度は使わず、通行止めでない道路はすべて通れるものとします。");
        }

        foreach (var derivation in results.Scenario.Limit is null ? [] : results.Scenario.Times.Arcs.Derivation)
            yield return derivation;
    }
}
