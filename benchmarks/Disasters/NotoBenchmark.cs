using NetTopologySuite.Geometries;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;

namespace RoadRel.Benchmarks.Disasters;

/// <summary>The earthquake of 2024 on the Noto peninsula: do the places that are likely to be cut off lie where people were?</summary>
internal sealed class NotoBenchmark : IBenchmark
{
    private const double SouthernLimit = 37.1, BlockDegrees = 0.05;
    private const int Resamples = 2000;

    public string Name => "noto";

    public void Run(BenchmarkRun run)
    {
        var districts = Shapes("noto/isolated.geojson");
        var cells = Shapes("noto/population.geojson").ConvertAll(cell => cell.Centroid);
        var observed = cells.ConvertAll(cell => districts.Exists(district => district.Contains(cell)));
        string[] places =
        [
            "--places", Inputs.Data("noto/population.geojson"), "--weight-field", "人口", "--facilities", Inputs.Data("japan/offices/17.csv"),
            "--hazard", Inputs.Data("noto/landslides"),
        ];
        string[] halves = ["--hazard-buffer", "30", "--hazard-probability", "0.5"];
        var (emergency, peninsula) = (Inputs.Data("noto/N10-20_16-17.fgb"), Inputs.Data("noto/A37-15_PeninsulaRoad_16-17.fgb"));
        run.Line("# The Noto earthquake of 2024");
        run.Line();
        run.Line("Populated cells north of 37.1° N must reach a municipal office, and the mapped landslides close roads. A cell was cut");
        run.Line("off if its centre lies in one of the 25 districts that were. The AUC is the chance that such a cell is given a higher");
        run.Line("chance than another: 0.5 is a guess, and 1 is perfect. Its 95 % interval comes from resampling blocks of about 5 km.");
        run.Line("On 8 January, 3,345 people were cut off.");
        run.Header("Roads", "Closures", "Cells", "Of them cut off", "AUC", "Interval", "People cut off");
        string[] whole = ["--roads", Inputs.Data("noto/okunoto.osm.pbf"), "--minor-roads"];
        foreach (var (name, roads) in new (string, string[])[]
        {
            ("Trunk roads of 1995 (N01)", ["--roads", Inputs.Data("japan/roads/17.geojson.gz")]),
            ("Emergency roads (N10)", ["--roads", emergency]),
            ("Peninsula roads (A37)", ["--roads", peninsula]),
            ("N10 and A37", ["--roads", emergency, "--roads", peninsula]),
            ("OpenStreetMap, lanes as ways round", [.. whole, "detour"]),
            ("OpenStreetMap, lanes as access", [.. whole, "access"]),
        })
        {
            Score(name, "Each landslide on a road", Isolation.Of(run, [.. roads, .. places, "--no-importance"]));
            Score(name, "Each within 30 m, with chance 0.5", Isolation.Of(run, [.. roads, .. places, .. halves, "--no-importance"]));
        }

        run.Line();
        run.Line($"The whole command on N10, with all {cells.Count:N0} cells of the prefecture, importance, maps and report, takes "
            + $"{Isolation.Of(run, ["--roads", emergency, .. places, .. halves]).Seconds:F1} s. Target: 20 s.");

        void Score(string roads, string closures, Isolation result)
        {
            var scored = cells.Index().Where(cell => cell.Item.Y > SouthernLimit && result.CutOff[cell.Index] is not null)
                .Select(cell => new Cell(result.CutOff[cell.Index]!.Value, observed[cell.Index], cell.Item)).ToList();
            var blocks = scored.GroupBy(cell => (Math.Floor(cell.Centre.X / BlockDegrees), Math.Floor(cell.Centre.Y / BlockDegrees)))
                .ToArray();
            var random = new Random(1);
            var again = Enumerable.Range(0, Resamples).Select(_ => Auc(random.GetItems(blocks, blocks.Length).SelectMany(block => block)))
                .Order().ToList();
            run.Row(roads, closures, $"{scored.Count:N0}", $"{scored.Count(cell => cell.WasCutOff)}", $"{Auc(scored):F2}",
                $"{again[Resamples / 40]:F2} to {again[^(Resamples / 40)]:F2}", $"{result.People:N0}");
        }
    }

    private static List<Geometry> Shapes(string file) =>
        [.. new FeatureSource(Inputs.Data(file), ShapeKind.Polygons).Read().Select(feature => feature.Shape)];

    // Ties count half.
    private static double Auc(IEnumerable<Cell> cells)
    {
        var (wins, hits, misses) = (0.0, 0.0, 0.0);
        foreach (var tie in cells.GroupBy(cell => Math.Round(cell.Chance, 6)).OrderBy(tie => tie.Key))
        {
            var (cutOff, others) = (tie.Count(cell => cell.WasCutOff), tie.Count(cell => !cell.WasCutOff));
            (wins, hits, misses) = (wins + (cutOff * (misses + (others / 2.0))), hits + cutOff, misses + others);
        }

        return wins / (hits * misses);
    }

    private sealed record Cell(double Chance, bool WasCutOff, Point Centre);
}
