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
        string[] arguments = ["--headless", "--no-sandbox", "--disable-gpu", $"--screenshot={folder.PathOf("page.png")}"];
        double Median(string page) =>
            Enumerable.Range(0, 5).Select(_ => BenchmarkRun.Seconds(() => chromium.Output([.. arguments, page]))).Order().ElementAt(2);
        var (blank, seconds) = (Median(folder.Write("blank.html", "<p>Blank</p>")), Median(report));

        run.Line("# Fukuoka's report");
        run.Line();
        run.Line(
            $"It has {new FileInfo(report).Length / 1e6:F2} MB. Headless Chromium starts, draws it and saves a picture in {seconds:F2} s,");
        run.Line($"and a blank page in {blank:F2} s, so opening it takes {seconds - blank:F2} s. Times are medians of "
            + "five. Targets: 5 MB and 2 s.");
    }
}
