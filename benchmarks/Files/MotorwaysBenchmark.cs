using System.Text.Json.Nodes;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;
using RoadRel.Support;
using RoadRel.Topology.Ground;

namespace RoadRel.Benchmarks.Files;

/// <summary>Japan's motorways in OpenStreetMap, whose carriageways must become one road, beside their published lengths.</summary>
internal sealed class MotorwaysBenchmark : IBenchmark
{
    private static readonly (string Name, double Km)[] Published =
    [
        ("東北自動車道", 679.5), ("中国自動車道", 540.1), ("北陸自動車道", 476.5), ("東名高速道路", 346.8), ("九州自動車道", 346.4),
        ("関越自動車道", 246.3), ("名神高速道路", 189.6),
    ];

    public string Name => "motorways";

    public void Run(BenchmarkRun run)
    {
        using var folder = new ScratchFolder();
        var roads = Inputs.Data("osm/osm_motorway.geojson.gz");
        run.Command("inspect", "--roads", roads, "--out", folder.Root);
        var links = JsonNode.Parse(File.ReadAllText(folder.PathOf("network.geojson")))!["features"]!.AsArray()
            .Select(link => (Name: $"{link!["properties"]!["name"]}", Km: (double)link["properties"]!["length_km"]!)).ToList();
        var drawn = new FeatureSource(roads, ShapeKind.Lines).Read()
            .Select(line => (Name: line["name"] ?? "", Km: line.Shape.Coordinates.Zip(line.Shape.Coordinates.Skip(1))
                .Sum(step => Ellipsoid.Metres(new(step.First.X, step.First.Y), new(step.Second.X, step.Second.Y))) / 1000)).ToList();
        run.Line("# Divided roads");
        run.Line();
        run.Line("Kilometres of Japan's motorways in OpenStreetMap (© its contributors), as drawn and as `roadrel inspect` joins them.");
        run.Line("A route includes the branches and ramps that bear its name. Ramps, and roads drawn as one line, "
            + "have nothing to pair with.");
        run.Header("Route", "As drawn", "In the network", "Published");
        foreach (var (name, km) in Published)
        {
            run.Row(name, Sum(drawn, road => road.Split(';').Contains(name)), Sum(links, road => road.Split(';').Contains(name)),
                $"{km:N0}");
        }

        run.Row("Without a name, mostly ramps", Sum(drawn, road => road == ""), Sum(links, road => road == ""), "");
        run.Row("All", Sum(drawn, _ => true), Sum(links, _ => true), "");
    }

    private static string Sum(List<(string Name, double Km)> roads, Func<string, bool> counts) =>
        $"{roads.Where(road => counts(road.Name)).Sum(road => road.Km):N0}";
}
