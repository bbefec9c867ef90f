using System.Text.Json.Nodes;
using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Results;
using RoadRel.Analyses.Run;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Export.Qgis;
using RoadRel.Export.Tables;
using RoadRel.Studies.Places;

namespace RoadRel.Analyses.Explain;

/// <summary>One pair: its likeliest routes and cuts, and every method side by side.</summary>
internal sealed class ExplainAnalysis : IAnalysis
{
    private const int RowsOnScreen = 5;

    public string Name => "explain";

    public Phrase Description => new(
        "Show the routes that join two places and the closures that would part them, with every method side by side.",
        "2 地点を結ぶ経路と、途絶させる通行止めの組を示し、すべての計算手法を比較します。");

    public IReadOnlyList<Example> Examples =>
    [
        new(new("Between two nodes of the Kyoto sample", "京都のサンプルの 2 ノード間"),
            "sample-data/kyoto-1985/roadrel.toml --from 7 --to 45 --out out"),
        new(new("Between two places, by name", "地点を名前で指定する"), "roadrel.toml --from 久留米市 --to 飯塚市 --out out"),
        new(new("From one place to any facility", "1 地点からいずれかの施設まで"), "roadrel.toml --facilities hospitals.csv --from 輪島市 --out out"),
        new(
            new("Between two points, with routes that share no road", "座標で指定し、道路を共有しない経路を示す"),
            "roadrel.toml --from 130.40,33.59 --to 130.88,33.88 --set-rule disjoint --out out"),
    ];

    public IReadOnlyList<Setting> Settings =>
        [PairEnds.From, PairEnds.To, .. InputSettings.All, .. ServiceSettings.All,
            .. MethodSettings.All.Except([MethodSettings.NoImportance])];

    public void Run(AnalysisContext context)
    {
        var study = PairEnds.Load(context);
        var solver = MethodSettings.Solver(context.Settings, study.Scenario.Network);
        var explanation = new Explainer(study, solver, MethodSettings.Options(context), context).Explain();
        NameUnused(context, explanation);
        context.Stage(new("Writing the results", "結果を書き出し"));
        var layers = new ExplainLayers(explanation, context.Language);
        Parallel.Invoke(
            context.Parallel,
            () => MapFiles.Write(context.Folder, explanation.Title, layers.All, context.Language, context.Parallel),
            () => new ExplainReport(explanation, layers, context.Language).Write(context.Folder, context.Warnings, context.Options),
            () => CsvFile.Write(context.PathOf("paths.csv"), layers.Paths.Table),
            () => CsvFile.Write(context.PathOf("cuts.csv"), layers.Cuts.Table),
            () => CsvFile.Write(context.PathOf("methods.csv"), explanation.MethodTable),
            () => CsvFile.Write(context.PathOf("curves.csv"), explanation.CurveTable),
            () => CsvFile.Write(context.PathOf("links.csv"),
                new WholeLinks(study.Scenario).Of(StudyTables.RatedLinks(study.Scenario).WithDetails(study.Scenario))));
        ClosureResults.Write(context, study.Scenario);
        Record(context.Summary, explanation);
        Say(context, explanation, layers);
    }

    private static void NameUnused(AnalysisContext context, Explanation explanation)
    {
        if (explanation.Scenario.Limit is not null)
        {
            Phrase reason = new("within a limit, the likeliest come first.", "時間の上限があるときは、確率の高い順に並べます。");
            context.Unused(reason, MethodSettings.Order, MethodSettings.Rule);
        }

        if (!explanation.Posed.IsClassical)
        {
            context.Unused(
                new("the classical methods cannot answer this question.", "この条件では古典的な計算手法を使えません。"),
                MethodSettings.Extrapolate, MethodSettings.Blocks, MethodSettings.BlockCount);
        }
    }

    private static void Record(JsonObject summary, Explanation explanation)
    {
        var network = explanation.Scenario.Network;
        string? NodeOf(Place? place) => place?.Junction is { } junction ? network.Junctions[junction].Id : null;
        summary["origin"] = new JsonObject { ["id"] = explanation.Origin.Id, ["node"] = NodeOf(explanation.Origin) };
        summary["destination"] = new JsonObject
        {
            ["id"] = explanation.Scenario.Demand.DestinationIdOf(0),
            ["node"] = NodeOf(explanation.Destination),
        };
        summary["method"] = explanation.Answer.Method;
        summary["reliability"] = RunSummary.Json(explanation.Reliability);
        summary["counts"] = new JsonObject
        {
            ["nodes"] = network.Junctions.Count,
            ["links"] = network.Links.Count,
            ["paths"] = explanation.Paths.Sets.Count,
            ["cuts"] = explanation.Cuts.Sets.Count,
        };
        summary["all_paths"] = explanation.Paths.IsComplete;
        summary["all_cuts"] = explanation.Cuts.IsComplete;
    }

    private static void Say(AnalysisContext context, Explanation explanation, ExplainLayers layers)
    {
        void SaySets(Phrase title, Table table) => context.Say(
            title + new Phrase($" ({table.Count} listed)", $"（{table.Count} 件）"),
            table.Pick([.. Enumerable.Range(0, Math.Min(RowsOnScreen, table.Count))]));
        var (value, trust) = (Numerals.Probability(explanation.Reliability.Value), explanation.Reliability.Trust());
        context.Say(explanation.Title + new Phrase($": reliability {value} ({trust.English})", $"の信頼度: {value}（{trust.Japanese}）"));
        if (explanation.Paths.Sets is [{ Links.Length: > 0 }, ..])
        {
            SaySets(new("Routes", "経路"), layers.Paths.Table.Select("rank", "probability", "roads"));
            if (explanation.Cuts.Sets.Count > 0)
                SaySets(new("Closures that would part them", "途絶させる通行止めの組"), layers.Cuts.Table.Select("rank", "probability", "roads"));
        }

        if (explanation.Paths.Sets.Count == 0 || explanation.Cuts.Sets.Count == 0)
            context.Say(explanation.Findings().Last());
        var methods = explanation.MethodTable;
        context.Say(
            new("Methods", "計算手法"),
            [methods["method"].Alias, StudyTables.Reliability, methods["basis"].Alias],
            explanation.Methods.Select(solution =>
                new[] { Phrase.Verbatim(solution.Method), Phrase.Verbatim(Numerals.Probability(solution.Pairs[0].Value)),
                    solution.Pairs[0].Trust() }));
    }
}
