namespace RoadRel.Pipeline.Tests.Inputs;

/// <summary>From hazard files to each link's chance, against figures worked out by hand.</summary>
public sealed class HazardInputTests : IDisposable
{
    private static readonly double[] Ends = [0, 0, 3000, 0];
    private static readonly Road Main = new(new { congestion = 2 }, 0, 0, 1000, 0, 2000, 0, 3000, 0);

    private readonly Sketch sketch = new();

    public void Dispose() => sketch.Dispose();

    [Fact]
    public void A_zone_closes_all_its_roads_together_and_a_copy_counts_once()
    {
        Road[] roads = [Main, Main with { Metres = [0, 0, 1500, 200, 3000, 0] }];
        string[] flags = ["--hazard", Zones(Box(1000, 2000), Box(1000, 2000).Reversed()), "--hazard-probability", "0.3"];
        Assert.Equal(0.7, sketch.Reliability(roads, Ends, flags), 1e-12);
        Assert.Equal(0.49, sketch.Reliability(roads, Ends, "--hazard", Zones(Box(1000, 2000), Box(1100, 2000)), "--hazard-probability",
            "0.3"), 1e-12);
    }

    [Theory]
    [InlineData("19", 1, 0)]
    [InlineData("25", 0, 1.03)]
    public void A_buffer_widens_a_polygon(string metres, double expected, double exposedKm)
    {
        using var result = sketch.Run([Main], Ends, "--hazard", Zones(Box(1000, 2000).Shifted(0, 520)), "--hazard-buffer", metres);
        Assert.Equal(expected, result.Csv("od.csv")[0].Number("reliability"));
        Assert.Equal(exposedKm, result.Csv("links.csv")[0].Number("exposed_km"), 1e-3);
        Assert.Equal(expected == 1, result.Warnings.Any(warning => warning.Contains("misses the roads", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("flood", "bridge", 1)]
    [InlineData("flood", "tunnel", 1)]
    [InlineData("landslide", "bridge", 0)]
    [InlineData("landslide", "tunnel", 1)]
    public void Bridges_stay_open_in_a_flood_and_tunnels_whose_portals_are_clear(string fragility, string structure, double expected)
    {
        var roads = Main.Cut().ToList();
        roads[1] = roads[1] with { Properties = new Dictionary<string, string> { [structure] = "yes" } };
        Assert.Equal(expected, sketch.Reliability(roads, Ends, "--hazard", Zones(Box(1100, 1900, new { A31_205 = 2 })),
            "--fragility", fragility));
    }

    [Theory]
    [InlineData("A31_205", "1", 0, 0.5)]
    [InlineData("A31_001", "23", 0, 2)]
    [InlineData("A40_003", "0.01m以上 ～ 0.3m未満", 1, 0.3)]
    [InlineData("A40_003", "0.3m以上 ～ 1m未満", 0, 1)]
    [InlineData("A49_003", "20m以上", 0, 20)]
    public void The_public_products_need_no_field(string field, string value, double expected, double worst)
    {
        using var result = sketch.Run([Main], Ends, "--hazard", Zones(Box(100, 200, new Dictionary<string, string> { [field] = value })),
            "--fragility", "flood");
        Assert.Equal((expected, worst), (result.Csv("od.csv")[0].Number("reliability"), result.Csv("links.csv")[0].Number("hazard")));
    }

    [Fact]
    public void A_rate_does_not_depend_on_how_the_road_is_cut()
    {
        string[] flags =
        [
            "--hazard", Zones(Box(500, 1500, new { v = 2 }), Box(1500, 2750, new { v = 5 }), Box(2750, 2900, new { v = 0.5 })),
            "--hazard-field", "v",
            "--fragility", sketch.Folder.Write("rates.csv", "value,rate_per_km\n1,0.1\n5,0.4\n"),
        ];
        Assert.Equal(Math.Exp(-0.6), sketch.Reliability([Main], Ends, flags), 1e-6);
        Assert.Equal(Math.Exp(-0.6), sketch.Reliability(Main.Cut(), [.. Ends, 700, 0], flags), 1e-6);
    }

    [Fact]
    public void An_attribute_is_one_chance_for_each_section_and_a_given_reliability_multiplies_in()
    {
        var road = Main with { Properties = new { pga = 0.8, part = "S" } };
        string[] flags = ["--hazard-field", "pga", "--fragility", sketch.Folder.Write("curve.csv", "median,beta\n0.8,0.6\n")];
        Assert.Equal(0.5, sketch.Reliability([road], [.. Ends, 700, 0], flags), 1e-12);
        Assert.Equal(0.125, sketch.Reliability(road.Cut(), Ends, flags), 1e-12);
        Assert.Equal(0.5, sketch.Reliability(road.Cut(), Ends, [.. flags, "--section-field", "part"]), 1e-12);
        Assert.Equal(0.45, sketch.Reliability([road], Ends, [.. flags, "--reliability", "0.9"]), 1e-12);
    }

    [Fact]
    public void The_most_specific_row_of_a_fragility_holds()
    {
        var table = sketch.Folder.Write("steps.csv", "class,structure,value,probability\n,,1,0.5\ntrunk,,1,0.2\n,bridge,1,0.1\n");
        var tags = new object[] { new { d = 1 }, new { d = 1, highway = "trunk" }, new { d = 1, highway = "trunk", bridge = "yes" } };
        var roads = Main.Cut().Zip(tags, (road, tag) => road with { Properties = tag });
        Assert.Equal(0.5 * 0.8 * 0.9, sketch.Reliability(roads, Ends, "--hazard-field", "d", "--fragility", table), 1e-12);
    }

    // The road runs along 35° N, the southern side of these two 1 km cells, each of which is 1,141 m wide.
    [Fact]
    public void A_mesh_table_gives_rates_by_intensity_and_warns_of_roads_beyond_it()
    {
        var mesh = sketch.Folder.Write("shaking.csv", "# CODE,AVE_SI\n52354000,6.1\n52354001,5.2\n");
        using var result = sketch.Run([Main.Shifted(0, 100)], [0, 100, 3000, 100], "--hazard", mesh, "--fragility", "intensity");
        Assert.Equal(Math.Exp(-1.1411 * (0.06 + 0.009)), result.Csv("od.csv")[0].Number("reliability"), 1e-4);
        Assert.Contains(result.Warnings, warning => warning.StartsWith("0.718 km of road", StringComparison.Ordinal));
    }

    [Fact]
    public void Events_are_weighted_and_hazards_of_a_project_file_have_their_own_options()
    {
        sketch.Layer("west.geojson", [Box(100, 200)], arePolygons: true);
        sketch.Layer("east.geojson", [Box(2100, 2200).Shifted(0, 520)], arePolygons: true);
        var events = sketch.Folder.Write("events.csv", "name,weight,hazard\nwest,1,west.geojson\neast,2,east.geojson\nquiet,1,\n合計,4,\n");
        Assert.Equal(1 - (0.25 * 0.4), sketch.Reliability([Main], Ends, "--events", events, "--hazard-probability", "0.4"), 1e-12);

        sketch.Places(Ends);
        var project = sketch.Folder.Write("roadrel.toml", """
            roads = "roads.geojson"
            places = "places.csv"
            hazard_probability = 0.5
            [[hazard]]
            path = "west.geojson"
            [[hazard]]
            path = "east.geojson"
            probability = 0.2
            hazard_buffer = 30
            """);
        var token = TestContext.Current.CancellationToken;
        Assert.Equal(0.4, Project.Open(project).Load(token).Solve(token).NetworkReliability.Value, 1e-12);
    }

    [Theory]
    [InlineData("--hazard-field note --fragility flood", "note is 'deep'.*--hazard-field")]
    [InlineData("--hazard-field nowhere", "no field 'nowhere'.*note")]
    [InlineData("--hazard-field pga --fragility flood", "peak acceleration.*metres of water")]
    [InlineData("--fragility intensity", "intensity needs values")]
    [InlineData("--sigma-between 0.3", "without any")]
    [InlineData("--sigma-within 0.3", "needs --range-km")]
    [InlineData("--fragility flod", "Did you mean flood")]
    [InlineData("--hazard-buffer 1 --hazard-buffer 2", "2 values for 1 hazards")]
    public void A_hazard_that_cannot_be_understood_is_refused(string flags, string message) =>
        Assert.Matches(message, Assert.Throws<InputException>(
        () => sketch.Run([Main], Ends, ["--hazard", Zones(Box(100, 200, new { note = "deep", pga = 0.4 })), .. flags.Split(' ')])).Message);

    [Theory]
    [InlineData("", "the field depth was not used")]
    [InlineData("--hazard-field rank --fragility flood", "were taken as metres of water. That is unlikely")]
    [InlineData("--hazard-field shaking --fragility TABLE", "up to 392 on the roads.*That is unlikely")]
    [InlineData("--hazard-field depth --fragility TABLE", "^$")]
    [InlineData("--hazard-field depth --fragility flood --hazard COPY", "^copy.geojson adds nothing")]
    public void A_doubtful_value_is_named(string flags, string warning)
    {
        var zone = Box(100, 200, new { depth = 0.5, rank = 2, shaking = 392 });
        var files = new Dictionary<string, string>
        {
            ["TABLE"] = sketch.Folder.Write("fragility.csv", "median,beta\n0.4,0.6\n"),
            ["COPY"] = sketch.Layer("copy.geojson", [zone], arePolygons: true),
        };
        var words = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => files.GetValueOrDefault(word, word));

        using var result = sketch.Run([Main], Ends, ["--hazard", Zones(zone), .. words]);

        Assert.Matches(warning, string.Concat(result.Warnings));
    }

    private static Road Box(double west, double east, object? properties = null) =>
        new(properties ?? new { }, west, -500, east, -500, east, 500, west, 500);

    private string Zones(params Road[] zones) => sketch.Layer("zones.geojson", zones, arePolygons: true);
}
