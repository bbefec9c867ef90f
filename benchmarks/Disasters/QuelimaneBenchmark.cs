using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Disasters;

/// <summary>A flood in Quelimane, beside the results that come with RA2CE's example.</summary>
internal sealed class QuelimaneBenchmark : IBenchmark
{
    public string Name => "quelimane";

    public void Run(BenchmarkRun run)
    {
        using var folder = new ScratchFolder();
        var theirs = new FeatureSource(Flood("origins.gpkg"), ShapeKind.Points).Read()
            .Select(origin => origin["EV1_ma_A"] == "no access").ToList();
        run.Line("# A flood in Quelimane");
        run.Line();
        run.Line($"RA2CE's example has {theirs.Count(cutOff => cutOff):N0} of {theirs.Count:N0} origins without access to a hospital. "
            + "RoadRel gets the");
        run.Line("same roads, origins and hospitals, with the depths of the raster or those that RA2CE gave each road. Bridges close too.");
        run.Header("Depths", "Closed from", "Both: no access", "Both: access", "Only RA2CE: no access", "Only RoadRel",
            "No access even when dry");
        foreach (var (name, hazard) in new (string, string[])[]
        {
            ("Raster", ["--hazard", Flood("flood_map.tif")]), ("RA2CE's", ["--hazard-field", "EV1_ma"]),
        })
        {
            foreach (var (words, depth) in new[] { ("0.5 m", "0.5"), ("Any water", "0.000001") })
            {
                var ours = Isolation.Of(
                    run,
                    [
                        "--roads", Flood("roads.gpkg"), "--places", Flood("origins.gpkg"),
                        "--facilities", Flood("destinations.gpkg"), .. hazard,
                        "--fragility", folder.Write("depth.csv", $"value,probability\n{depth},1\n"), "--no-importance",
                    ]).CutOff;
                string Count(bool byThem, double byUs) => $"{theirs.Zip(ours).Count(origin => origin == (byThem, byUs)):N0}";
                run.Row(name, words, Count(true, 1), Count(false, 0), Count(true, 0), Count(false, 1),
                    $"{ours.Count(chance => chance is null)}");
            }
        }
    }

    private static string Flood(string file) => Inputs.Data($"hazard/flood-quelimane/{file}");
}
