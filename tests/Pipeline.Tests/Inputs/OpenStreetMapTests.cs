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
    [InlineData("highway=service access=private", "access!=no", false)]
    [InlineData("highway=service access=private", "access=private,", true)]
    [InlineData("highway=service access=private motorcar=no", "access=private,", false)]
    [InlineData("highway=steps", "highway!=service", false)]
    [InlineData("highway=residential motor_vehicle=no", "access!=private", false)]
    [InlineData("route=ferry motor_vehicle=no foot=yes", "highway=car,ferry", false)]
    [InlineData("route=ferry motor_vehicle=no", "", false)]
    [InlineData("route=ferry ferry=footway", "highway=car,ferry", false)]
    [InlineData("highway=track", "highway=car,track", true)]
    [InlineData("highway=track access=forestry", "highway=car,track", false)]
    [InlineData("highway=track smoothness=impassable", "highway=car,track", false)]
    [InlineData("highway=footway motor_vehicle=no", "highway=car,footway", true)]
    [InlineData("highway=construction access=no", "highway=car,construction", true)]
    [InlineData("highway=residential smoothness=impassable", "", false)]
    [InlineData("highway=residential smoothness=impassable", "smoothness=impassable,", true)]
    [InlineData("highway=residential impassable=yes", "", false)]
    [InlineData("highway=residential abandoned=yes", "", false)]
    [InlineData("highway=residential disused=yes", "", false)]
    [InlineData("highway=residential disused=no", "", true)]
    [InlineData("highway=dismantled", "", false)]
    [InlineData("highway=service service=emergency_access", "", false)]
    [InlineData("highway=residential access=permit", "", false)]
    [InlineData("highway=residential access=official", "", false)]
    [InlineData("highway=residential access=forestry;destination", "", true)]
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

    [Theory]
    [InlineData("barrier=bollard", "", 0.9, "were cut")]
    [InlineData("barrier=bollard", "--snap 10", 0.9, "were cut")]
    [InlineData("barrier=gate access=private", "", 0.9, "were cut")]
    [InlineData("barrier=gate locked=yes", "", 0.9, "were cut")]
    [InlineData("barrier=gate", "", 0.99, "taken as open")]
    [InlineData("barrier=bollard motor_vehicle=yes", "", 0.99, null)]
    [InlineData("barrier=toll_booth", "", 0.99, null)]
    public void A_barrier_stops_cars(string tags, string flags, double expected, string? warning)
    {
        string[] side = [Way("highway=residential", 1, 3, 2)];
        string[] halves = [Way("highway=residential", 1, 3), Way("highway=residential", 2, 3)];
        foreach (var ways in new[] { side, halves })
        {
            using var result = Run(Map([Way(Street, 1, 2), .. ways], tags), flags.Split(' ', StringSplitOptions.RemoveEmptyEntries));
            Assert.Equal(expected, result.Csv("od.csv")[0].Number("reliability"), 1e-12);
            Assert.Equal(
                warning is null ? 0 : 1, result.Warnings.Count(text => text.Contains(warning ?? "barrier", StringComparison.Ordinal)));
        }
    }

    [Fact]
    public void A_bollard_on_a_junction_does_not_cut_the_main_road()
    {
        using var result = Run(Map([Way(Street, 1, 3, 2), Way("highway=footway", 3, 5)], "barrier=bollard"));
        Assert.Equal(0.9, result.Csv("od.csv")[0].Number("reliability"), 1e-12);
    }

    [Theory]
    [InlineData("oneway=recommended", "--oneway-field oneway", "recommended")]
    [InlineData("oneway=2", "--oneway-field oneway", "'2'")]
    [InlineData("layer=high", "--level-field layer", "high")]
    [InlineData("maxspeed=fast", "--within 60min", "fast")]
    [InlineData("maxspeed=-5", "--within 60min --speed-field maxspeed", "-5")]
    public void An_odd_value_costs_a_warning(string tag, string flags, string quoted)
    {
        using var result = Run(Map([Way($"{Street} maxspeed=40", 1, 2), Way($"{Street} {tag}", 1, 3, 2)]), flags.Split(' '));
        Assert.All(result.Csv("od.csv"), pair => Assert.Equal(0.99, pair.Number("reliability"), 0.005));
        Assert.Contains(result.Warnings, warning => warning.Contains(quoted, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("highway=unclassified ice_road=yes")]
    [InlineData("highway=winter_road")]
    [InlineData("highway=tertiary motor_vehicle:conditional=no~@~(Dec~01-Apr~30)")]
    public void The_warning_of_a_seasonal_road_names_a_filter_that_leaves_it_out(string tags)
    {
        var map = Map([Way($"{Street} access:conditional=no~@~(07:00-09:00)", 1, 2), Way(tags, 1, 3, 2)]);
        using var open = Run(map);
        var warning = Assert.Single(open.Warnings, text => text.Contains("seasonal", StringComparison.Ordinal));
        using var closed = Run(map, "--filter", warning.Split('"')[1]);
        Assert.Equal(0.99, open.Csv("od.csv")[0].Number("reliability"), 1e-12);
        Assert.Equal(0.9, closed.Csv("od.csv")[0].Number("reliability"), 1e-12);
        Assert.DoesNotContain(closed.Warnings, text => text.Contains("seasonal", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("highway=primary maxspeed:forward=20 maxspeed:backward=60", 6, 2)]
    [InlineData("highway=primary maxspeed=40 maxspeed:backward=60", 3, 2)]
    [InlineData("highway=primary maxspeed=DE:zone30", 4, 4)]
    [InlineData("highway=primary maxspeed:type=JP:nsl", 2, 2)]
    [InlineData("highway=primary zone:maxspeed=DE:20", 6, 6)]
    [InlineData("highway=primary maxspeed=60 surface=mud", 12, 12)]
    [InlineData("highway=primary surface=mud smoothness=very_horrible", 24, 24)]
    [InlineData("route=ferry duration=00:45", 45, 45)]
    [InlineData("route=ferry duration=1:10:30", 70.5, 70.5)]
    [InlineData("route=ferry duration=PT1H5M", 65, 65)]
    [InlineData("route=ferry duration=25", 25, 25)]
    public void Two_kilometres_take_as_long_as_the_tags_say(string tags, double along, double against)
    {
        foreach (var isEastward in new[] { true, false })
        {
            var map = Map([isEastward ? Way(tags, 1, 2) : Way(tags, 2, 1)]);
            using var result = Command.Run(
                "assign", "--roads", map, "--places", sketch.Places(0, 0, 2000, 0), "--filter", "highway=car,ferry");
            var minutes = result.Csv("od.csv").ToDictionary(pair => pair["origin"], pair => pair.Number("time"));
            Assert.Equal(along, minutes[isEastward ? "a" : "b"], 1e-3);
            Assert.Equal(against, minutes[isEastward ? "b" : "a"], 1e-3);
        }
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
    [InlineData("maxspeed=30~mph", 48.28032)]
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
    [InlineData("explain --from a --to b", "maxspeed=40~mph", 0.9)]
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
        // Only OpenStreetMap's own files have barriers, so the tags of the nodes are taken off.
        var osmium = ExternalProgram.Require("osmium");
        var objects = osmium.Output("cat", PublicData.PathOf("data/osm/Helsinki.osm.pbf"), "-f", "opl");
        var bare = objects.Split('\n').Select(
            line => line.StartsWith('n') ? string.Join(' ', line.Split(' ').Where(field => !field.StartsWith('T'))) : line);
        var pbf = sketch.Folder.PathOf("bare.osm.pbf");
        osmium.Output("cat", sketch.Folder.Write("bare.opl", string.Join('\n', bare)), "-o", pbf);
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

    private static string Way(string tags, params int[] nodes) => string.Concat(nodes.Select(node => $"<nd ref='{node}'/>")) + Tags(tags);

    // A tilde stands for a space.
    private static string Tags(string tags) => string.Concat(
        tags.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(tag => tag.Split('='))
            .Select(tag => $"<tag k='{tag[0]}' v='{tag[1].Replace('~', ' ')}'/>"));

    // Node 4 lies on node 3, and node 5 half a metre from it.
    private string Map(string[] ways, string tagsOfNode3 = "")
    {
        var nodes = new double[][] { [0, 0], [2000, 0], [1000, 500], [1000, 500], [1000.5, 500] }.Select(Sketch.Position)
            .Select((at, index) =>
                $"<node id='{index + 1}' lon='{at[0]:F7}' lat='{at[1]:F7}'>{Tags(index == 2 ? tagsOfNode3 : "")}</node>");
        var numbered = ways.Select((way, index) => $"<way id='{index + 1}'>{way}</way>");
        return sketch.Folder.Write("map.osm", $"<osm version='0.6'>{string.Concat(nodes)}{string.Concat(numbered)}</osm>");
    }

    private CommandResult Run(string map, params string[] flags) =>
        Command.Run("run", ["--roads", map, "--places", sketch.Places(0, 0, 2000, 0), "--reliability", "0.9", .. flags]);
}
