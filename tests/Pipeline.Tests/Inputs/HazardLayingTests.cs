using System.Globalization;
using System.Text.Json;

namespace RoadRel.Pipeline.Tests.Inputs;

/// <summary>Where a hazard meets a road and where it does not, against figures worked out by hand.</summary>
public sealed class HazardLayingTests : IDisposable
{
    private static readonly double[] Ends = [0, 0, 3000, 0];
    private static readonly Road Main = new(new { }, 0, 0, 1000, 0, 2000, 0, 3000, 0);

    private readonly Sketch sketch = new();

    public void Dispose() => sketch.Dispose();

    [Theory]
    [InlineData(10, 30)]
    [InlineData(-30, -10)]
    [InlineData(-30, 30)]
    public void A_hazard_on_either_carriageway_acts_once_on_the_whole_road(double south, double north)
    {
        var zone = Zones(new Road(new { v = 1 }, 1000, south, 1500, south, 1500, north, 1000, north));
        using var chance = sketch.Run(Divided(new { }, new { }), [.. Ends, 1200, 0], "--hazard", zone, "--hazard-probability", "0.3");
        Assert.Equal(0.7, chance.Csv("od.csv")[0].Number("reliability"), 1e-12);
        Assert.Equal(0.5, Assert.Single(chance.Csv("zones.csv")).Number("length_km"), 1e-3);

        var rate = sketch.Folder.Write("rate.csv", "value,rate_per_km\n1,2\n");
        string[] flags = ["--hazard", zone, "--hazard-field", "v", "--fragility", rate];
        Assert.Equal(Math.Exp(-1), sketch.Reliability(Divided(new { }, new { }), Ends, flags), 1e-3);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(0, 2)]
    [InlineData(2, 2)]
    public void An_attribute_of_either_carriageway_is_one_chance_for_the_road(double east, double west)
    {
        var table = sketch.Folder.Write("steps.csv", "value,probability\n1,0.4\n");
        var roads = Divided(new { d = east }, new { d = west }, new { d = 0 });
        Assert.Equal(0.6, sketch.Reliability(roads, Ends, "--hazard-field", "d", "--fragility", table), 1e-9);
    }

    [Theory]
    [InlineData(10, 30, 1)]
    [InlineData(-30, -10, 0)]
    public void Each_carriageway_is_judged_by_its_own_structure(double south, double north, double expected)
    {
        var zone = Zones(new Road(new { }, 1000, south, 1500, south, 1500, north, 1000, north));
        var roads = Divided(new { tunnel = "yes" }, new { }, highway: "motorway");
        Assert.Equal(expected, sketch.Reliability(roads, Ends, "--hazard", zone, "--fragility", "landslide"));
    }

    [Theory]
    [InlineData("value,probability\n1,0.5\n3,0.99\n", 1, 0.01)]
    [InlineData("value,probability\n1,0.5\n3,1\n", 0.9, 0.1)]
    [InlineData("value,probability\n3,1\n", 0.9, 0.1)]
    public void A_section_on_a_grid_has_the_chance_of_its_worst_value_however_it_is_cut(string table, double strike, double expected)
    {
        string[] flags =
        [
            "--hazard", Grid("depth.csv", x => x is > 2500 and < 2520 ? 4 : x > 400 ? 1 : 0),
            "--fragility", sketch.Folder.Write("f.csv", table),
            "--hazard-probability", strike.ToString(CultureInfo.InvariantCulture),
        ];
        Assert.Equal(expected, sketch.Reliability([Main], Ends, flags), 1e-12);
        using var cut = sketch.Run([Main], [.. Ends, 300, 0, 1700, 0, 2510, 0], flags);
        var pairs = cut.Csv("od.csv");
        Assert.Equal(expected, pairs[0].Number("reliability"), 1e-9);
        Assert.Equal(1, pairs[1].Number("reliability"));
        Assert.InRange(pairs[2].Number("reliability"), 0.5, 1);
    }

