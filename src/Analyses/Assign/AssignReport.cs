using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Results;
using RoadRel.Export.Charts;
using RoadRel.Export.Layers;
using RoadRel.Export.Reports;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;
using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;

namespace RoadRel.Analyses.Assign;

/// <summary>The layers and the page that <c>assign</c> writes.</summary>
internal sealed class AssignReport
{
    private const int Rows = 10;
    private const int MostDots = 300;

    private readonly AssignResults results;
    private readonly TrafficSetup setup;
    private readonly Layer flows;

    public AssignReport(AssignResults results, IReadOnlyList<Geometry> boundaries)
    {
        (this.results, setup) = (results, results.Setup);
        var style = Scales.Magnitude("flow", Enumerable.Range(0, results.Links.Count).Max(results.LinkFlow));
        var title = With(new("Roads: flow", "道路の交通量"), TripUnit);
        flows = StudyLayers.Links("flows", title, setup.Scenario.Network, WithUnits(results.Links), style) with
        {
            Hover = ["name", "id", "flow", "load", "time", "free_flow_time"],
        };
        var byLoad = Scales.Congestion("load", Scales.Percent);
        var loads = flows with { Title = new("Roads: flow ÷ capacity", "道路の交通量÷容量"), Style = byLoad, Visible = false };
        Layer?[] all = [.. ClosureResults.Layers(setup.Scenario), flows, setup.Congests ? loads : null, StudyLayers.Boundaries(boundaries)];
        Layers = [.. all.OfType<Layer>()];
    }

    public static Phrase Title { get; } = new("Equilibrium traffic", "均衡交通量配分");

    /// <summary>From the top down.</summary>
    public IReadOnlyList<Layer> Layers { get; }

    /// <summary>What was taken, left out or assumed in building the study.</summary>
    public IReadOnlyList<Phrase> Remarks { get; init; } = [];

    // Capacities are in vehicles an hour, so with them the demand must be too. Without them it is whatever the user counts.
    private Phrase TripUnit => setup.Congests && setup.Unit != TimeUnit.File ? new("vehicles/h", "台/時") : new("trips", "トリップ");

    private int Closed => Enumerable.Range(0, results.Links.Count).Count(link =>
        (link < setup.Scenario.Network.Links.Count && setup.Scenario.ReliabilityOf(link) == 0)
        || setup.Problem.Network.ArcsOf(link).ToArray().All(arc => double.IsInfinity(setup.Problem.Network.Arcs[arc].FreeTime)));

    private Phrase Premise => Closed == 0
        ? new("No road fails here: this is the traffic of a normal day, with every road open.", "ここでは道路の支障を考えず、すべての道路が通れる平常時の交通を求めます。")
        : new(
            $"No road fails by chance here: this is the traffic with {Numerals.Count(Closed)} of the links closed, and all others open.",
            $"ここでは確率的な支障を考えず、{Numerals.Count(Closed)} リンクを通行止めとし、ほかはすべて通れるときの交通を求めます。");

    public void Write(string folder, Language language, IEnumerable<Phrase> warnings, JsonObject options)
    {
        var report = new Report(Title, language, setup.Model)
            .Premise(Premise).KeyFigures(KeyFigures()).Findings([.. Findings(), .. results.DemandLines()]);
        if (setup.Scenario.Network.HasCoordinates)
            report.Heading(new("Map", "地図")).Map(Layers);
        AddRoads(report, language);
        if (setup.Congests)
            AddDelays(report);
        report.Closures(setup.Scenario, Layers);
        report.Heading(new("Method and assumptions", "計算方法と前提")).List([.. Method(), .. setup.Derivation.Except(warnings), .. Remarks])
            .Inputs(warnings, options).Write(folder);
    }

    private static Phrase With(Phrase heading, Phrase unit) => new(
        $"{heading.English} ({unit.English})", $"{heading.Japanese}（{unit.Japanese}）".Replace("）（", "、", StringComparison.Ordinal));

    private Table WithUnits(Table table) => new(table.Count, [.. table.Columns.Select(column => column.Name switch
    {
        "flow" or "flow_forward" or "flow_backward" or "demand" or "served" => column with { Alias = With(column.Alias, TripUnit) },
        "time" or "free_flow_time" when setup.Unit == TimeUnit.File => column with { Alias = With(column.Alias, setup.UnitName) },
        "load" => column with { Display = load => Phrase.Verbatim(Numerals.Percent((double)load)) },
        _ => column,
    })]);

