using System.Text.Json.Nodes;
using RoadRel.Analyses.Closures;
using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Export.Tables;
using RoadRel.Reliability.Robustness;
using RoadRel.Studies.Scenarios;
using RoadRel.Topology.Graphs;

namespace RoadRel.Analyses.Robustness;

/// <summary>Roads in; the stable-connectedness curve and its two parameters out.</summary>
internal sealed class RobustnessAnalysis : IAnalysis
{
    private static readonly Setting<long?> Samples = Setting.OptionalInteger(MethodSettings.Samples.Name, "N", new(
        "At most how many random orders of removal to try. Default: 10,000, or fewer on a large network.",
        "リンクを取り除く無作為な順序を試す最大回数。既定は 1 万回で、大きなネットワークでは減らします。"), Allowed.Between(1, 1e12));

    public string Name => "robustness";

    public Phrase Description => new(
        "Find how fast the network falls apart as links are removed at random.", "リンクを無作為に取り除いたとき、ネットワークが分断されていく速さを求めます。");

    public IReadOnlyList<Example> Examples =>
    [
        new(new("Use a project file", "プロジェクトファイルを使う"), "sample/roadrel.toml --out curve"),
        new(new("Roads alone are enough", "道路データだけで計算する"), "--roads roads.shp --out curve"),
    ];

    public IReadOnlyList<Setting> Settings => [.. InputSettings.All, Samples, MethodSettings.Seed];

    public void Run(AnalysisContext context)
    {
        context.Unused(
            new("robustness removes links at random and counts all pairs of junctions.", "robustness はリンクを無作為に取り除き、全ノード対を数えます。"),
            [.. FigureSettings.OfChances, FigureSettings.ReliabilityField, .. HazardSettings.All, PlaceSettings.Pairs,
                PlaceSettings.DemandField,
                PlaceSettings.WeightField, PlaceSettings.Facilities, PlaceSettings.Areas, PlaceSettings.AreaField]);
        var study = InputSettings.Load(context, InputSettings.Options(context));
        var graph = WithoutClosed(study.Scenario);
        var curve = StableConnectedness.Of(graph, context.Get(Samples), new()
        {
            Seed = (ulong)context.Get(MethodSettings.Seed),
            Threads = context.Threads,
            Progress = context.Stage(new("Removing links", "リンクを取り除いて計算")),
            Cancellation = context.Cancellation,
        });
        var fit = CurveFit.Of(curve);

        context.Stage(new("Writing the results", "結果を書き出し"));
        var report = new RobustnessReport(curve, fit) { Remarks = study.Remarks, Scenario = study.Scenario };
        ClosureResults.Write(context, study.Scenario);
        CsvFile.Write(context.PathOf("curve.csv"), report.Curve);
        report.Write(context.Folder, context.Language, context.Warnings, context.Options);
        (context.Summary["p"], context.Summary["q"], context.Summary["r2"]) = (fit?.P, fit?.Q, fit?.R2);
        (context.Summary["basis"], context.Summary["samples"]) = (curve.Orders is null ? "exact" : "sampled", curve.Orders);
        context.Summary["counts"] = new JsonObject { ["links"] = graph.LinkCount, ["nodes"] = graph.NodeCount };
        foreach (var finding in report.Findings)
            context.Say(finding);
    }

    private static Graph WithoutClosed(Scenario scenario)
    {
        var graph = scenario.Network.Graph;
        var open = graph.Links.ToArray().Where((_, link) => scenario.IsOpen(link)).ToList();
        return open.Exists(link => !link.IsLoop) ? new(graph.NodeCount, open) : throw new InputException(
            "No open link joins two junctions, so there is nothing to fall apart. Check --roads and --close.",
            "2 つの交差点を結ぶ通行可能なリンクがないため、計算できません。--roads と --close を確かめてください。");
    }
}
