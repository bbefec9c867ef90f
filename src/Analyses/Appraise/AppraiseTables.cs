using NetTopologySuite.Geometries;
using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Export.Layers;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Analyses.Appraise;

/// <summary>The tables and layers of <c>appraise</c>.</summary>
internal sealed class AppraiseTables
{
    private static readonly Phrase Gain = new("Gain in reliability", "信頼度の向上");
    private static readonly Phrase PersonDays = new("Person-days saved a year", "孤立の削減（人日／年）");
    private static readonly Phrase Minutes = new("Minutes saved a year", "時間短縮（分／年）");
    private static readonly Phrase Benefit = new("Benefit (yen, present value)", "便益（円、現在価値）");

    private readonly Appraisal appraisal;

    public AppraiseTables(Appraisal appraisal, Language language)
    {
        this.appraisal = appraisal;
        Projects =
            WithWorth(Table.Of(appraisal.Ranked).Described(project => appraisal.Projects[project]), project => appraisal.Alone[project])
            .Integer("chosen", new("Chosen", "採択"), project => appraisal.IsChosen(project) is { } isChosen ? isChosen ? 1 : 0 : null)
            .Number("gain_in_plan", new("Gain within the plan", "計画内での向上"), appraisal.GainInPlan, Numerals.Points)
            .Integer(Layer.Rank, new("No.", "番号"), project => appraisal.NumberOf(project));
        var budgets = Table.Of(appraisal.Budgets).Number("budget", new("Budget", "予算"), plan => plan.Budget);
        Budgets = WithWorth(budgets, plan => plan.Best)
            .Text("projects", new("Projects", "事業"), plan =>
                string.Join(';', plan.Best.Set.Select(project => appraisal.Projects[project].Id)));
        Areas = appraisal.Areas is { } areas ? AreaTable(areas, appraisal.PairGains!) : null;

        var scenario = appraisal.Valuation.Bare;
        var lines = Projects.Rows.Select(
            project => SpanShapes.Lines(scenario.Network, appraisal.Plans.SpansOf(appraisal.Projects[project]))).ToList();
        string[] hover = ["name", "action", "cost", "gain", "bc_ratio", "id"];
        var works = new Layer(ProjectResults.LayerName, new("Projects", "事業"), Projects, lines, StyleOf(Symbol.Line, 1.6))
        {
            Hover = hover,
            Credit = scenario.Network.Credit,
        };
        Geometry?[] middles = [.. lines.Select(SpanShapes.Middle)];
        Marks = new Layer(
            "project-marks", new("Projects by number", "事業の番号"), Projects, middles, StyleOf(Symbol.Point, 2.4))
        { Hover = hover }
            .Numbered(Projects.Count);
        AreaLayer = Areas is null ? null : GainLayer(Areas, language);
        Layer?[] all =
        [
            Marks, works, .. ClosureResults.Layers(scenario), PlaceLayers.Facilities(scenario),
            StudyLayers.Roads(appraisal.Study.Scenario.Network) with { IsBackground = true },
            .. StudyLayers.Hazards(appraisal.Study).Select(layer => layer with { Visible = false }),
            AreaLayer ?? StudyLayers.Boundaries(appraisal.Study.Boundaries),
        ];
        Layers = [.. all.OfType<Layer>()];
    }

    /// <summary>In the order of their rank.</summary>
    public Table<int> Projects { get; }

    public Table<BudgetPlan> Budgets { get; }

    public Table<int>? Areas { get; }

    public Layer Marks { get; }

    public Layer? AreaLayer { get; }

    /// <summary>From the top down.</summary>
    public IReadOnlyList<Layer> Layers { get; }

    private Table<T> WithWorth<T>(Table<T> table, Func<T, Worth> worth) => table
        .Number("cost", appraisal.IsInYen ? new("Cost (yen)", "事業費（円）") : new("Length (km)", "対策延長（km）"), row => worth(row).Cost)
        .Number("gain", Gain, row => worth(row).Gain.Value, Numerals.Points)
        .Number("lower", new("Lower bound", "下限"), row => worth(row).Gain.Lower, Numerals.Points)
        .Number("upper", new("Upper bound", "上限"), row => worth(row).Gain.Upper, Numerals.Points)
        .Text("basis", new("Basis", "根拠"), row => worth(row).Gain.Basis.Name(), Vocabulary.BasisNamed)
        .Number("person_days_saved", PersonDays, row => worth(row).PersonDays?.Value)
        .Number("minutes_saved", Minutes, row => worth(row).Minutes)
        .Number("benefit", Benefit, row => worth(row).Benefit)
        .Number("bc_ratio", new("Benefit over cost", "費用便益比"), row => appraisal.BenefitOverCost(worth(row)));

    // A trip between two areas counts half in each, so that the areas add up to the whole.
    private Table<int> AreaTable(AreaTotals areas, PairGains gains)
    {
        var demand = appraisal.Valuation.Bare.Demand;
        double ShareOf(int pair) => demand.DestinationOf(pair) is { } end && end.Area != demand.OriginOf(pair).Area ? 0.5 : 1;
        double? Total(int area, double[]? byPair) =>
            byPair is null ? null : areas.PairsOf(area).Sum(term => ShareOf(term.Pair) * byPair[term.Pair]);
        double GainOf(int pair) => Math.Max(0, gains.After.Pairs[pair].Value - gains.Before.Pairs[pair].Value);
        return areas.Table
            .Probability("before", new("Reliability today", "現況の信頼度"), area => areas.Mean(area, gains.Before.Pairs)?.Value)
            .Probability("after", new("With the projects", "事業後の信頼度"), area => areas.Mean(area, gains.After.Pairs)?.Value)
            .Number("gain", Gain, area => areas.Mean(area, GainOf), Numerals.Points)
            .Number("person_days_saved", PersonDays, area => Total(area, gains.PersonDays))
            .Number("minutes_saved", Minutes, area => Total(area, gains.Minutes))
            .Number("benefit", Benefit, area => appraisal.Valuation.BenefitOf(Total(area, gains.PersonDays), Total(area, gains.Minutes)));
    }

    private Style StyleOf(Symbol symbol, double size) => appraisal.Plan is null
        ? Style.Plain(symbol, new("project", "事業"), Palette.Distinct[0], size)
        : new(symbol,
        [
            new(new("chosen", "採択する事業"), Palette.Distinct[1], size, Condition.Within("chosen", 0.5, 2)),
            new(new("not chosen", "採択しない事業"), Palette.Distinct[0], 0.7 * size, Condition.Within("chosen", -1, 0.5)),
        ]);

    private Layer GainLayer(Table<int> table, Language language)
    {
        var column = appraisal.Valuation.Criterion == Criterion.Benefit ? table["benefit"] : table["gain"];
        var greatest = table.Rows.Max(area => (double?)column.Value(area)) is > 0 and var most ? most : 1;
        string[] colours = ["#f1efe8", "#d5e8d0", "#a3d0a8", "#62ad83"];
        string Shown(double value) => column.Name == "gain" ? Numerals.Points(value) : ProjectResults.Yen(value).In(language);
        Style ByGain(Symbol symbol) => Style.Ranges(
            symbol, column.Name, [0.01 * greatest, 0.1 * greatest, 0.5 * greatest],
            [.. colours.Select(colour => (colour, symbol == Symbol.Area ? 0.4 : 3))], Shown)
            .Reversed().WithEmpty(column.Name, new("nobody counted", "計算対象外"));
        return appraisal.Areas!.Layer(new Phrase("Areas: ", "地域: ") + column.Alias, table, ByGain);
    }
}
