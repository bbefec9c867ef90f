using System.Text.Json.Nodes;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Traffic;

/// <summary>Whole <c>travel-time</c> commands with their default options, on a congested test network and on real roads.</summary>
internal sealed class TravelTimeBenchmark : IBenchmark
{
    public string Name => "travel-time";

    public void Run(BenchmarkRun run)
    {
        string[] siouxFalls =
        [
            "--roads", Inputs.Data("tntp/SiouxFalls/SiouxFalls_net.tntp"), "--pairs",
            Inputs.Data("tntp/SiouxFalls/SiouxFalls_trips.tntp"), "--reliability", "0.99",
        ];
        run.Line("# Travel-time reliability");
        run.Line();
        run.Line("Each row is one whole command at θ = 1.5 with the default tolerance, from the files to the maps and the report.");
        run.Line("The width is that of the widest interval of any pair.");
        run.Header("Case", "Pairs", "States in order", "Sampled", "Width", "Time (s)", "Memory (MB)", "Target");
        Measure(run, "Sioux Falls, r = 0.99, BPR, fixed demand", "0.01 in 60 s", siouxFalls);
        Measure(run, "Sioux Falls, r = 0.99, Davidson, elastic demand", "0.01 in 60 s", [.. siouxFalls, "--delay", "davidson"]);
        Measure(run, "Fukuoka offices, 0.99 a km, by length", "0.02 in 120 s", [.. Inputs.Fukuoka[..4], "--survival-per-km", "0.99"]);
        Measure(run, "Fukuoka offices, census reliabilities and speeds", "0.02 in 120 s", Inputs.Fukuoka);
    }

    private static void Measure(BenchmarkRun run, string name, string target, string[] inputs)
    {
        using var folder = new ScratchFolder();
        var (seconds, megabytes) = run.Command(["travel-time", .. inputs, "--theta", "1.5", "--out", folder.Root]);
        var summary = JsonNode.Parse(File.ReadAllText(folder.PathOf("summary.json")))!;
        var (pairs, states) = (File.ReadLines(folder.PathOf("od.csv")).Count() - 1, summary["states"]!);
        run.Row(
            name, $"{pairs:N0}", $"{(long)states["ordered"]!:N0}", $"{(long)states["sampled"]!:N0}",
            $"{(double)summary["widest_interval"]!:F4}",
            $"{seconds:F1}", $"{megabytes:F0}", target);
    }
}
