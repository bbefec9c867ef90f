using System.Text.Json.Nodes;
using RoadRel.Analyses.Methods;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.States;
using RoadRel.Reliability.Within;
using RoadRel.Support;
using RoadRel.Topology.Graphs;

namespace RoadRel.Benchmarks.Traffic;

/// <summary>Trips within 1.5 times their usual time in Fukuoka: whole commands, and the rate beside Dijkstra's algorithm.</summary>
internal sealed class WithinBenchmark : IBenchmark
{
    public string Name => "within";

    public void Run(BenchmarkRun run)
    {
        string[] census = ["--roads", Inputs.Data("fukuoka/kasyo40.csv"), .. Inputs.Fukuoka[2..4], .. Inputs.Fukuoka[6..]];
        run.Line("# Trips within a limit");
        run.Line();
        run.Line("Whole `roadrel run --within 1.5` commands on Fukuoka, from the files to the maps and the report.");
        run.Line("Target: every pair to a width of 0.01 and every link's importance to 2e-3, in 1 GB.");
        run.Header("Network", "Pairs", "Connected", "Within", "Widest pair", "Largest error of importance", "Time (s)", "Memory (MB)",
            "Target (s)");
        Measure(run, "N01", 20, Inputs.Fukuoka);
        Measure(run, "Census", 60, census);
        run.Line();
        run.Line("States a second on one core, for all pairs of N01. Target: 100 times a plain Dijkstra from each origin.");
        run.Header("Hierarchy, 8 states at once", "Dijkstra", "Ratio");
        var question = new PosedScenario(Inputs.Scenario([.. Inputs.Fukuoka, "--within", "1.5"])).Question;
        var (states, random, tally) = (new LinkStates(question.Problem.Reliabilities), new SplitMix(1), new LossTally(question.Shares));
        double Rate(IJudge judge, int batches)
        {
            tally.Of(judge, Lanes.Count);
            return batches * Lanes.Count / BenchmarkRun.Seconds(() =>
            {
                for (var batch = 0; batch < batches; batch++)
                {
                    states.Draw(ref random);
                    tally.Of(judge, Lanes.Count);
                }
            });
        }

        states.Draw(ref random);
        var (fast, plain) = (Rate(question.NewJudge(states), 100), Rate(new SearchedRoutes(question.Trips, states), 1));
        run.Row($"{fast:N0}", $"{plain:N0}", $"{fast / plain:F0}");
    }

    private static void Measure(BenchmarkRun run, string name, int target, string[] inputs)
    {
        using var folder = new ScratchFolder();
        var (seconds, megabytes) = run.Command(["run", .. inputs, "--within", "1.5", "--out", folder.Root]);
        var (summary, pairs) = (JsonNode.Parse(File.ReadAllText(folder.PathOf("summary.json")))!, CsvRow.ReadAll(folder.PathOf("od.csv")));
        run.Row(
            name, $"{pairs.Count:N0}", $"{(double)summary["connected"]!["value"]!:F3}",
            $"{(double)summary["network_reliability"]!["value"]!:F3}",
            $"{pairs.Max(pair => pair.Number("upper") - pair.Number("lower")):F4}",
            $"{CsvRow.ReadAll(folder.PathOf("links.csv")).Max(link => link.Number("importance_error")):F4}",
            $"{seconds:F1}", $"{megabytes:F0}", $"{target}");
    }
}
