using System.Text.Json.Nodes;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Disasters;

/// <summary>An earthquake under Fukuoka, beside answers from an independent sampler.</summary>
internal sealed class KegoBenchmark : IBenchmark
{
    public string Name => "kego";

    public void Run(BenchmarkRun run)
    {
        string[] median = ["--hazard-field", "pga"];
        string[] fields = [.. median, "--sigma-between", "0.303", "--sigma-within", "0.604", "--range-km", "40.7", "--samples", "100000"];
        run.Line("# The Kego earthquake");
        run.Line();
        run.Line("Whole `roadrel run` commands on an M7.2 earthquake under Fukuoka, with an invented fragility and all 2,701 pairs.");
        run.Line("Targets: network reliability within 0.005 of the reference, and the 95th percentile of the share lost within 0.02.");
        run.Header("Model", "Reliability", "Basis", "Reference", "95th percentile", "Reference", "Time (s)", "Memory (MB)", "Target (s)");
        Measure(run, "100,000 correlated fields", 0.6894, 0.746, "10", [.. fields, "--no-importance"]);
        Measure(run, "The same, with importance", 0.6894, 0.746, "30", fields);
        Measure(run, "The median map alone", 0.8311, 0.298, "", median);
        Measure(run, "OpenQuake's 200 fields", 0.6806, 0.766, "", ["--hazard", Kego("gmf-data.csv.gz")]);
    }

    private static string Kego(string file) => PublicData.PathOf($"reference/kego/{file}");

    private static void Measure(BenchmarkRun run, string name, double reliability, double badDay, string target, string[] flags)
    {
        using var folder = new ScratchFolder();
        var (seconds, megabytes) = run.Command(
        [
            "run", "--roads", Kego("links.csv"), "--nodes", Kego("nodes.csv"), "--places", Kego("places.csv"),
            "--fragility", Kego("fragility.csv"), .. flags, "--out", folder.Root,
        ]);
        var summary = JsonNode.Parse(File.ReadAllText(folder.PathOf("summary.json")))!;
        run.Row(
            name, $"{(double)summary["network_reliability"]!["value"]!:F4}", $"{summary["network_reliability"]!["basis"]}",
            $"{reliability:F4}",
            $"{(double)summary["lost_share"]!["p95"]!:F3}", $"{badDay:F3}", $"{seconds:F1}", $"{megabytes:F0}", target);
    }
}
