using RoadRel.Benchmarks.Guaranteed;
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
        string[] flood = ["--hazard-field", "depth", "--fragility", "flood", "--hazard-probability", "0.01"];
        var gentle = scratch.Write("fragility.csv", "value,rate_per_km\n0.3,0.01\n2,0.05\n");
        (string Name, string Path, string[] Flags)[] files =
        [
            ("500,000 polygons of 12 vertices, GeoJSON", Made("zones.geojsonl", path => File.WriteAllLines(path, Zones())), flood),
            ("The same as a shapefile", Made("zones.shp", path => Gdal.Convert(Path.Join(folder, "zones.geojsonl"), path)), flood),
            ("20,000 × 20,000 floats, Deflate, tiled",
                Made("tiled.tif", path => Raster(path, "COMPRESS=DEFLATE", "ZLEVEL=1", "TILED=YES")), ["--fragility", "flood"]),
            ("The same, LZW, in strips, with rates", Made("strips.tif", path => Raster(path, "COMPRESS=LZW")), ["--fragility", gentle]),
            ("3.7 million mesh codes, as from J-SHIS", Made("mesh.csv", path => File.WriteAllLines(path, Mesh())), []),
        ];
        if (run.Option("only") == "files")
            return;
        run.Line("# Large hazard files");
        run.Line();
        run.Line("Whole `roadrel run` commands on Fukuoka's roads, with all pairs of offices and importance. The hazards are invented.");
        run.Line("Target: 60 s and 2 GB each.");
        run.Header(["File", "Its MB", .. RunResult.Columns]);
        string[] study = ["--roads", Inputs.Data("fukuoka/roads"), "--places", Inputs.Data("fukuoka/offices.csv")];
        foreach (var (name, path, flags) in files)
            run.Row([name, $"{new FileInfo(path).Length / 1e6:F0}", .. RunResult.Of(run, [.. study, "--hazard", path, .. flags]).Cells]);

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
