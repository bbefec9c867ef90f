using System.Text.Json;

namespace RoadRel.Pipeline.Tests.Inputs;

/// <summary>What the fields, classes and units of hazard files mean, against figures worked out by hand.</summary>
public sealed class HazardFileTests : IDisposable
{
    // The road lies in the 1 km mesh cell 52354000, which is 1,141 m wide and 925 m high.
    private static readonly double[] Ends = [100, 100, 1000, 100];
    private static readonly Road Main = new(new { }, Ends);

    private readonly Sketch sketch = new();

    public void Dispose() => sketch.Dispose();

    [Theory]
    [InlineData("浸水深", "0.01m以上0.3m未満", "flood", 1)]
    [InlineData("浸水深", "0.3m以上0.5m未満", "flood", 0)]
    [InlineData("浸水深さ(cm)", "29", "flood", 1)]
    [InlineData("湛水深（㎝）", "30", "flood", 0)]
    [InlineData("inundation (mm)", "299", "flood", 1)]
    [InlineData("depth_ft", "0.9", "flood", 1)]
    [InlineData("depth (cm)", "10～30", "flood", 1)]
    [InlineData("浸水深", "浸水なし", "flood", 1)]
    [InlineData("浸水深", "0.5m未満", "value,probability\n0.1,0.25\n0.5,1", 0.75)]
    [InlineData("浸水深", "0.7", "value (cm),probability\n10,0.25\n70,0.5", 0.5)]
    [InlineData("A31_205", "2", "value,probability\n0.5m未満,0.25\n0.5m以上3m未満,0.5\n3m以上,1", 0.5)]
    [InlineData("A31_201", "1", "value,probability\n0.5,1", 1)]
    [InlineData("震度", "震度7", "value,probability\n4,0.01\n6強,0.2\n7,0.6", 0.4)]
    [InlineData("震度", "3.6", "value,probability\n4,0.01\n6強,0.2\n7,0.6", 0.99)]
    [InlineData("震度", "6弱", "value,probability\n5,0.1\n6,0.2\n7,0.6", 0.8)]
    [InlineData("震度", "5.9", "value,probability\n5,0.1\n6,0.2", 0.9)]
    [InlineData("PGA (gal)", "490.3325", "median,beta\n0.5,0.6", 0.5)]
    [InlineData("PGA", "0.5", "median (gal),beta\n490.3325,0.6", 0.5)]
    public void A_value_means_the_same_on_a_polygon_in_a_table_and_on_a_road(string field, string value, string fragility, double expected)
    {
        var rule = fragility == "flood" ? fragility : sketch.Folder.Write("f.csv", fragility);
        string[] flags = ["--hazard-field", field, "--fragility", rule];
        var properties = new Dictionary<string, string> { [field] = value };
        var table = sketch.Folder.Write("cells.csv", $"mesh,{field}\n52354000,{value}\n");

        Assert.Equal(expected, Reliability(["--hazard", Zones(Box(0, 1100, properties)), .. flags]), 1e-9);
        Assert.Equal(expected, Reliability(["--hazard", table, .. flags]), 1e-9);
        Assert.Equal(expected, sketch.Reliability([Main with { Properties = properties }], Ends, flags), 1e-9);
    }

    [Theory]
    [InlineData("""{"最大浸水深":"0.3m未満の区域"}""", "flood", 1)]
    [InlineData("""{"凡例":"0.3m未満","浸水継続時間":"12時間未満"}""", "flood", 1)]
    [InlineData("""{"inundation (cm)":20}""", "flood", 1)]
    [InlineData("""{"A51_005":"0.3m未満"}""", "flood", 1)]
    [InlineData("""{"A31_101":1}""", "value,probability\n0.5,1", 1)]
    [InlineData("""{"A31_201":"8303040032","A31_202":"川","A31_205":2}""", "value,probability\n0.5,0.5\n3,1", 0.5)]
    [InlineData("""{"FLD_ZONE":"X","SFHA_TF":"F","DEPTH":-9999}""", "", 1)]
    [InlineData("""{"FLD_ZONE":"X"}""", "", 1)]
    [InlineData("""{"FLD_ZONE":"AE","SFHA_TF":"T","DEPTH":-9999}""", "flood", 0)]
    [InlineData("""{"CODE":"52354000","SI":6.1}""", "", 0.947432)]
    public void The_field_of_values_is_found(string properties, string fragility, double expected)
    {
        var rule = fragility.Contains(',', StringComparison.Ordinal) ? sketch.Folder.Write("f.csv", fragility) : fragility;
        var zones = Zones(Box(0, 1100, JsonSerializer.Deserialize<JsonElement>(properties)));

        Assert.Equal(expected, Reliability("--hazard", zones, "--fragility", rule), 1e-5);
    }

