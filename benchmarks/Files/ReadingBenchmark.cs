using System.Diagnostics;
using RoadRel.Analyses.Inputs;
using RoadRel.Benchmarks.Guaranteed;
using RoadRel.Support;
using RoadRel.Topology.Graphs;

namespace RoadRel.Benchmarks.Files;

/// <summary>How reading and noding grow with the number of lines, and whole runs on OpenStreetMap extracts.</summary>
internal sealed class ReadingBenchmark : IBenchmark
{
    public string Name => "reading";

    public void Run(BenchmarkRun run)
    {
        using var folder = new ScratchFolder();
        run.Line("# Large road files");
        run.Line();
        run.Line(
            "Bent streets of a grid, four vertices each, from GeoJSON to a network with rated links. The code is warm, and the memory is");
        run.Line("the peak of the process. Target: ten times the lines in at most 12 times the time and memory.");
        run.Header("Lines", "Seconds", "Peak MB");
        Load(folder, 30_000);
        var (small, large) = (Load(folder, 100_000), Load(folder, 1_000_000));
        run.Row("100,000", $"{small.Seconds:F2}", $"{small.Megabytes:F0}");
        run.Row("1,000,000", $"{large.Seconds:F2}", $"{large.Megabytes:F0}");
        run.Row("Ratio", $"{large.Seconds / small.Seconds:F1}", $"{large.Megabytes / small.Megabytes:F1}");

        run.Line();
        run.Line(
            "Whole `roadrel run --survival-per-km 0.99` commands on extracts of OpenStreetMap (© its contributors), with 50 well-spread");
        run.Line("junctions as places. Target: 60 s and 2 GB.");
        run.Header(["Extract", .. RunResult.Columns]);
        foreach (var (name, file) in new[] { ("Ube's roads for cars", "ube_roads.zip"), ("Japan's motorways", "osm_motorway.geojson.gz") })
            run.Row([name, .. RunResult.Of(run, "--roads", Inputs.Data($"osm/{file}"), "--survival-per-km", "0.99").Cells]);
    }

    private static (double Seconds, double Megabytes) Load(ScratchFolder folder, int lines)
    {
        var path = folder.PathOf("roads.geojsonl");
        File.WriteAllLines(path, Streets(lines));
        GC.Collect();
        var context = Inputs.Context("--roads", path);
        var seconds = BenchmarkRun.Seconds(() => InputSettings.Load(context, InputSettings.Options(context)));
        using var process = Process.GetCurrentProcess();
        return (seconds, process.PeakWorkingSet64 / 1e6);
    }

    private static IEnumerable<string> Streets(int lines)
    {
        var (side, random) = ((int)Math.Sqrt(lines / 2.0), new SplitMix(1));
        for (var line = 0; line < lines; line++)
        {
            var (column, row, isEastward, bend) = (line / 2 % side, line / 2 / side, line % 2 == 0, 0.2 * random.NextDouble());
            string At(double along, double aside) =>
                $"[{135 + (0.002 * (column + (isEastward ? along : aside))):F7},{35 + (0.002 * (row + (isEastward ? aside : along))):F7}]";
            yield return $$$"""{"type":"Feature","properties":{"name":"{{{(isEastward ? row : -column)}}}","congestion":{{{0.5 + random.NextDouble():F2}}}},"""
                + $$$""" "geometry":{"type":"LineString","coordinates":[{{{At(0, 0)}}},{{{At(0.3, bend)}}},{{{At(0.7, -bend)}}},{{{At(1, 0)}}}]}}""";
        }
    }
}
