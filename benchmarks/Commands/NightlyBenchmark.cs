using RoadRel.Support;

namespace RoadRel.Benchmarks.Commands;

/// <summary>A batch of all 47 prefectures, night after night, and the robustness of each.</summary>
internal sealed class NightlyBenchmark : IBenchmark
{
    public string Name => "nightly";

    public void Run(BenchmarkRun run)
    {
        using var folder = new ScratchFolder();
        foreach (var path in Directory.GetFiles(Inputs.Data("japan/offices")))
            folder.Write($"offices/{Path.GetFileName(path)}", File.ReadAllBytes(path));
        var batch = folder.Write("japan.toml", $$"""
            roads = '{{Inputs.Data("japan/roads")}}/{name}.geojson.gz'
            places = "offices/{name}.csv"
            survival_per_km = 0.99
            """);
        run.Line("# All 47 prefectures");
        run.Line();
        run.Line(
            "One `roadrel batch` from the raw trunk roads of 1995 and the municipal offices to every layer, with "
                + "importance and robustness.");
        run.Header("Night", "Regions computed", "Seconds", "Peak MB", "Target");
        Night("The first", "300 s, 4 GB");
        Night("Nothing has changed", "3 s");
        File.WriteAllLines(folder.PathOf("offices/40.csv"), File.ReadAllLines(folder.PathOf("offices/40.csv"))[..^1]);
        Night("One file has changed", "one region");

        var times = Enumerable.Range(1, 47)
            .Select(code => run.Command(
                "robustness", "--roads", Inputs.Data($"japan/roads/{code:00}.geojson.gz"), "--out", folder.PathOf("curve")).Seconds)
            .Order().ToList();
        run.Line();
        run.Line(
            $"`roadrel robustness` by itself, from the raw lines, takes {times[23]:F2} s at the median and "
                + $"{times[^1]:F2} s at worst. Target: 2 s.");

        void Night(string name, string target)
        {
            var start = DateTime.UtcNow;
            var (seconds, megabytes) = run.Command("batch", batch, "--out", folder.PathOf("out"));
            var computed = Directory.GetDirectories(folder.PathOf("out"))
                .Count(region => File.GetLastWriteTimeUtc(Path.Combine(region, "run.log")) > start);
            run.Row(name, $"{computed}", $"{seconds:F1}", $"{megabytes:F0}", target);
        }
    }
}