    [Theory]
    [InlineData("""{"FLD_ZONE":"X"}""", 0, "", "")]
    [InlineData("""{"FLD_ZONE":"X"}""", 50_000, "", "misses the roads")]
    [InlineData("""{"浸水深(cm)":20}""", 0, "flood", "")]
    [InlineData("""{"depth":0.2}""", 0, "value,probability\n0.5,1", "")]
    [InlineData("""{"depth":2}""", 0, "value,probability\n30,1", "Check their unit")]
    public void A_hazard_that_closes_nothing_is_doubted_only_with_cause(string properties, double west, string fragility, string warning)
    {
        var rule = fragility.Contains(',', StringComparison.Ordinal) ? sketch.Folder.Write("f.csv", fragility) : fragility;
        var zones = Zones(Box(west + 300, west + 600, JsonSerializer.Deserialize<JsonElement>(properties)));
        using var result = sketch.Run([Main], Ends, "--hazard", zones, "--fragility", rule);

        Assert.Matches(warning == "" ? "^$" : warning, string.Concat(result.Warnings));
        Assert.Equal(warning == "", result.Screen.Contains("closes no road:", StringComparison.Ordinal));
    }

    [Fact]
    public void The_classes_of_a_fragility_ignore_case_and_width()
    {
        var table = sketch.Folder.Write("f.csv", "class,structure,value,probability\nPrimary,Road,1,0.1\nｐｒｉｍａｒｙ,ＲＯＡＤ,2,0.4\n");
        var road = Main with { Properties = new { highway = "primary", v = 2 } };

        Assert.Equal(0.6, sketch.Reliability([road], Ends, "--hazard-field", "v", "--fragility", table), 1e-12);
    }

    [Theory]
    [InlineData("depth (m/s)", "flood", "speed in m/s.*metres of water")]
    [InlineData("PGA", "value (cm),probability\n1,1", "cm cannot be turned into peak acceleration")]
    public void A_unit_that_does_not_fit_is_refused(string field, string fragility, string message)
    {
        var table = sketch.Folder.Write("cells.csv", $"mesh,{field}\n52354000,1\n");
        var rule = fragility == "flood" ? fragility : sketch.Folder.Write("f.csv", fragility);

        Assert.Matches(message, Assert.Throws<InputException>(() => Reliability("--hazard", table, "--fragility", rule)).Message);
    }