    [Fact]
    public void A_zone_with_a_rate_strikes_first_however_its_roads_are_cut()
    {
        string[] flags =
        [
            "--hazard", Zones(Box(1000, 2000, new { v = 1 })), "--hazard-field", "v", "--hazard-probability", "0.1",
            "--fragility", sketch.Folder.Write("rate.csv", "value,rate_per_km\n1,2\n"),
        ];
        var expected = 1 - (0.1 * (1 - Math.Exp(-2)));
        Assert.Equal(expected, sketch.Reliability([Main], Ends, flags), 1e-6);
        AssertWithinInterval(expected, sketch.Run([Main], [.. Ends, 1300, 0, 1500, 0], flags));

        // Two ways through the zone, each 1 km long in it.
        var other = Main with { Metres = [0, 0, 500, 300, 2500, 300, 3000, 0] };
        AssertWithinInterval(1 - (0.1 * Math.Pow(1 - Math.Exp(-2), 2)), sketch.Run([Main, other], Ends, flags));

        // Over several links such a zone is sampled.
        static void AssertWithinInterval(double value, CommandResult result)
        {
            using (result)
            {
                var pair = result.Csv("od.csv")[0];
                Assert.InRange(value, pair.Number("lower") - 1e-5, pair.Number("upper") + 1e-5);
                Assert.InRange(pair.Number("upper") - pair.Number("lower"), 0, 0.003);
            }
        }
    }

    [Theory]
    [InlineData("S-1", 1200, 0.7)]
    [InlineData("S-2", 1200, 0.49)]
    [InlineData("S-1", 2700, 0.49)]
    public void A_special_zone_and_its_warning_zone_are_one_slope(string number, double west, double expected)
    {
        var yellow = Box(1000, 1500, new { A33_001 = 1, A33_002 = 1, A33_004 = "S-1" });
        var red = Box(west, west + 100, new { A33_001 = 1, A33_002 = 2, A33_004 = number });
        Assert.Equal(expected, sketch.Reliability([Main], Ends, "--hazard", Zones(yellow, red), "--hazard-probability", "0.3"), 1e-12);
    }

    [Theory]
    [InlineData("Point", 0.032)]
    [InlineData("LineString", 0.132)]
    public void Points_and_lines_with_a_buffer_are_zones(string type, double km)
    {
        object coordinates = type == "Point" ? At(1500, 12) : new[] { At(1500, 12), At(1600, 12) };
        using var result = sketch.Run([Main], Ends, "--hazard", Features(new { type, coordinates }), "--hazard-buffer", "20");
        Assert.Equal(0, result.Csv("od.csv")[0].Number("reliability"));
        Assert.Equal(km, result.Csv("links.csv")[0].Number("exposed_km"), 1e-4);
    }

