namespace RoadRel.Pipeline.Tests.Inputs;

public sealed class OpenStreetMapTests : IDisposable
{
    private const string Street = "highway=primary";

    private readonly Sketch sketch = new();

    public void Dispose() => sketch.Dispose();

    [Theory]
    [InlineData("highway=residential", "", true)]
    [InlineData("highway=footway", "", false)]
    [InlineData("highway=proposed", "highway!=footway", false)]
    [InlineData("highway=footway", "highway=car,footway", true)]
    [InlineData("highway=service access=private", "", false)]
    [InlineData("highway=service access=private", "access!=no", true)]
    [InlineData("highway=service access=no motor_vehicle=yes", "", true)]
    [InlineData("highway=primary motorcar=no access=yes", "", false)]
    [InlineData("route=ferry", "", false)]
    [InlineData("route=ferry", "highway=car,ferry", true)]
    [InlineData("highway=residential", "access!=private", true)]
    public void What_a_car_may_use_is_kept_unless_the_filter_says_otherwise(string tags, string filter, bool isKept)
    {
        using var result = Run(Map([Way(Street, 1, 2), Way(tags, 1, 3, 2)]), filter == "" ? [] : ["--filter", filter]);
        Assert.Equal(isKept ? 0.99 : 0.9, result.Csv("od.csv")[0].Number("reliability"), 1e-12);
        Assert.Equal(!isKept, result.Screen.Contains("left out", StringComparison.Ordinal));
        Assert.Equal(tags == "route=ferry" && !isKept, result.Warnings.Any(warning => warning.Contains("ferry", StringComparison.Ordinal)));
    }

    [Fact]
    public void Rivers_and_plans_among_converted_lines_are_no_roads() => Assert.Equal(0.8, sketch.Reliability(
        [
            new(new { highway = "primary" }, 0, 0, 1000, 0), new(new { highway = "proposed" }, 0, 0, 500, 100, 1000, 0),
            new(new { waterway = "river" }, 0, 0, 500, -100, 1000, 0),
        ], [0, 0, 1000, 0], "--survival-per-km", "0.8"), 1e-5);

    [Theory]
    [InlineData(3, 0.9)]
    [InlineData(4, 0)]
    [InlineData(5, 0)]
    public void Roads_join_at_a_shared_node_and_nowhere_else(int start, double expected)
    {
        using var result = Run(Map([Way(Street, 1, 3), Way(Street, start, 2)]));
        Assert.Equal(expected, result.Csv("od.csv")[0].Number("reliability"), 1e-12);
    }

    [Theory]
    [InlineData("maxspeed=60", 60)]
    [InlineData("maxspeed=30_mph", 48.28032)]
    [InlineData("maxspeed=JP:urban", 50)]
    [InlineData("", 50)]
    public void Times_come_from_the_limit_or_else_the_class(string tag, double kmh)
    {
        foreach (var flags in new[] { [], new[] { "--speed-field", "maxspeed" } })
        {
            var map = Map([Way($"{Street} {tag}", 1, 2), Way($"{Street} maxspeed=walk lanes=2;3", 1, 3)]);
            using var result = Command.Run("assign", ["--roads", map, "--places", sketch.Places(0, 0, 2000, 0), .. flags]);
            Assert.Equal(60 * 2 / kmh, result.Csv("od.csv")[0].Number("time"), 1e-3);
        }
    }

    // 2 km take 2 minutes at 60 km/h, and 2.4 at the 50 of the class.
    [Theory]
    [InlineData("run", "maxspeed=60 lanes=2;3", 0.9)]
    [InlineData("run", "", 0)]
    [InlineData("explain --from a --to b", "maxspeed=40_mph", 0.9)]
    [InlineData("invest --budget 0", "maxspeed=60", 0.9)]
    public void A_limit_in_minutes_goes_by_those_times(string command, string tags, double expected)
    {
        var (map, words) = (Map([Way($"{Street} {tags}", 1, 2)]), command.Split(' '));
        using var result = Command.Run(
            words[0],
            [.. words[1..], "--roads", map, "--places", sketch.Places(0, 0, 2000, 0), "--reliability", "0.9", "--within", "2.1min"]);

        var (file, column) = words[0] switch
        {
            "run" => ("od.csv", "reliability"),
            "explain" => ("methods.csv", "reliability"),
            _ => ("od.csv", "reliability_before"),
        };
        Assert.Equal(expected, result.Csv(file)[0].Number(column), 1e-9);
    }

    [Fact]
    public void The_outputs_credit_OpenStreetMap()
    {
        using var result = Run(Map([Way(Street, 1, 2)]));
        Assert.All(
            ["summary.json", "report.html", "map.qgs", "link-reliability.geojson"],
            file => Assert.Contains("OpenStreetMap contributors", File.ReadAllText(result.PathOf(file))));
    }

    [Fact]
    public void Helsinki_is_the_same_from_its_PBF_and_through_GDAL()
    {
        var pbf = PublicData.PathOf("data/osm/Helsinki.osm.pbf");
        IEnumerable<string> Links(string roads)
        {
            using var result = Command.Run("run", "--roads", roads, "--oneway-field", "oneway", "--survival-per-km", "0.99",
                "--no-importance", "--method", "monte-carlo", "--samples", "100");
            return [.. result.Csv("links.csv")
                .Select(link => $"{link["id"]} {link["name"]} {link["oneway"]} {link.Number("length_km"):F4}")];
        }

        Assert.Equal(Links(Gdal.Convert(pbf, sketch.Folder.PathOf("lines.gpkg"),
            "-sql @" + sketch.Folder.Write("lines.sql", "SELECT * FROM lines"))), Links(pbf));
    }

    private static string Way(string tags, params int[] nodes) =>
        string.Concat(nodes.Select(node => $"<nd ref='{node}'/>")) + string.Concat(
        tags.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(tag => tag.Split('='))
            .Select(tag => $"<tag k='{tag[0]}' v='{tag[1].Replace('_', ' ')}'/>"));

    // Node 4 lies on node 3, and node 5 half a metre from it.
    private string Map(string[] ways)
    {
        var nodes = new double[][] { [0, 0], [2000, 0], [1000, 500], [1000, 500], [1000.5, 500] }.Select(Sketch.Position)
            .Select((at, index) => $"<node id='{index + 1}' lon='{at[0]:F7}' lat='{at[1]:F7}'/>");
        return sketch.Folder.Write("map.osm",
            "<osm "
                + $"version='0.6'>{string.Concat(nodes)}{string.Concat(ways.Select((way, index) => $"<way id='{index + 1}'>{way}</way>"))}</osm>");
    }

    private CommandResult Run(string map, params string[] flags) =>
        Command.Run("run", ["--roads", map, "--places", sketch.Places(0, 0, 2000, 0), "--reliability", "0.9", .. flags]);
}
