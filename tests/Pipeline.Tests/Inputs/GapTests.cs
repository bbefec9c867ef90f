namespace RoadRel.Pipeline.Tests.Inputs;

/// <summary>Ends that nearly meet, the levels that keep roads apart, and where a place can get onto a road.</summary>
public sealed class GapTests : IDisposable
{
    private static readonly Road Main = new(new { reliability = 0.81 }, 0, 0, 2000, 0);
    private static readonly double[] WestToNorth = [0, 0, 1000, 1000];

    private readonly Sketch sketch = new();

    public void Dispose() => sketch.Dispose();

    [Theory]
    [InlineData(0.15, 0.72)]
    [InlineData(4, 0)]
    public void Ends_join_however_many_lines_share_them_or_are_shown(double gap, double expected)
    {
        Road[] roads =
        [
            new(new { reliability = 0.9 }, 0, 0, 1000, 0), new(new { reliability = 0.7 }, 1000, -900, 1000, 0),
            new(new { reliability = 0.8 }, 1000 + gap, gap, 1000, 1000), new(new { reliability = 0.6 }, 1000 + gap, gap, 2000, 0),
        ];
        using var result = sketch.Run(roads, WestToNorth);
        using var check = Command.Run("inspect", "--roads", sketch.Roads(roads));
        Assert.Equal(expected, result.Csv("od.csv")[0].Number("reliability"), 1e-9);
        Assert.Equal(expected > 0 ? 0 : 1, (int)check.Summary["problems"]!["near-miss"]!);
    }

    [Fact]
    public void Cutting_an_overpass_where_it_crosses_does_not_join_it() =>
        Assert.Equal(
            0, sketch.Reliability([Main, .. new Road(new { reliability = 1 }, 1000, -500, 1000, 0.2, 1000, 1000).Cut()], WestToNorth));

    [Theory]
    [InlineData(0)]
    [InlineData(0.06)]
    public void Two_roads_that_end_on_a_third_from_both_sides_join_it(double gap) => Assert.Equal(0.72, sketch.Reliability(
        [Main, new(new { reliability = 0.8 }, 1000, gap, 1000, 1000), new(new { reliability = 0.7 }, 1000, -500, 1000, gap)],
        WestToNorth), 1e-6);

    [Theory]
    [InlineData(5.6, 5.6, "none of its lines joins", "5.6 m")]
    [InlineData(0, 12, "stops short", "--snap 13")]
    [InlineData(400, 400, "none of its lines joins", "snapping")]
    [InlineData(0, 0.5, null, null)]
    public void A_drawn_bypass_that_misses_the_roads_is_warned_of(double westGap, double eastGap, string? finding, string? advice)
    {
        var bypass = sketch.Layer("bypass.geojson", [new(new { reliability = 0.9 }, 500, westGap, 1000, 500, 1500, eastGap + 0.01)]);
        using var result = sketch.Run([Main], [0, 0, 2000, 0], "--roads", bypass);
        var warnings = result.Warnings.Where(text => text.StartsWith("bypass.geojson:", StringComparison.Ordinal)).ToList();
        Assert.Equal(finding is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, text => Assert.Matches($"{finding}.*{advice}", text));
    }

    [Fact]
    public void A_bridge_comes_down_onto_a_road_but_a_street_does_not_reach_a_viaduct()
    {
        Road side = new(new { reliability = 0.8, bridge = "yes", layer = 1 }, 1000, 0, 1000, 1000);
        Assert.Equal(0.72, sketch.Reliability([Main, side], WestToNorth), 1e-6);
        Assert.Equal(
            0, sketch.Reliability([Main with { Properties = side.Properties }, side with { Properties = Main.Properties }], WestToNorth));
    }

    [Theory]
    [InlineData("40", "41", "", 0.9)]
    [InlineData("1", "2", "", 0.9)]
    [InlineData("0", "01", "", 0.9)]
    [InlineData("0", "1", "", 0)]
    [InlineData("0", "1", "none", 0.9)]
    [InlineData("40", "41", "layer", 0)]
    public void A_layer_is_a_height_only_where_that_is_plausible_or_said(string own, string other, string field, double expected) =>
        Assert.Equal(
        expected,
        sketch.Reliability(
            [Main with { Properties = new { reliability = 0.81, layer = own } },
                new(new { reliability = 1, layer = other }, 1000, -500, 1000, 1000)],
            WestToNorth, ["--split-crossings", .. field == "" ? [] : new[] { "--level-field", field }]),
        1e-6);

    [Fact]
    public void A_place_above_a_tunnel_takes_the_road_on_the_ground()
    {
        Road[] roads =
            [new(new { reliability = 0.99, tunnel = "yes" }, 0, 0, 2000, 0), new(new { reliability = 0.6 }, 0, 0, 500, 400, 1000, 60)];
        Assert.Equal(0.6, sketch.Reliability(roads, [0, 0, 1000, 20]), 1e-9);
    }

    [Theory]
    [InlineData("九州自動車道", true)]
    [InlineData("福岡高速１号線", true)]
    [InlineData("Tomei Expressway", true)]
    [InlineData("九州自動車道側道", false)]
    [InlineData("遠賀宗像自転車道線", false)]
    public void A_name_alone_tells_an_expressway_that_no_place_can_join(string name, bool isExpressway)
    {
        Road[] roads = [new(new { reliability = 0.81, name }, 0, 0, 2000, 0), new(new { reliability = 0.6 }, 0, 0, 500, 400, 1000, 60)];
        Assert.Equal(isExpressway ? 0.6 : 0.9, sketch.Reliability(roads, [0, 0, 1000, 20]), 1e-5);
    }

    [Fact]
    public void A_links_id_still_closes_it_after_a_new_place_has_split_it()
    {
        Road[] roads =
            [new(new { reliability = 0.9 }, 0, 0, 1000, 300, 2000, 0), new(new { reliability = 0.6 }, 0, 0, 1000, -300, 2000, 0)];
        using var before = sketch.Run(roads, [0, 0, 2000, 0]);
        foreach (var link in before.Csv("links.csv"))
        {
            var (point, left) =
                (string.Join(',', Sketch.Position([1000, link["reliability"] == "0.9" ? 300 : -300])), 1.5 - link.Number("reliability"));
            using var clicked = Command.Run(
                "explain", "--roads", sketch.Roads(roads), "--places", sketch.Places(0, 0, 2000, 0), "--from", point, "--to", "a",
                "--close", link["id"]);
            Assert.Equal([0, 0, left], clicked.Csv("links.csv").Select(row => Math.Round(row.Number("reliability"), 9)).Order());
        }

        using var whole = sketch.Run([Main], [0, 0, 2000, 0]);
        using var split = sketch.Run([Main], [0, 0, 2000, 0, 500, 0], "--close", whole.Csv("links.csv")[0]["id"]);
        Assert.Equal(["0", "0"], split.Csv("links.csv").Select(row => row["reliability"]));
    }
}
