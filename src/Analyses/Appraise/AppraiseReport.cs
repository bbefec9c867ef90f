using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Running;
using RoadRel.Export.Layers;
using RoadRel.Export.Reports;
using RoadRel.Export.Tables;

namespace RoadRel.Analyses.Appraise;

/// <summary>The page that <c>appraise</c> writes, to go into a budget request.</summary>
internal sealed class AppraiseReport(AnalysisContext context, Appraisal appraisal, AppraiseTables tables, PlanSolver solver)
{
    private const int MostProjects = 60, MostAreas = 15;

    private static readonly string[] Savings = ["person_days_saved", "minutes_saved", "benefit"];

    private readonly AppraiseFindings findings = new(appraisal);
    private readonly Valuation valuation = appraisal.Valuation;

    public static Phrase Title { get; } = new("What the projects are worth", "道路事業の効果と優先順位");

    public static Phrase RankingTitle { get; } = new("The projects, by worth for their cost", "事業の優先順位");

    /// <summary>The ranked list as people read it.</summary>
    public Table Ranking()
    {
        var table = tables.Projects
            .Text("project", new("Project", "事業名"), project => appraisal.Projects[project].Label)
            .Number("people", new("Fewer cut off", "孤立の減少"), project => findings.People * appraisal.Alone[project].Gain.Value)
            .Text("plan", new("In the plan", "採択"), project => appraisal.IsChosen(project) == true ? "✓" : null);
        string[] effect = findings.People is null ? ["gain"] : ["people"];
        return Shown(table, [Layer.Rank, "project", "action", "cost", .. effect, .. Savings, "bc_ratio", "plan"]);
    }

    public void Write()
    {
        var scenario = valuation.Bare;
        var report = new Report(Title, context.Language).Premise(Meaning.Of(scenario))
            .KeyFigures(findings.KeyFigures(context.Language)).Findings(findings.Sentences());
        if (scenario.Network.HasCoordinates)
            report.Heading(new("Map", "地図")).Map(tables.Layers);
        AddRanking(report);
        AddBudgets(report);
        AddAreas(report);
        report.Closures(scenario, tables.Layers)
            .Heading(new("What is assumed", "前提条件")).List([.. Assumptions(), .. Meaning.Assumptions(scenario), .. appraisal.Study.Remarks])
            .Heading(new("What the ministry's appraisal counts, and this does not", "国の費用便益分析との違い"))
            .List(
                new("Savings in running costs and in accidents.", "走行経費の減少と交通事故の減少は計上していません。"),
                new("Forecast traffic by kind of vehicle, and the congestion that a project moves from one road to another.",
                    "車種別の将来交通量の推計や、交通の転換による混雑の変化は考慮していません。"),
                new("Upkeep, the years of construction and the value that is left at the end. Here the whole cost falls today.",
                    "維持管理費、事業期間、残存価値は考慮せず、事業費は全額を現時点の支出としています。"),
                new("Days of being cut off are no part of its ratio. So this is not the ministry's appraisal, and cannot stand in for it.",
                    "孤立の解消は、費用便益分析マニュアルの 3 便益に含まれません。この結果は国の事業評価に代わるものではありません。"))
            .Inputs(context.Warnings, context.Options).Write(context.Folder);
    }

    // Without the columns that are empty, and with sums of money in words.
    private Table Shown(Table table, IEnumerable<string> names) => new(table.Count,
    [
        .. table.Select(names).Columns.Where(column => Enumerable.Range(0, table.Count).Any(row => column.Value(row) is not null))
            .Select(column => column.Name switch
            {
                "benefit" => column with { Alias = new("Benefit", "便益"), Display = value => ProjectResults.Yen((double)value) },
                "cost" when appraisal.IsInYen =>
                    column with { Alias = new("Cost", "事業費"), Display = value => findings.Money((double)value) },
                "budget" => column with { Display = value => findings.Money((double)value) },
                _ => column,
            }),
    ]);

    private void AddRanking(Report report)
    {
        var count = tables.Projects.Count;
        var rows = Enumerable.Range(0, count).Where(row => row < MostProjects || appraisal.IsChosen(tables.Projects.Rows[row]) == true)
            .ToList();
        var cut = rows.Count == count ? Phrase.Verbatim("") : new($" projects.csv holds all {count}.", $"全 {count} 件は projects.csv にあります。");
        var details = tables.Projects.Text("project", new("Project", "事業名"), project => appraisal.Projects[project].Label);
        report.Heading(RankingTitle)
            .Paragraph(new Phrase(
                $"Each project on its own, in the order of its {findings.Criterion.English} for its cost. The map shows these numbers.",
                $"各事業を単独で実施した場合の値で、事業費あたりの{findings.Criterion.Japanese}が大きい順です。番号は地図と対応します。") + cut)
            .Table(Ranking(), rows, tables.Marks)
            .Subheading(new("Gains in reliability, alone and within the plan", "信頼度の向上（単独と計画内）"))
            .Paragraph(new(
                "The gain within the plan is what the chosen set loses without the project. It is more than the "
                    + "gain alone where projects need "
                + "each other, and less where they repeat each other.",
                "計画内での向上は、採択した組合せからその事業を除いたときの低下です。補い合う事業では単独の値より大きく、効果が重なる事業では小さくなります。"))
            .Table(Shown(details, [Layer.Rank, "project", "gain", "lower", "upper", "basis", "gain_in_plan"]), rows, tables.Marks);
    }

    private void AddBudgets(Report report)
    {
        if (appraisal.Plan is null)
            return;
        var table = tables.Budgets.Text(
            "numbers", new("Projects (No.)", "事業（番号）"), plan => string.Join(", ", plan.Best.Set.Select(appraisal.NumberOf).Order()));
        report.Heading(new("With half and twice the budget", "予算が半分・2 倍の場合"))
            .Table(Shown(table, ["budget", "numbers", "cost", "gain", .. Savings, "bc_ratio"]));
    }