    private IEnumerable<KeyFigure> KeyFigures()
    {
        var (demand, links) = (Numerals.Number(setup.Demand), Numerals.Count(results.Links.Count));
        yield return new(
            With(new("Demand assigned", "配分した需要"), TripUnit), Numerals.Number(results.Assigned), new($"of {demand}", $"需要 {demand} のうち"));
        yield return new(
            With(new("Mean trip", "平均所要時間"), setup.UnitName),
            Numerals.Number(results.Assigned > 0 ? results.TotalTime / results.Assigned : 0));
        if (setup.Congests)
        {
            yield return new(
                new("Links over capacity", "容量を超えるリンク"), Numerals.Count(results.Overloaded), new($"of {links}", $"全 {links} リンク中"));
        }

        yield return new(
            With(new("Unrouted demand", "配分できない需要"), TripUnit), Numerals.Number(results.Unrouted), new("no route exists", "経路なし"));
    }

    private IEnumerable<Phrase> Findings()
    {
        if (results.Leading(1) is not [var link])
            yield break;
        var (road, flow) = (results.Whereabouts.Describe(link), Numerals.Number(results.LinkFlow(link)));
        if (!setup.Congests || results.LinkLoad(link) is not { } load)
        {
            yield return new(
                $"The busiest road is {road.English}, with {flow} {TripUnit.English}.",
                $"交通量が最も多いのは{road.Japanese}で、{flow} {TripUnit.Japanese}です。");
            yield break;
        }

        var (share, delay) =
            (Numerals.Percent(load), Numerals.Percent(results.TotalTime > 0 ? 1 - (results.FreeTime / results.TotalTime) : 0));
        yield return new(
            $"The most loaded road is {road.English}, at {share} of its capacity.", $"最も混雑するのは{road.Japanese}で、交通量は容量の {share} です。");
        yield return new($"Congestion accounts for {delay} of all travel time.", $"総所要時間の {delay} が混雑による遅れです。");
    }

    private void AddRoads(Report report, Language language)
    {
        var links = results.Links.Text("road", new("Road", "道路"), link => results.Whereabouts.Describe(link).In(language));
        string[] figures = setup.Congests ? ["load", "flow", "time", "free_flow_time"] : ["flow", "time"];
        report.Heading(setup.Congests ? new("The most loaded roads", "混雑する道路") : new("The busiest roads", "交通量の多い道路"))
            .Paragraph(new(
                "One link stands for each stretch of road. "
                + "Flow counts both directions; the other figures are those of the worse one. flows.csv has each direction of every link.",
                "連続する区間は 1 リンクで代表します。交通量は双方向の合計、ほかは厳しいほうの方向の値です。全リンクの方向別の値は flows.csv にあります。"))
            .Table(WithUnits(links).Select(["road", .. figures]), results.Leading(Rows), flows);
    }

    private void AddDelays(Report report)
    {
        var (assignment, pairs) = (results.Assignment, setup.Problem.Pairs);
        var routed = Enumerable.Range(0, pairs.Length).Where(pair => assignment.Times[pair] is > 0 and < double.PositiveInfinity).ToList();
        (double X, double Y)[] dots = [.. routed.OrderByDescending(pair => pairs[pair].Demand).Take(MostDots)
            .Select(pair => (assignment.FreeTimes[pair], assignment.Times[pair]))];
        if (dots.Length == 0)
            return;
        var longest = dots.Max(dot => dot.X);
        var mostDelayed = routed.OrderByDescending(pair => pairs[pair].Demand * (assignment.Times[pair] - assignment.FreeTimes[pair]));
        report.Heading(new("Delay by pair", "ODペア別の遅れ"))
            .Paragraph(new(
                $"Each dot is one of the {dots.Length} pairs with the most demand. The table has those that lose most time in all.",
                $"点は需要の多い {dots.Length} ODペアです。表は、遅れの合計が大きいODペアです。"))
            .Chart(new(
                new(With(new("Time on empty roads", "自由走行時間"), setup.UnitName), 0),
                new(With(new("Time in equilibrium", "均衡時の所要時間"), setup.UnitName), 0),
                [
                    new(new("no delay", "遅れなし"), [(0, 0), (longest, longest)], Mark.DashedLine) { Colour = Palette.Grey },
                    new(new("pair", "ODペア"), dots, Mark.Dots) { Colour = Palette.Distinct[0] },
                ]))
            .Table(WithUnits(results.Pairs), mostDelayed.Take(Rows));
    }

    private IEnumerable<Phrase> Method()
    {
        yield return setup.Model;
        if (!setup.Congests)
            yield break;
        var gap = Numerals.Number(results.Assignment.RelativeGap);
        yield return new(
            "In equilibrium no driver gains by changing route (Wardrop, 1952). "
            + $"The relative gap, the share of cost that could still be saved, is {gap}.",
            $"均衡状態では、経路を変えて得をする利用者はいません（Wardrop, 1952）。まだ減らせる費用の割合（相対ギャップ）は {gap} です。");
        yield return new(
            "Only the trips of the given pairs are on the roads, so the flows are no forecast of traffic counts.",
            "道路に載せるのは指定したODペアのトリップだけで、観測交通量の予測ではありません。");
    }
}
