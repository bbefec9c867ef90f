namespace RoadRel.Pipeline.Tests.Inputs;

public sealed class JoiningTests : IDisposable
{
    private static readonly object Sure = new { reliability = 1 };
    private static readonly Road Main = new(new { reliability = 0.81 }, 0, 0, 2000, 0);
    private static readonly double[] WestToNorth = [0, 0, 1000, 1000];

    private readonly Sketch sketch = new();

    public void Dispose() => sketch.Dispose();

    [Fact]
    public void Lines_join_at_a_vertex_in_the_middle() => Assert.Equal(
        0.9, sketch.Reliability(
            [Main with { Metres = [0, 0, 1000, 0, 2000, 0] }, new(Sure, 1000, -500, 1000, 0, 1000, 1000)], WestToNorth), 1e-9);

    [Theory]
    [InlineData(0, "1", 0.9)]
    [InlineData(0.8, "1", 0.9)]
    [InlineData(3, "1", 0)]
    [InlineData(3, "5", 0.9)]
    public void A_dead_end_joins_a_line_within_the_snap(double gap, string snap, double expected) =>
        Assert.Equal(expected, sketch.Reliability([Main, new(Sure, 1000, gap, 1000, 1000)], WestToNorth, "--snap", snap), 1e-6);

    [Fact]
    public void Crossing_lines_join_only_on_request_and_on_one_level()
    {
        Road across = new(Sure, 1000, -500, 1000, 1000);
        Assert.Equal(0, sketch.Reliability([Main, across], WestToNorth));
        Assert.Equal(0.9, sketch.Reliability([Main, across], WestToNorth, "--split-crossings"), 1e-6);
        object[] apart =
        [
            new { reliability = 1, bridge = "yes" }, new { reliability = 1, tunnel = "T" }, new { reliability = 1, layer = -2 },
            new { reliability = 1, other_tags = "\"bridge\"=>\"viaduct\"" },
        ];
        Assert.All(apart, tags =>
            Assert.Equal(0, sketch.Reliability([Main, across with { Properties = tags }], WestToNorth, "--split-crossings")));
        object level = new { reliability = 1, bridge = "no", layer = "roads_2020" };
        Assert.Equal(0.9, sketch.Reliability([Main, across with { Properties = level }], WestToNorth, "--split-crossings"), 1e-6);
    }

    [Fact]
    public void A_bridge_passes_over_a_shared_vertex_unless_it_ends_there()
    {
        var (ground, bridge) = (Main with { Metres = [0, 0, 1000, 0, 2000, 0] },
            new Road(new { reliability = 1, bridge = "yes" }, 1000, -500, 1000, 0, 1000, 1000));
        Assert.Equal(0, sketch.Reliability([ground, bridge], WestToNorth));
        Assert.Equal(0.9, sketch.Reliability([ground, .. bridge.Cut()], WestToNorth), 1e-9);
    }

    [Fact]
    public void A_copy_is_no_backup_and_the_less_reliable_with_data_wins()
    {
        double[] ends = [0, 0, 2000, 0];
        Assert.Equal(0.81, sketch.Reliability([Main, Main.Reversed()], ends), 1e-12);
        Assert.Equal(0.7, sketch.Reliability([Main, Main with { Properties = new { reliability = 0.7 } }], ends), 1e-12);
        Assert.Equal(0.81,
            sketch.Reliability([Main with { Properties = new { } }, Main, new(new { reliability = 0.1 }, 0, 0, 0, 900)], ends), 1e-12);
    }

    [Theory]
    [InlineData("yes", 0.81, 0)]
    [InlineData("-1", 0, 0.81)]
    [InlineData("2", 0, 0.81)]
    [InlineData("no", 0.81, 0.81)]
    [InlineData("F", 0.81, 0.81)]
    [InlineData("", 0.81, 0.81)]
    public void One_way_roads_give_both_directions(string way, double forward, double backward)
    {
        using var result = sketch.Run(
            [Main with { Properties = new { reliability = 0.81, way } }], [0, 0, 2000, 0], "--oneway-field", "way");
        Assert.Equal(["a b", "b a"], result.Csv("od.csv").Select(pair => $"{pair["origin"]} {pair["destination"]}"));
        Assert.Equal([forward, backward], result.Csv("od.csv").Select(pair => Math.Round(pair.Number("reliability"), 9)));
    }