    private void AddAreas(Report report)
    {
        if (tables.Areas is not { } areas)
            return;
        var by = areas[valuation.Criterion switch
        {
            Criterion.Benefit => "benefit",
            Criterion.PersonDays => "person_days_saved",
            _ => "gain",
        }];
        var gaining = areas.Rows.Where(area => (double?)by.Value(area) > 1e-12).OrderByDescending(area => (double?)by.Value(area)).ToList();
        if (gaining.Count == 0)
            return;
        var count = Math.Min(MostAreas, gaining.Count);
        var whose = appraisal.Plan is null ? new Phrase("all projects together", "全事業") : new("the chosen set", "採択する事業");
        var table = areas.Text("area", new("Area", "地域名"), appraisal.Areas!.LabelOf);
        report.Heading(new("Who gains", "地域別の効果"))
            .Paragraph(new(
                $"The areas that gain most from {whose.English}: {count} of the {gaining.Count} that gain. areas.csv holds all.",
                $"{whose.Japanese}の効果がある {gaining.Count} 地域のうち、大きい {count} 地域です。全地域は areas.csv にあります。"))
            .Table(Shown(table, ["area", "weight", "before", "after", .. Savings]), gaining.Take(MostAreas), tables.AreaLayer);
    }

    private IEnumerable<Phrase> Assumptions()
    {
        if (valuation.Values.PerDay is { } perDay)
        {
            var yen = ProjectResults.Yen(perDay);
            yield return new($"A day that one person is not cut off is worth {yen.English}, as given.",
                $"孤立の解消は、指定により 1 人 1 日あたり {yen.Japanese}としています。");
        }

        if (valuation.Values.PerMinute is { } perMinute)
        {
            var yen = ProjectResults.Yen(perMinute);
            yield return new($"A minute of one trip is worth {yen.English}, as given.", $"時間価値は、指定により 1 トリップ 1 分あたり {yen.Japanese}としています。");
        }

        if (valuation.Criterion == Criterion.Benefit)
        {
            var (years, rate) = (context.Get(AppraiseSettings.Years), Numerals.Percent(context.Get(AppraiseSettings.Discount)));
            var factor = Numerals.Number(valuation.Values.PresentValueOfOne);
            yield return new(
                $"Benefits count for {years} years, discounted by {rate} a year: {factor} times one year's.",
                $"便益は {years} 年間、割引率 {rate} で現在価値に換算しています（1 年分の {factor} 倍）。");
        }

        if (valuation.Year is { Days: { } days } year)
        {
            var (rate, closed) = (Numerals.Number(year.Rate), Numerals.Number(days));
            yield return new(
                $"Events happen {rate} times a year, and close roads on {closed} days of an average year. Gains in "
                    + "reliability and in people are "
                + "for the case that one happens.",
                $"災害は年 {rate} 回起こり、通行止めは年平均 {closed} 日続くものとしています。信頼度の向上と孤立の減少は、災害が起きた場合の値です。");
        }

        foreach (var assumption in valuation.Minutes is { } minutes ? OfMinutes(minutes) : [])
            yield return assumption;
        if (valuation.Bare.Hazard is not null)
            yield return new("A road that is protected never closes for any hazard.", "防災対策をした区間は、どのハザードでも通行止めにならないものとします。");
        foreach (var assumption in valuation.Bare.Failures.Assumptions)
            yield return assumption;
        if (solver.Samples is { } samples)
        {
            var (all, tried) = (Numerals.Count(samples), Numerals.Count(solver.TrialSamples!.Value));
            yield return new(
                $"All figures come from the same {all} sampled states, and intervals hold 99 times in 100. Sets were "
                    + $"compared on {tried} states, "
                + "so the best set is the best on that sample.",
                $"どの数値も同じ {all} 通りの状態を抽出して求めており、区間は 99% 信頼区間です。組合せは {tried} 通りの状態で比べたため、最善とはその標本での最善です。");
        }
    }

    private IEnumerable<Phrase> OfMinutes(DrivenMinutes minutes)
    {
        var trips = Numerals.Number(minutes.TripsPerDay);
        yield return new(
            $"{trips} trips a day are shared among the pairs by their demand, and take the fastest route. Only those "
                + "count that can be made both "
            + "with and without a project. On usual days no road fails.",
            $"1 日 {trips} トリップを需要に応じて各ODペアに配分し、最短時間の経路を通るものとします。事業の有無にかかわらず可能なトリップだけを数え、平常日には支障はないものとします。");
        if (minutes.HasPeakSpeeds)
        {
            yield return new(
                "For minutes saved, a road has the census's peak speed wherever it has one.", "時間短縮の計算には、センサスに値がある道路では混雑時の旅行速度を使います。");
        }

        foreach (var derivation in valuation.Bare.Limit is null ? valuation.Bare.Times.Arcs.Derivation : [])
            yield return derivation;
        if (minutes.DrawnTrips > 0)
        {
            var drawn = Numerals.Count(minutes.DrawnTrips);
            yield return new(
                $"Minutes come from {drawn} sampled trips, and have no interval.", $"時間短縮は抽出した {drawn} トリップから求めた値で、誤差の幅は示していません。");
        }

        if (minutes.States > 0)
        {
            var drawn = Numerals.Count(minutes.States);
            yield return new(
                $"Detours come from {drawn} sampled disasters, and have no interval.", $"災害時の迂回は抽出した {drawn} 通りの被害から求めた値で、誤差の幅は示していません。");
        }
    }
}
