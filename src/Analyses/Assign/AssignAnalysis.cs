using System.Text.Json.Nodes;
using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Export.Qgis;
using RoadRel.Export.Tables;
using RoadRel.Studies;
using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;
using RoadRel.Traffic.Equilibrium;

namespace RoadRel.Analyses.Assign;

/// <summary>Roads and trips in; the flow and time on every road in user equilibrium out.</summary>
internal sealed class AssignAnalysis : IAnalysis
{
    private const int Rows = 5;

    private static readonly Setting<double> Gap = Setting.Number("gap", "GAP", new(
        "The relative gap at which the equilibrium counts as found.", "均衡に達したとみなす相対ギャップ。"), 1e-10, Allowed.Between(1e-15, 0.5));

    public string Name => "assign";

    public Phrase Description => new("Find the traffic on every road in user equilibrium.", "利用者均衡配分で各道路の交通量を求めます。");

    public IReadOnlyList<Example> Examples =>
    [
        new(new("Take capacities and speeds from the census", "交通容量と速度をセンサスから取る"),
            "sample/roadrel.toml --demand-scale 2.5e-7 --out flows"),
        new(new("Solve a TNTP network", "TNTP のネットワークを解く"), "--roads SiouxFalls_net.tntp --pairs SiouxFalls_trips.tntp --out flows"),
        new(
            new("Keep flows below capacity, and let demand fall", "交通量を容量未満に抑え、需要を変動させる"),
            "--roads links.csv --pairs trips.csv --capacity-field cap --speed-field kmh --delay davidson --out flows"),
    ];

    public IReadOnlyList<Setting> Settings => [.. InputSettings.All, .. TrafficSettings.All, Gap];

    public void Run(AnalysisContext context)
    {
        context.Unused(new("assign lets no road fail by chance.", "assign では道路の支障の確率は考えません。"), FigureSettings.OfChances);
        var study = InputSettings.Load(context,
            InputSettings.Options(context) with { Service = TrafficSettings.Rule(context.Settings, Delay.Bpr) });

        // Trips within one zone are kept, to be counted apart.
        var demand = study.Scenario.Demand;
        study = study with { Scenario = study.Scenario with { Demand = demand with { Pairs = demand.Listed ?? demand.Pairs } } };
        var setup = TrafficSettings.AtCentres(context, study.WithTrips(context.Warn).Scenario);
        TrafficSettings.Record(context, setup);
        var results = new AssignResults(setup, Solve(context, setup));
        CheckRouted(context, results);

        context.Stage(new("Writing the results", "結果を書き出し"));
        var report = new AssignReport(results, study.Boundaries) { Remarks = study.Remarks };
        ClosureResults.Write(context, study.Scenario);
        Parallel.Invoke(
            context.Parallel,
            () => CsvFile.Write(context.PathOf("od.csv"), results.Pairs),
            () => MapFiles.Write(context.Folder, AssignReport.Title, report.Layers, context.Language, context.Parallel),
            () => report.Write(context.Folder, context.Language, context.Warnings, context.Options),
            () => CsvFile.Write(context.PathOf("flows.csv"), results.Flows));
        Record(context.Summary, results);
        Say(context, results);
    }

    private static Assignment Solve(AnalysisContext context, TrafficSetup setup)
    {
        var progress = context.Stage(new("Finding the equilibrium", "均衡配分を計算"));
        var assignment = new Assignment(setup.Problem);
        var reliabilities = setup.Scenario.LinkReliabilities();
        assignment.Close([.. Enumerable.Range(0, reliabilities.Length).Where(link => reliabilities[link] == 0)]);
        if (setup.Scenario.Hazard is not null && reliabilities.Any(reliability => reliability is > 0 and < 1))
        {
            context.Warn(new(
                "assign solves one state: roads that the hazard surely closes are closed, and those that it may close are open. "
                + "travel-time weighs all states.",
                "assign は 1 つの状態だけを解きます。ハザードで必ず止まる道路は通行止め、止まる可能性があるだけの道路は通行可能とします。"
                + "すべての状態を考慮するには travel-time を使ってください。"));
        }

        var converged = assignment.Solve(context.Get(Gap), progress, context.Cancellation);
        DemandCheck.Verify(context.Warn, setup, assignment.Flows.ToArray(), assignment.AllGivenUp());
        if (!converged)
        {
            var (reached, asked) = (Numerals.Number(assignment.RelativeGap), Numerals.Number(context.Get(Gap)));
            context.Warn(new(
                $"The relative gap stopped at {reached}, short of {asked}, after {assignment.Rounds} rounds.",
                $"{assignment.Rounds} 回の反復で相対ギャップは {reached} にとどまり、{asked} に届きませんでした。"));
        }

        return assignment;
    }

    private static void CheckRouted(AnalysisContext context, AssignResults results)
    {
        if (results.Assigned + results.GivenUp == 0)
        {
            throw new InputException(
                "No trip can be put on the roads: each pair has no route, no demand, or both ends at one node. "
                    + "Check the pairs with roadrel inspect.",
                "道路に配分できるトリップがありません。どのODペアも、経路がない、需要がない、起終点が同じノードのいずれかです。roadrel inspect で確認してください。");
        }

        if (results.Unrouted > 0)
        {
            var (pairs, trips) = (Numerals.Count(results.UnroutedPairs), Numerals.Number(results.Unrouted));
            context.Warn(new(
                $"Pairs without a route: {pairs}. Their {trips} trips are in no flow and no time; od.csv leaves their time empty.",
                $"{pairs} ODペアに経路がありません。その {trips} トリップは交通量にも所要時間にも含めず、od.csv の time は空欄です。"));
        }
    }

    private static void Record(JsonObject summary, AssignResults results)
    {
        summary["relative_gap"] = results.Assignment.RelativeGap;
        summary["objective"] = results.Assignment.Objective();
        summary["iterations"] = results.Assignment.Rounds;
        summary["total_time"] = results.TotalTime;
        summary["total_demand"] = results.Setup.Demand;
        summary["assigned_demand"] = results.Assigned;
        summary["internal_demand"] = results.Internal;
        summary["given_up_demand"] = results.GivenUp;
        summary["unrouted_demand"] = results.Unrouted;
    }

    private static void Say(AnalysisContext context, AssignResults results)
    {
        var (setup, gap) = (results.Setup, Numerals.Number(results.Assignment.RelativeGap));
        context.Say(setup.Model);
        context.Say(new($"Relative gap: {gap}", $"相対ギャップ: {gap}"));
        context.Say(setup.WithUnit("Total travel time", "総所要時間") + Phrase.Verbatim($": {Numerals.Number(results.TotalTime)}"));
        foreach (var line in results.DemandLines())
            context.Say(line);
        string[] columns = setup.Congests ? ["load", "flow", "id"] : ["flow", "id"];
        context.Say(
            setup.Congests ? new("Most loaded roads", "混雑する道路") : new("Busiest roads", "交通量の多い道路"),
            [.. columns.Prepend("name").Select(column => results.Links[column].Alias)],
            results.Leading(Rows)
                .Select(link => columns.Select(column => Phrase.Verbatim(results.Links[column].Show(link, context.Language)))
                    .Prepend(results.Whereabouts.Describe(link)).ToArray()));
    }
}