    [Theory]
    [InlineData("20", true)]
    [InlineData("10m以上20m未満", false)]
    [InlineData("3", false)]
    public void A_flood_that_is_too_deep_everywhere_is_doubted(string depth, bool isDoubted)
    {
        using var result = sketch.Run([Main], Ends, "--hazard", Zones(Box(0, 1100, new { depth })), "--fragility", "flood");

        Assert.Equal(isDoubted, result.Warnings.Any(warning => warning.Contains("unlikely", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("0", "1", "affected=1")]
    [InlineData("NO", "YES", "affected=YES")]
    [InlineData("浸水なし", "床上", "affected!=浸水なし")]
    public void Dry_polygons_are_named_with_the_filter_that_settles_them(string dry, string wet, string filter)
    {
        var zones = Zones(Box(200, 900, new { affected = dry }), Box(2000, 3000, new { affected = wet }));
        using var result = sketch.Run([Main], Ends, "--hazard", zones);

        Assert.Contains($"--hazard-filter \"{filter}\"", Assert.Single(result.Warnings));
        Assert.Equal(1, Reliability("--hazard", zones, "--hazard-filter", filter));
    }

    [Fact]
    public void A_named_field_of_yes_and_no_needs_no_fragility()
    {
        var zones = Zones(Box(0, 500, new { wet = false }), Box(500, 900, new { wet = true }));
        using var result = sketch.Run([Main], Ends, "--hazard", zones, "--hazard-field", "wet", "--hazard-probability", "0.5");

        Assert.Equal(0.5, result.Csv("od.csv")[0].Number("reliability"), 1e-12);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_filter_chooses_polygons_and_rows_for_each_hazard()
    {
        var zones = Zones(Box(200, 300, new { kind = "a" }), Box(400, 500, new { kind = "b" }), Box(600, 700, new { kind = "" }));
        var table = sketch.Folder.Write("cells.csv", "mesh,case,depth\n52354000,1,0.1\n52354000,2,2\n");
        string[] both = ["--hazard", zones, "--hazard", table, "--hazard-probability", "0.5", "--fragility", "", "--fragility", "flood"];

        Assert.Equal(0.25, Reliability([.. both, "--hazard-filter", "kind=a,", "--hazard-filter", "case=1"]), 1e-12);
        Assert.Equal(0.0625, Reliability([.. both, "--hazard-filter", "", "--hazard-filter", "case=2"]), 1e-12);
        string[] fields = ["--hazard-field", "", "--hazard-field", "depth"];
        Assert.Matches(
            "--hazard-filter names the field 'kind', which cells.csv",
            Assert.Throws<InputException>(() => Reliability([.. both, .. fields, "--hazard-filter", "kind=a"])).Message);
    }

    [Fact]
    public void Points_and_lines_are_zones_only_with_a_buffer()
    {
        string Row(double east, double north) => $"{string.Join(',', Sketch.Position([east, north]))},地下道\n";
        var table = sketch.Folder.Write("spots.csv", "経度,緯度,名称\n" + Row(300, 110) + Row(700, 90) + Row(900, 130));
        var lines = sketch.Layer("faults.geojson", [new(new { }, 500, 115, 500, 900)]);

        Assert.Equal(0.25, Reliability("--hazard", table, "--hazard-buffer", "20", "--hazard-probability", "0.5"), 1e-12);
        Assert.Equal(0.5, Reliability("--hazard", lines, "--hazard-buffer", "20", "--hazard-probability", "0.5"), 1e-12);
        Assert.All([table, lines], path =>
            Assert.Contains("--hazard-buffer", Assert.Throws<InputException>(() => Reliability("--hazard", path)).Message));
    }

    [Theory]
    [InlineData("", 0.5 * 0.8, "0.5,0.2")]
    [InlineData("0.1", 0.9 * 0.9, "0.1")]
    public void A_flag_wins_over_a_hazard_s_table_and_that_over_the_top_of_the_file(string flag, double expected, string recorded)
    {
        Zones(Box(200, 300, new { kind = "a" }), Box(400, 500, new { kind = "b" }));
        var project = sketch.Folder.Write("roadrel.toml", """
            hazard_probability = 0.5
            [[hazard]]
            path = "zones.geojson"
            filter = "kind=a"
            [[hazard]]
            path = "zones.geojson"
            filter = "kind=b"
            probability = 0.2
            """);
        var settings = Projects.ProjectFile.Read(project);
        if (flag != "")
            settings = settings.With(Analyses.Inputs.HazardSettings.Probability, flag);

        var sources = Analyses.Inputs.HazardSettings.Options(settings)!.Sources;
        var record = settings.Record(Analyses.Inputs.HazardSettings.All);

        Assert.Equal(expected, sources.Aggregate(1.0, (open, source) => open * (1 - source.Probability!.Value)), 1e-12);
        Assert.Equal([true, false], sources.Select(source => source.Filter!.Conditions[0].Names("a")));
        Assert.Equal(recorded, (string)record["hazard_probability"]!);
        Assert.Equal("""["kind=a","kind=b"]""", record["hazard_filter"]!.ToJsonString());
    }

    private static Road Box(double west, double east, object properties) => new(properties, west, -500, east, -500, east, 500, west, 500);

    private string Zones(params Road[] zones) => sketch.Layer("zones.geojson", zones, arePolygons: true);

    private double Reliability(params string[] flags) => sketch.Reliability([Main], Ends, flags);
}