    [Theory]
    [InlineData(2500, "0.5", true)]
    [InlineData(1150, "0.5", false)]
    [InlineData(2500, "1", false)]
    public void One_feature_of_distant_parts_is_named_where_they_share_a_draw(double west, string chance, bool warns)
    {
        double[][][] Square(double x) => [[At(x, -50), At(x + 100, -50), At(x + 100, 50), At(x, 50), At(x, -50)]];
        var zones = Features(new { type = "MultiPolygon", coordinates = new[] { Square(1000), Square(west) } });
        using var result = sketch.Run([Main], Ends, "--hazard", zones, "--hazard-probability", chance);
        Assert.Equal(warns, result.Warnings.Any(warning => warning.Contains("lie far apart", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("bridge", 990, 2010, 1)]
    [InlineData("bridge", 950, 2010, 0)]
    [InlineData("bridge", 990, 2050, 0)]
    [InlineData("tunnel", 1100, 1900, 1)]
    [InlineData("tunnel", 1005, 1500, 0)]
    [InlineData("tunnel", 1500, 1990, 0)]
    public void Water_closes_bridges_by_approaches_and_tunnels_by_portals(string structure, double west, double east, double expected)
    {
        var roads = Main.Cut().ToList();
        roads[1] = roads[1] with { Properties = new Dictionary<string, string> { [structure] = "yes" } };
        string[] flags = ["--hazard", Zones(Box(west, east, new { depth = 4 })), "--hazard-field", "depth", "--fragility", "flood"];
        using var result = sketch.Run(roads, Ends, flags);
        Assert.Equal(expected, result.Csv("od.csv")[0].Number("reliability"));
        Assert.Empty(result.Warnings);
        Assert.Equal(expected, sketch.Reliability(roads, [.. Ends, 995, 600, 2000, 600], flags));
    }

    [Theory]
    [InlineData("yes", 1520, 1)]
    [InlineData("yes", 1540, 0)]
    [InlineData("low_water_crossing", 1520, 0)]
    public void A_bridge_shorter_than_its_cell_stays_open_unless_it_is_built_to_go_under(string bridge, double east, double expected)
    {
        var roads = new Road(new { highway = "primary" }, 0, 0, 1506, 0, 1514, 0, 3000, 0).Cut().ToList();
        roads[1] = roads[1] with { Properties = new { highway = "primary", bridge } };
        var grid = Grid("depth.csv", x => x > 1500 && x < east ? 4 : 0);
        Assert.Equal(expected, sketch.Reliability(roads, Ends, "--hazard", grid, "--fragility", "flood"));
    }

    [Fact]
    public void A_line_that_is_a_bridge_only_in_part_floods_with_a_warning()
    {
        var merged = Main with { Properties = new { osmid = "[1, 2, 3]", highway = "primary", bridge = "yes" } };
        using var result = sketch.Run([merged], Ends, "--hazard", Zones(Box(500, 900, new { A31_205 = 3 })), "--fragility", "flood");
        Assert.Equal(0, result.Csv("od.csv")[0].Number("reliability"));
        Assert.Contains(result.Warnings, warning => warning.Contains("only in part", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--hazard-field depth --fragility flood")]
    [InlineData("--hazard-field depth --fragility landslide")]
    public void Events_share_the_connected_union_of_their_stretches(string flags)
    {
        sketch.Layer("a.geojson", [Box(500, 1000, new { depth = 1 })], arePolygons: true);
        sketch.Layer("b.geojson", [Box(900, 1400, new { depth = 2 }), Box(2500, 2700, new { depth = 2 })], arePolygons: true);
        sketch.Layer("c.geojson", [Box(500, 1000, new { depth = 3 })], arePolygons: true);
        var events = sketch.Folder.Write("events.csv", "name,weight,hazard\na,1,a.geojson\nb,1,b.geojson\nc,2,c.geojson\n");
        using var result = sketch.Run([Main], Ends, ["--events", events, .. flags.Split(' ')]);
        var zones = result.Csv("zones.csv");
        Assert.Equal([0.9, 0.2], zones.Select(zone => Math.Round(zone.Number("length_km"), 3)));
        Assert.Equal([0.75, 0], zones.Select(zone => zone.Number("improvement")));
    }

    [Fact]
    public void Grids_of_many_events_give_one_stretch_for_a_link_and_each_its_own_chance()
    {
        Grid("a.csv", _ => 6.2, "intensity");
        Grid("b.csv", _ => 5.2, "intensity");
        var events = sketch.Folder.Write("events.csv", "name,weight,hazard\na,1,a.csv\nb,3,b.csv\n");
        using var result = sketch.Run([Main], Ends, "--events", events, "--fragility", "intensity");
        Assert.Equal((0.25 * Math.Exp(-0.18)) + (0.75 * Math.Exp(-0.027)), result.Csv("od.csv")[0].Number("reliability"), 1e-6);
        Assert.Equal(3, Assert.Single(result.Csv("zones.csv")).Number("length_km"), 1e-3);
    }

    [Theory]
    [InlineData(1500, "")]
    [InlineData(1700, "^0.2\\d* km of road .* outside the extent of west.csv, east.csv")]
    public void Tiles_are_one_map_to_the_warnings(double eastStarts, string warning)
    {
        var west = Grid("west.csv", _ => 0, east: 1500);
        var east = Grid("east.csv", x => x is > 2000 and < 2100 ? 1 : 0, west: eastStarts);
        using var result = sketch.Run([Main], Ends, "--hazard", west, "--hazard", east, "--fragility", "flood");
        Assert.Matches(warning == "" ? "^$" : warning, string.Concat(result.Warnings));
    }

    [Theory]
    [InlineData(1600, 1400, "0.5", true)]
    [InlineData(1600, 1400, "1", false)]
    [InlineData(3100, -100, "0.5", false)]
    public void Tiles_that_give_one_section_two_chances_are_named(double westEnds, double eastStarts, string chance, bool warns)
    {
        static double Depth(double x) => x is > 1450 and < 1550 ? 1 : 0;
        var west = Grid("west.csv", Depth, east: westEnds);
        var east = Grid("east.csv", Depth, west: eastStarts);
        using var result = sketch.Run(
            [Main], Ends, "--hazard", west, "--hazard", east, "--fragility", "flood", "--hazard-probability", chance);
        Assert.Equal(warns, result.Warnings.Any(warning => warning.Contains("tiles of one map", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("箇所番号")]
    [InlineData("KASHO_NO")]
    public void A_slope_is_known_by_a_prefecture_s_number_and_named_if_two_hazards_hold_it(string field)
    {
        var slope = new Dictionary<string, string> { [field] = "107-Ⅰ-1547" };
        var folder = Directory.CreateDirectory(sketch.Folder.PathOf("slopes")).FullName;
        var yellow = sketch.Layer("slopes/yellow.geojson", [Box(1000, 1500, slope)], arePolygons: true);
        var red = sketch.Layer("slopes/red.geojson", [Box(1100, 1200, slope)], arePolygons: true);
        Assert.Equal(0.7, sketch.Reliability([Main], Ends, "--hazard", folder, "--hazard-probability", "0.3"), 1e-12);

        using var apart = sketch.Run([Main], Ends, "--hazard", yellow, "--hazard", red, "--hazard-probability", "0.3");
        Assert.Contains("in one folder", Assert.Single(apart.Warnings));
    }

    [Fact]
    public void A_facility_in_the_water_is_named_although_its_road_is_dry()
    {
        var facilities = sketch.Folder.Write(
            "f.csv", $"id,name,lon,lat\nr,Riverside,{string.Join(',', At(2000, 300))}\nh,Hill,{string.Join(',', At(3000, 10))}\n");
        var pond = new Road(new { A31_205 = 3 }, 1900, 200, 2100, 200, 2100, 400, 1900, 450);
        var flood = Zones(pond, Box(2500, 2600, new { A31_205 = 3 }));
        using var result = sketch.Run([Main], [0, 0], "--facilities", facilities, "--hazard", flood, "--fragility", "flood");
        Assert.Matches(@"^Facilities that stand inside the hazard: 1 of 2 \(Riverside\)", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Straight_links_of_a_table_are_called_sketched()
    {
        var links = sketch.Folder.Write("links.csv", "from,to\na,b\n");
        using var result = Command.Run("run", "--roads", links, "--nodes", sketch.Places(Ends), "--hazard", Zones(Box(100, 200)));
        Assert.Contains(result.Warnings, warning => warning.Contains("straight lines between their nodes (1)", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(2, 0)]
    public void An_attribute_of_either_direction_of_a_link_table_closes_the_road(double there, double back)
    {
        var links = sketch.Folder.Write("links.csv", FormattableString.Invariant($"from,to,oneway,depth\na,b,1,{there}\nb,a,1,{back}\n"));
        using var result = Command.Run("run", "--roads", links, "--hazard-field", "depth", "--fragility", "flood");
        Assert.Equal(0, result.Csv("od.csv")[0].Number("reliability"));
    }

    [Theory]
    [InlineData(10, 30)]
    [InlineData(-30, -10)]
    public void Carriageways_that_only_a_census_section_pairs_meet_hazards_too(double south, double north)
    {
        var section = new { section = "40300030010" };
        Road[] roads =
        [
            new(new { }, 0, 0, 500, 0), new(new { }, 2500, 0, 3000, 0),
            new(section, 500, 0, 550, 20, 2450, 20, 2500, 0), new(section, 500, 0, 560, -20, 2440, -20, 2500, 0),
        ];
        var zone = Zones(new Road(new { }, 1000, south, 1500, south, 1500, north, 1000, north));
        using var result = sketch.Run(roads, Ends, "--hazard", zone, "--hazard-probability", "0.3", "--section-field", "section");
        Assert.Equal(0.7, result.Csv("od.csv")[0].Number("reliability"), 1e-12);
        Assert.Equal(0.5, Assert.Single(result.Csv("zones.csv")).Number("length_km"), 1e-3);
    }

    [Fact]
    public void A_rate_on_links_without_a_length_is_warned_of()
    {
        var links = sketch.Folder.Write("links.csv", "from,to,intensity\na,b,6.2\n");
        using var result = Command.Run("run", "--roads", links, "--hazard-field", "intensity", "--fragility", "intensity");
        Assert.Equal(Math.Exp(-0.06), result.Csv("od.csv")[0].Number("reliability"), 1e-12);
        Assert.Contains(result.Warnings, warning => warning.Contains("taken as 1 km long", StringComparison.Ordinal));
    }

    // Carriageways 40 m apart from x = 500 to 2500, the northern one eastbound, with vertices that do not face each other.
    private static Road[] Divided(object east, object west, object? rest = null, string highway = "trunk")
    {
        Dictionary<string, object> Tags(object own, string oneway) =>
            new(JsonSerializer.Deserialize<Dictionary<string, object>>(JsonSerializer.Serialize(own))!)
            {
                ["name"] = "Bypass",
                ["highway"] = highway,
                ["oneway"] = oneway,
            };
        return
        [
            new(Tags(rest ?? new { }, "no"), 0, 0, 500, 0), new(Tags(rest ?? new { }, "no"), 2500, 0, 3000, 0),
            new(Tags(east, "yes"), 500, 0, 550, 20, 900, 20, 1300, 20, 1900, 20, 2450, 20, 2500, 0),
            new(Tags(west, "yes"), 2500, 0, 2450, -20, 2100, -20, 1400, -20, 700, -20, 550, -20, 500, 0),
        ];
    }

    private static double[] At(double east, double north) => Sketch.Position([east, north]);

    private static Road Box(double west, double east, object? properties = null) =>
        new(properties ?? new { }, west, -500, east, -500, east, 500, west, 500);

    private string Zones(params Road[] zones) => sketch.Layer("zones.geojson", zones, arePolygons: true);

    private string Features(object geometry) => sketch.Folder.Write("shapes.geojson", JsonSerializer.Serialize(
        new { type = "FeatureCollection", features = new[] { new { type = "Feature", properties = new { }, geometry } } }));

    // The centres of three rows of cells of 20 m along the road.
    private string Grid(string name, Func<double, double> valueAt, string column = "depth", double west = -100, double east = 3100) =>
        sketch.Folder.Write(name, $"lon,lat,{column}\n" + string.Concat(
            from cell in Enumerable.Range(0, (int)((east - west) / 20))
            let x = west + 10 + (20 * cell)
            from row in Enumerable.Range(-1, 3)
            select FormattableString.Invariant($"{At(x, 20 * row)[0]},{At(x, 20 * row)[1]},{valueAt(x)}\n")));
}