    [Fact]
    public void Beside_a_B_the_letter_T_runs_against_the_line()
    {
        Road[] roads =
            [Main with { Properties = new { reliability = 0.81, way = "T" } }, new(new { reliability = 1, way = "B" }, 0, 0, 0, 900)];
        Assert.Equal(0, sketch.Reliability(roads, [0, 0, 2000, 0], "--oneway-field", "way"));
        Assert.Equal(0.81, sketch.Reliability(roads, [2000, 0, 0, 0], "--oneway-field", "way"), 1e-9);
    }

    [Fact]
    public void Two_opposite_one_way_copies_are_one_two_way_road()
    {
        var oneWay = Main with { Properties = new { reliability = 0.81, oneway = true } };
        using var result = sketch.Run([oneWay, oneWay.Reversed()], [0, 0, 2000, 0], "--oneway-field", "oneway");
        Assert.Equal("0", result.Csv("links.csv").Single()["oneway"]);
    }

    [Fact]
    public void A_link_keeps_its_shape_and_has_its_length_on_the_ground()
    {
        using var result = sketch.Run(new Road(Sure, 0, 0, 300, 400, 600, 0, 600, 1000).Cut(), [0, 0, 600, 1000]);
        Assert.Equal(2, result.Csv("links.csv").Single().Number("length_km"), 1e-4);
        Assert.Equal(4, result.Json("link-reliability.geojson")["features"]![0]!["geometry"]!["coordinates"]!.AsArray().Count);
    }

    [Fact]
    public void A_ring_is_two_ways_round() => Assert.Equal(
        1 - (0.1 * 0.1),
        sketch.Reliability([new(new { reliability = 0.81 }, 0, 0, 1000, 0, 1000, 1000, 0, 1000, 0, 0)], [0, 0, 1000, 1000]), 1e-5);

    [Fact]
    public void A_place_splits_the_nearest_ordinary_road()
    {
        Road[] roads = [Main, new(new { reliability = 0.5, highway = "motorway" }, 0, 0, 0, 300, 2000, 300)];
        using var result = sketch.Run(roads, [0, 0, 1000, 280]);
        Assert.Equal(0.9, result.Csv("od.csv")[0].Number("reliability"), 1e-6);
        Assert.Equal(280, result.Csv("places.csv")[1].Number("snap_m"), 0.1);
    }

    [Fact]
    public void Far_and_isolated_places_are_named_and_the_farthest_left_out()
    {
        using var result = sketch.Run([Main, new(Sure, 0, -20_000, 100, -20_000)], [0, 0, 1000, 3000, 1000, 6000, 50, -20_000]);
        Assert.Equal(["ab", "ad", "bd"], result.Csv("od.csv").Select(pair => pair["origin"] + pair["destination"]));
        Assert.Equal(("c", "", ""), result.Csv("places.csv")[2] is var far ? (far["id"], far["node"], far["reliability"]) : default);
        Assert.Collection(
            result.Warnings, left => Assert.Matches(@"^Left out.*: c \(6.0 km\)", left),
            near => Assert.Matches(@"2 km.*: b \(3.0 km\)", near),
            isolated => Assert.Matches("isolated.*: d.$", isolated));
    }

    [Fact]
    public void A_filter_keeps_roads_by_an_attribute()
    {
        Road[] roads = [Main with { Properties = new { reliability = 0.8, highway = "trunk" } },
            new(new { reliability = 0.5, highway = "Footway" }, 0, 0, 900, 900, 2000, 0)];
        double With(string filter) => sketch.Reliability(roads, [0, 0, 2000, 0], "--filter", filter);
        Assert.Equal([0.8, 0.8, 0.8, 0.9],
            new[] { With("highway=trunk,primary"), With("highway != footway"), With("highway!=path"), With("highway=car,footway") }
                .Select(r => Math.Round(r, 9)));
        Assert.Contains("leaves no road", Assert.Throws<InputException>(() => With("highway=path")).Message);
        Assert.Matches("no field 'hiway'.*reliability, highway.*Did you mean highway",
            Assert.Throws<InputException>(() => With("hiway=path")).Message);
    }
}
