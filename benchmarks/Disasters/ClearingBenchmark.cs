using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;
using RoadRel.Support;
using RoadRel.Topology.Ground;

namespace RoadRel.Benchmarks.Disasters;

/// <summary>Closures and their clearing on whole road networks: time, memory, the gap to the bound, and two real earthquakes.</summary>
internal sealed class ClearingBenchmark : IBenchmark
{
    // About 50 m.
    private const double AstrayDegrees = 0.0005;

    public string Name => "clearing";

    public void Run(BenchmarkRun run)
    {
        string[] kumamoto =
        [
            "--roads", Inputs.Data("kumamoto/kumamoto.osm.pbf"), "--closures", Inputs.Data("kumamoto/closures.geojson"),
            "--places", Inputs.Data("kumamoto/population.csv"), "--weight-field", "population", "--facilities",
            Inputs.Data("japan/offices/43.csv"),
        ];
        string[] noto =
        [
            "--roads", Inputs.Data("noto/okunoto.osm.pbf"), "--hazard", Inputs.Data("noto/landslides"), "--hazard-buffer", "30",
            "--places", Inputs.Data("noto/population.geojson"), "--weight-field", "人口", "--facilities", Inputs.Data("japan/offices/17.csv"),
        ];
        string[] halves = [.. noto, "--hazard-probability", "0.5", "--crews", "10"];
        using var folder = new ScratchFolder();
        run.Line("# Closures and clearing");
        run.Line();
        run.Line("Whole `restore` commands, in which populated cells must reach a municipal office and every site takes one day. The gap "
            + "is the");
        run.Line("share of the person-days that the lower bound leaves unproven. The next two columns say how many more person-days the "
            + "rules of");
        run.Line("thumb leave, although they too are told which sites matter. Targets: Kumamoto in 20 s and 2 GB, and the 1,000 disasters "
            + "in 30 s.");
        run.Header("Case", "Sites", "Person-days", "Gap", "Most people next", "Nearest first", "Seconds", "MB");
        Restore("Kumamoto, closures in force, 1 crew", "standing", kumamoto);
        Restore("Kumamoto, all 69 listed, 2 crews", "listed", [.. kumamoto, "--closure-filter", "道路種別!=none", "--crews", "2"]);
        Restore("Noto, every landslide, 1 crew", "one", noto);
        Restore("Noto, every landslide, 10 crews", "ten", [.. noto, "--crews", "10"]);
        Restore("Noto, 1,000 disasters, 10 crews", "detour", halves);
        Restore("The same with `--minor-roads access`", "access", [.. halves, "--minor-roads", "access"]);

        Matching(run, folder.PathOf("listed"));
        NotoClearing.Write(run, ("Every lane a way round", folder.PathOf("detour")), ("Lanes only as access", folder.PathOf("access")));
        ReopeningTimes.Write(run);

        void Restore(string title, string name, string[] flags)
        {
            var (seconds, megabytes) = run.Command(["restore", .. flags, "--out", folder.PathOf(name)]);
            var summary = JsonNode.Parse(File.ReadAllText(folder.PathOf($"{name}/summary.json")))!;
            var found = (double)summary["person_days"]!["value"]!;
            string Share(double difference) => found > 0 ? $"{100 * difference / found:F1} %" : "–";
            string Excess(string rule) => Share((double)summary["person_days_by_rule"]![rule]! - found);
            run.Row(
                title, $"{(int)summary["counts"]!["sites"]!:N0}", $"{found:N0}", Share(found - (double)summary["lower_bound"]!),
                Excess("most_people_next"), Excess("nearest_first"), $"{seconds:F1}", $"{megabytes:N0}");
        }
    }

    private static void Matching(BenchmarkRun run, string results)
    {
        var given = new FeatureSource(Inputs.Data("kumamoto/closures.geojson"), ShapeKind.Lines).Read().ToList();
        var rows = CsvRow.ReadAll(Path.Combine(results, "closures.csv"));
        var lineKm = given.ConvertAll(closure => new Course((LineString)closure.Shape).Metres / 1000);
        var matchedKm = rows.Zip(lineKm, (row, km) => Math.Min(row.Number("matched_km"), km)).Sum();

        // A line of two points says only where a closure starts and ends, so its road may wind far from it.
        var astray = new FeatureSource(Path.Combine(results, "closures.geojson"), ShapeKind.Lines).Read()
            .Select(closed => (Closed: closed.Shape, Given: given[int.Parse(closed["id"]!, null) - 1].Shape))
            .Where(pair => pair.Given.NumPoints > 2)
            .Count(pair => pair.Closed.Coordinates.Any(spot => !DistanceOp.IsWithinDistance(new Point(spot), pair.Given, AstrayDegrees)));
        string Listed(string status) =>
            string.Join(", ", rows.Where(row => row["status"] == status).Select(row => $"{row["id"]} {row["name"]}".Trim()));

        run.Line();
        run.Line("## Matching Kumamoto's closures");
        run.Line();
        run.Line($"Of the {lineKm.Sum():N0} km of all {rows.Count} lines, those outside the road file included, "
            + $"{100 * matchedKm / lineKm.Sum():F1} % is matched. Target: 90 %.");
        run.Line($"Unmatched: {Listed("unmatched")}. Partly matched: {(Listed("partly") is "" ? "none" : Listed("partly"))}.");
        run.Line($"Closures with any closed road over about 50 m from their line, which may be the other carriageway: {astray}.");
    }
}
