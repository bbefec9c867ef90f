using RoadRel.Support;

namespace RoadRel.Benchmarks.Commands;

/// <summary>The size of Fukuoka's report, and how long a browser takes to show it.</summary>
internal sealed class ReportBenchmark : IBenchmark
{
    public string Name => "report";

    public void Run(BenchmarkRun run)
    {
        using var folder = new ScratchFolder();
        run.Command(["run", .. Inputs.Fukuoka, "--out", folder.Root]);
        var (chromium, report) = (ExternalProgram.Require("chromium"), folder.PathOf("report.html"));
        string[] arguments = ["--headless", "--no-sandbox", "--disable-gpu", $"--screenshot={folder.PathOf("page.png")}", report];
        var seconds = Enumerable.Range(0, 5).Select(_ => BenchmarkRun.Seconds(() => chromium.Output(arguments))).Order().ElementAt(2);

        run.Line("# Fukuoka's report");
        run.Line();
        run.Line($"It has {new FileInfo(report).Length / 1e6:F2} MB. Headless Chromium starts, draws it and saves a picture in {seconds:F2} s,");
        run.Line("the median of five runs. Targets: 5 MB and 2 s.");
    }
}
