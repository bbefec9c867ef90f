using System.Text.Json.Nodes;

namespace RoadRel.Pipeline.Tests.Inputs;

public sealed class DividedRoadTests : IDisposable
{
    private static readonly object Trunk = new { reliability = 0.8, highway = "trunk", oneway = "yes", name = "Route 3" };
    private static readonly double[] Ends = [0, 0, 2000, 0];

    private readonly Sketch sketch = new();

    public static TheoryData<string[]> WithAndWithout => new() { Array.Empty<string>(), new[] { "--oneway-field", "oneway" } };

    public void Dispose() => sketch.Dispose();

    [Theory]
    [MemberData(nameof(WithAndWithout))]
    public void Two_carriageways_are_one_two_way_road(string[] flags)
    {
        object[] tags = [Trunk, new { reliability = 0.8, oneway = 1 }, new { reliability = 0.8, highway = "motorway", oneway = "" }];
        foreach (var (tag, taper) in tags.Zip([20, 0, 150]))
        {
            using var result = sketch.Run(Carriageways(tag, 16, taper), Ends, flags);
            Assert.Equal(("0", "0.8"), Assert.Single(result.Csv("links.csv")) is var link
                ? (link["oneway"], link["reliability"]) : default);
        }
    }

    [Theory]
    [MemberData(nameof(WithAndWithout))]
    public void The_square_where_divided_roads_cross_is_one_junction(string[] flags)
    {
        var other = new { reliability = 0.9, highway = "primary", oneway = "yes", name = "Route 5" };
        Road[] roads =
        [
            new(Trunk, 0, 0, 30, 9, 990, 9, 1010, 9, 1970, 9, 2000, 0), new(Trunk, 2000, 0, 1970, -9, 1007, -9, 987, -9, 30, -9, 0, 0),
            new(other, 850, -1000, 845, -970, 987, -9, 990, 9, 1135, 970, 1150, 1000),
            new(other, 1150, 1000, 1155, 970, 1010, 9, 1007, -9, 865, -970, 850, -1000),
        ];
        using var result = sketch.Run(roads, [0, 0, 1150, 1000], flags);
        Assert.Equal((4, 5), ((int)result.Summary["counts"]!["links"]!, (int)result.Summary["counts"]!["nodes"]!));
        Assert.Equal(Math.Sqrt(0.8 * 0.9), result.Csv("od.csv")[0].Number("reliability"), 3e-3);
    }

    [Fact]
    public void A_side_road_on_either_carriageway_joins_the_road()
    {
        var sure = new { reliability = 1 };
        Road[] roads =
        [
            new(Trunk, 0, 0, 20, 8, 500, 8, 1980, 8, 2000, 0), new(Trunk, 2000, 0, 1980, -8, 1500, -8, 20, -8, 0, 0),
            new(sure, 500, 8, 500, 400), new(sure, 1500, -8, 1500, -400),
        ];
        Assert.Equal(Math.Sqrt(0.8), sketch.Reliability(roads, [1500, -400, 500, 400], "--oneway-field", "oneway"), 1e-3);
    }

    [Fact]
    public void Frontage_roads_viaducts_and_one_way_pairs_stay_apart()
    {
        int Links(params Road[] roads)
        {
            using var result = sketch.Run(roads, Ends, "--oneway-field", "oneway");
            return result.Csv("links.csv").Count;
        }

        var frontage = new { reliability = 0.9, highway = "tertiary", oneway = "yes" };
        var viaduct = new { reliability = 0.9, highway = "trunk", oneway = "yes", name = "Route 3", bridge = "yes", layer = 1 };
        Assert.Equal(2, Links(Carriageways(Trunk, 90, 0)));
        Assert.Equal(3, Links([.. Carriageways(Trunk, 12, 20), .. Carriageways(frontage, 34, 10)]));
        Assert.Equal(2, Links(Carriageways(Trunk, 12, 20)[0], Carriageways(viaduct, 12, 20)[1]));
        Assert.Equal(2, Links(Carriageways(Trunk, 12, 20)[0],
            Carriageways(new { reliability = 0.8, highway = "trunk", oneway = "yes", name = "Old Road" }, 12, 20)[1]));
    }

    [Fact]
    public void Inspect_shows_what_was_paired()
    {
        using var result = Command.Run("inspect", "--roads", sketch.Roads(Carriageways(Trunk, 16, 20)));
        var paired = Assert.Single(result.Csv("problems.csv"));
        Assert.Equal(("divided-road", "roads.geojson#1 roads.geojson#2"), (paired["kind"], paired["features"]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(16)]
    public void Each_direction_keeps_its_own_time(double apart)
    {
        var lines = Carriageways(Trunk, apart, 20);
        Road[] roads = [lines[0] with { Properties = new { oneway = true, free_flow_time = 10 } },
            lines[1] with { Properties = new { oneway = true, free_flow_time = 4 } }];
        using var result = Command.Run("assign", "--roads", sketch.Roads(roads), "--places", sketch.Places(Ends), "--delay", "none");
        Assert.Equal([10, 4], result.Csv("od.csv").Select(pair => Math.Round(pair.Number("time"), 9)));
    }

    [Theory]
    [InlineData("2", "-1", 0.8, 0.8)]
    [InlineData("2", "1", 0, 0.8)]
    [InlineData("N", "Y", 0.8, 0.8)]
    [InlineData("N", "FT", 0, 0)]
    [InlineData("['False', 'True']", "True", 0.8, 0.8)]
    public void A_code_means_what_the_other_values_say(string own, string other, double forward, double backward)
    {
        Road[] roads =
        [
            new(new { reliability = 0.8, way = own }, Ends), new(new { reliability = 1, way = other }, 0, 0, 0, 900),
            new(new { reliability = 1 }, 2000, 0, 2000, 900),
        ];
        using var result = sketch.Run(roads, Ends, "--oneway-field", "way");
        Assert.Equal([forward, backward], result.Csv("od.csv").Select(pair => Math.Round(pair.Number("reliability"), 9)));
    }

    [Fact]
    public void Japans_motorways_are_not_much_over_half_as_long_as_their_carriageways()
    {
        using var result = Command.Run("inspect", "--roads", PublicData.PathOf("data/osm/osm_motorway.geojson.gz"));
        Assert.InRange(result.Summary["length_km_by_source"]!.AsObject().Sum(source => (double)source.Value!), 32_700 / 2.0, 32_700 * 0.65);

        // They are in 11,751 pieces if lines join only at their ends, and in 215 at shared vertices. Pairing joins more.
        Assert.InRange((int)result.Summary["counts"]!["components"]!, 1, 215);

        // The Aqua-Line is 15.1 km long. Ramps at its island fold first, and must not keep its two tunnels apart.
        var crossing = JsonNode.Parse(File.ReadAllText(result.PathOf("network.geojson")))!["features"]!.AsArray()
            .Select(link => link!["properties"]!).Where(link => (string?)link["name"] == "東京湾アクアライン");
        Assert.InRange(crossing.Sum(link => (double)link["length_km"]!), 14, 19);
    }

    private static Road[] Carriageways(object tags, double apart, double taper) =>
    [
        new(tags, 0, 0, taper, apart / 2, 2000 - taper, apart / 2, 2000, 0),
        new(tags, 2000, 0, 2000 - taper, -apart / 2, taper, -apart / 2, 0, 0),
    ];
}
