using System.Diagnostics;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Files;

/// <summary>
/// A PBF of a prefecture's size. <c>--folder PATH</c> keeps the generated files for the next time, and <c>--only files</c> or
/// <c>--only reading</c> stops after that step.
/// </summary>
internal sealed class OsmBenchmark : IBenchmark
{
    public string Name => "osm";

    public void Run(BenchmarkRun run)
    {
        using var scratch = new ScratchFolder();
        var folder = Directory.CreateDirectory(run.Option("folder") ?? scratch.Root).FullName;
        var (tenth, whole) = (Generated(folder, "tenth", 0.1), Generated(folder, "whole", 1));
        if (run.Option("only") == "files")
            return;
        run.Line("# OpenStreetMap");
        run.Line();
        run.Line("An invented prefecture of 10 million nodes, written by osmium-tool, and a tenth of it. A tenth of the roads are");
        run.Line("the halves of divided roads. Reading gives every road with its positions, on one thread with warm code; the");
        run.Line("memory is the peak of the process. Targets: at most twice the time of `osmium tags-filter`, and ten times the");
        run.Line("size in at most 12 times the time.");
        run.Header("File", "MB", "Roads", "Reading, seconds", "Peak MB", "`osmium tags-filter`, seconds");
        for (var round = 0; round < 3; round++)
            Roads(tenth.Pbf);
        foreach (var (name, files) in new[] { ("A tenth", tenth), ("Whole", whole) })
        {
            var roads = 0;
            var seconds = Best(() => roads = Roads(files.Pbf));
            var filter = Best(() => ExternalProgram.Require("osmium")
                .Output("tags-filter", files.Pbf, "w/highway", "--overwrite", "-o", scratch.PathOf("roads.osm.pbf")));
            using var process = Process.GetCurrentProcess();
            run.Row(name, $"{new FileInfo(files.Pbf).Length / 1e6:F0}", $"{roads:N0}", $"{seconds:F2}",
                $"{process.PeakWorkingSet64 / 1e6:F0}", $"{filter:F2}");
        }

        if (run.Option("only") == "reading")
            return;
        run.Line();
        run.Line("Whole commands. Targets: `inspect` in 30 s and 2 GB, and `run`, with 70 places and importance, in 2 minutes.");
        run.Header("Command", "File", "Seconds", "Peak MB");
        Time("inspect", "A tenth", "--roads", tenth.Pbf);
        Time("inspect", "Whole", "--roads", whole.Pbf);
        Time("run", "Whole", "--roads", whole.Pbf, "--places", whole.Places);

        void Time(string command, string name, params string[] flags)
        {
            var (seconds, megabytes) =
                run.Command([command, .. flags, "--survival-per-km", "0.99", "--out", scratch.PathOf($"{command} {name}")]);
            run.Row($"`{command} --survival-per-km 0.99`", name, $"{seconds:F1}", $"{megabytes:F0}");
        }
    }

    private static (string Pbf, string Places) Generated(string folder, string name, double size)
    {
        var (pbf, places) = (Path.Join(folder, $"{name}.osm.pbf"), Path.Join(folder, $"{name}-places.csv"));
        if (!File.Exists(places))
        {
            var map = new InventedMap(size);
            map.WritePbf(pbf);
            map.WritePlaces(places);
            Console.WriteLine($"{pbf}: {map.Nodes:N0} nodes, {map.Roads:N0} roads");
        }

        return (pbf, places);
    }

    private static int Roads(string path) => new FeatureSource(path, ShapeKind.Lines).Read().Count();

    private static double Best(Action action) => Enumerable.Range(0, 3).Min(_ =>
    {
        GC.Collect();
        return BenchmarkRun.Seconds(action);
    });
}
