using System.Diagnostics;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Grids;
using RoadRel.Ingest.Layers;
using RoadRel.Support;
using RoadRel.Topology.Ground;

namespace RoadRel.Benchmarks.Files;

/// <summary>Large hazard files. <c>--folder PATH</c> keeps the generated ones, and <c>--only files</c> stops after making them.</summary>
internal sealed class HazardFilesBenchmark : IBenchmark
{
    public string Name => "hazard-files";

    public void Run(BenchmarkRun run)
    {
        using var scratch = new ScratchFolder();
        var folder = Directory.CreateDirectory(run.Option("folder") ?? scratch.Root).FullName;
        (string Name, string Path)[] files =
        [
            ("500,000 polygons of 12 vertices, GeoJSON", Made("zones.geojsonl", path => File.WriteAllLines(path, Zones()))),
            ("The same as a shapefile", Made("zones.shp", path => Gdal.Convert(Path.Join(folder, "zones.geojsonl"), path))),
            ("20,000 × 20,000 floats, Deflate, tiled",
                Made("tiled.tif", path => Raster(path, "COMPRESS=DEFLATE", "ZLEVEL=1", "TILED=YES"))),
            ("The same, LZW, in strips of one row", Made("strips.tif", path => Raster(path, "COMPRESS=LZW"))),
            ("3.7 million mesh codes, as from J-SHIS", Made("mesh.csv", path => File.WriteAllLines(path, Mesh()))),
        ];
        if (run.Option("only") == "files")
            return;
        run.Line("# Large hazard files");
        run.Line();
        run.Line("Invented files over Fukuoka. Polygons are only read. Grids are read, and give a value to every piece of 20,000 km of");
        run.Line("roads in random order. The memory is the peak of the process so far. Target: well under 60 s and 1 GB each.");
        run.Header("File", "MB", "Polygons or pieces", "Seconds", "Peak MB");
        foreach (var (name, path) in files)
        {
            var count = 0;
            GC.Collect();
            var seconds = BenchmarkRun.Seconds(() => count = HazardGrid.Handles(path)
                ? Sampled(HazardGrid.Read(path))
                : new FeatureSource(path, ShapeKind.Polygons).Read().Count(zone => zone["depth"] is not null));
            using var process = Process.GetCurrentProcess();
            run.Row(name, $"{new FileInfo(path).Length / 1e6:F0}", $"{count:N0}", $"{seconds:F1}", $"{process.PeakWorkingSet64 / 1e6:F0}");
        }

        string Made(string name, Action<string> make)
        {
            if (!File.Exists(Path.Join(folder, name)))
                make(Path.Join(folder, name));
            return Path.Join(folder, name);
        }
    }

    private static void Raster(string path, params string[] options) =>
        Gdal.Python().Output([Repository.PathOf("benchmarks/Files/hazard_rasters.py"), path, .. options]);

    private static LonLat Spot(Random random) => new(130 + (0.9 * random.NextDouble()), 33.05 + (0.8 * random.NextDouble()));

    // Roads of 1 km in 20 segments.
    private static int Sampled(HazardGrid grid)
    {
        var (random, cells) = (new Random(1), new List<long>());
        for (var road = 0; road < 20_000; road++)
        {
            var (at, heading) = (Spot(random), Math.Tau * random.NextDouble());
            for (var segment = 0; segment < 20; segment++, heading += random.NextDouble() - 0.5)
            {
                var next = new LonLat(at.Lon + (0.00054 * Math.Cos(heading)), at.Lat + (0.00045 * Math.Sin(heading)));
                cells.AddRange(grid.Along(at, next).Select(piece => piece.Cell));
                at = next;
            }
        }

        return grid.Values(0, cells).Any(double.IsFinite) ? cells.Count : throw new InvalidOperationException("No road met a value.");
    }

    private static IEnumerable<string> Zones()
    {
        var random = new Random(1);
        for (var zone = 0; zone < 500_000; zone++)
        {
            var centre = Spot(random);
            var ring = Enumerable.Range(0, 12).Select(corner => Math.SinCos(Math.Tau * (corner % 11) / 11))
                .Select(way => $"[{centre.Lon + (0.0004 * way.Cos):F7},{centre.Lat + (0.0003 * way.Sin):F7}]");
            yield return $$$"""{"type":"Feature","properties":{"depth":{{{zone % 30 / 10.0}}}},"geometry":"""
                + $$$"""{"type":"Polygon","coordinates":[[{{{string.Join(',', ring)}}}]]}}""";
        }
    }

    // 36 cells of 80 km, each with 102,400 of 250 m.
    private static IEnumerable<string> Mesh()
    {
        var random = new Random(1);
        yield return "# VER. = 1.0\n# CODE, AVE_SI, I45_PS, I50_PS, I55_PS, I60_PS";
        for (var cell = 0; cell < 36 * 102_400; cell++)
        {
            var (first, second, third) = (cell / 102_400, cell / 1600 % 64, cell / 16 % 100);
            yield return $"{47 + (first / 6)}{28 + (first % 6)}{second / 8}{second % 8}{third:D2}{1 + (cell / 4 % 4)}{1 + (cell % 4)}, "
                + $"{4 + (3 * random.NextDouble()):F2}, 9.51234e-01, 6.51234e-01, 2.51234e-01, 1.51234e-02";
        }
    }
}
