using System.Text.Json.Nodes;
using NetTopologySuite.LinearReferencing;
using RoadRel.Support;
using RoadRel.Topology.Graphs;

namespace RoadRel.Benchmarks.Disasters;

/// <summary>50,000 invented homes along Fukuoka's roads, each of which must reach any municipal office.</summary>
internal sealed class ManyPlacesBenchmark : IBenchmark
{
    private const int Places = 50_000, Landslides = 2000;

    public string Name => "many-places";

    public void Run(BenchmarkRun run)
    {
        using var folder = new ScratchFolder();
        var (links, random) = (Inputs.Scenario(Inputs.Fukuoka).Network.Links, new SplitMix(1));
        (double X, double Y) NearRoad()
        {
            var shape = links[random.Next(links.Count)].Shape!;
            var at = new LengthIndexedLine(shape).ExtractPoint(random.NextDouble() * shape.Length);
            return (at.X + (0.002 * (random.NextDouble() - 0.5)), at.Y + (0.002 * (random.NextDouble() - 0.5)));
        }

        var homes = folder.Write("homes.csv", string.Join('\n', Enumerable.Range(0, Places).Select(id => (Id: id, At: NearRoad()))
            .Select(home => $"h{home.Id},{home.At.X},{home.At.Y},{1 + random.Next(200)}").Prepend("id,lon,lat,weight")));
        var slides = folder.Write("slides.csv", string.Join('\n', Enumerable.Range(0, Landslides).Select(_ => NearRoad())
            .Select(at => $"\"POLYGON(({at.X - 0.001} {at.Y},{at.X + 0.001} {at.Y - 0.001},{at.X} {at.Y + 0.001},{at.X - 0.001} {at.Y}))\"")
            .Prepend("wkt")));
        string[] inputs = ["--roads", Inputs.Data("fukuoka/roads"), "--places", homes, "--facilities", Inputs.Data("fukuoka/offices.csv")];
        string[] hazard = ["--hazard", slides, "--hazard-probability", "0.2"];
        run.Line("# 50,000 places to their facilities");
        run.Line();
        run.Line("Whole `roadrel run` commands with importance: invented homes along Fukuoka's roads, to any municipal office.");
        run.Line("Target: 60 s and 2 GB.");
        run.Header("Roads fail by", "Links", "Basis", "Largest error of importance", "Time (s)", "Memory (MB)", "Report (MB)");
        Measure(run, "0.99 a km", [.. inputs, "--survival-per-km", "0.99"]);
        Measure(run, "2,000 invented landslides", [.. inputs, .. hazard]);
        Measure(run, "The same, within 20 minutes at 40 km/h", [.. inputs, .. hazard, "--within", "20min", "--speed", "40"]);
    }

    private static void Measure(BenchmarkRun run, string name, string[] flags)
    {
        using var folder = new ScratchFolder();
        var (seconds, megabytes) = run.Command(["run", .. flags, "--out", folder.Root]);
        var (summary, links) =
            (JsonNode.Parse(File.ReadAllText(folder.PathOf("summary.json")))!, CsvRow.ReadAll(folder.PathOf("links.csv")));
        run.Row(
            name, $"{links.Count:N0}", $"{summary["expected_isolated"]!["basis"]}",
            $"{links.Max(link => link.Number("importance_error")):0.#e0}",
            $"{seconds:F1}", $"{megabytes:F0}", $"{new FileInfo(folder.PathOf("report.html")).Length / 1e6:F1}");
    }
}
