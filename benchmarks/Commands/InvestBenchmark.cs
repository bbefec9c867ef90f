using System.Text.Json.Nodes;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Commands;

/// <summary>Investment plans for Fukuoka, each checked by a run on the improved links.</summary>
internal sealed class InvestBenchmark : IBenchmark
{
    public string Name => "invest";

    public void Run(BenchmarkRun run)
    {
        using var folder = new ScratchFolder();
        JsonNode Summary(string name) => JsonNode.Parse(File.ReadAllText(folder.PathOf($"{name}/summary.json")))!;
        run.Line("# Investment in Fukuoka");
        run.Line();
        run.Line(
            "Whole `roadrel invest` commands on the roads and the census, for connected demand at a cost of 1 a km. Gains are in network");
        run.Line("reliability. The last is found by `roadrel run` on the improved links. Target: 120 s.");
        run.Header("Budget (km)", "Response", "Links", "Seconds", "Gain by importance per cost", "Gain of the plan", "Confirmed");
        foreach (var (budget, response) in new[] { ("10", "linear"), ("50", "linear"), ("50", "diminishing"), ("200", "linear") })
        {
            var (seconds, _) = run.Command(
                ["invest", .. Inputs.Fukuoka, "--budget", budget, "--response", response, "--out", folder.PathOf("plan")]);
            run.Command("run", "--roads", folder.PathOf("plan/links.csv"), "--places",
                folder.PathOf("plan/places.csv"), "--out", folder.PathOf("check"));
            var plan = Summary("plan");
            run.Row(
                budget, response, $"{plan["links_improved"]}", $"{seconds:F1}",
                $"{(double)plan["gain_by_importance"]!:F4}", $"{(double)plan["gain"]!["value"]!:F4}",
                $"{(double)Summary("check")["network_reliability"]!["value"]! - (double)plan["objective_before"]!:F4}");
        }
    }
}
