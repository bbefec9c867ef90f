namespace RoadRel.Pipeline.Tests.Inputs;

/// <summary>Where places and facilities get onto the roads, and what minor roads are good for.</summary>
public sealed class PlaceJoiningTests : IDisposable
{
    private static readonly Road Main = new(new { reliability = 0.9 }, 0, 0, 5000, 0);
    private static readonly Road Scrap = new(new { reliability = 1 }, 4900, 110, 5080, 110);

    private readonly Sketch sketch = new();

    public void Dispose() => sketch.Dispose();

    [Theory]
    [InlineData(67, 0.9)]
    [InlineData(130, 0.9)]
    [InlineData(110, 0)]
    public void A_place_passes_over_a_scrap_unless_it_was_drawn_on_it(double north, double expected) =>
        Assert.Equal(expected, sketch.Reliability([Main, Scrap], [0, 0, 5000, north]), 1e-6);

    [Fact]
    public void A_place_in_a_link_table_passes_over_a_scrap_too()
    {
        var links = sketch.Folder.Write("links.csv", "from,to,length_km,reliability\n1,2,5,0.9\n3,4,0.2,1\n");
        (int Id, double[] At)[] nodes = [(1, [0, 0]), (2, [5000, 0]), (3, [5000, 110]), (4, [5200, 110])];
        var positions = sketch.Folder.Write(
            "nodes.csv", "id,lon,lat\n" + string.Concat(nodes.Select(node => $"{node.Id},{string.Join(',', Sketch.Position(node.At))}\n")));
        using var result = Command.Run("run", "--roads", links, "--nodes", positions, "--places", sketch.Places(0, 0, 5000, 67));
        Assert.Equal(0.9, result.Csv("od.csv")[0].Number("reliability"), 1e-9);
    }

    [Theory]
    [InlineData(1000, true)]
    [InlineData(0, false)]
    public void A_facility_that_nobody_reaches_is_named(double north, bool isNamed)
    {
        var offices = sketch.Folder.Write("offices.csv", "name,lon,lat\n"
            + $"west hall,{string.Join(',', Sketch.Position([0, 0]))}\neast hall,{string.Join(',', Sketch.Position([5000, north]))}\n");
        string[] flags =
            ["--roads", sketch.Roads(Main, Scrap.Shifted(0, 890)), "--places", sketch.Places(4000, 0), "--facilities", offices];
        using var run = Command.Run("run", flags);
        Assert.Equal(isNamed, run.Warnings.Any(warning => warning.Contains("almost nobody") && warning.Contains("): east hall.")));
        using var inspect = Command.Run("inspect", flags);
        Assert.Equal(isNamed, inspect.Csv("problems.csv").Any(row => (row["kind"], row["name"]) == ("isolated-facility", "east hall")));
    }

    // The lanes of a and b meet, and would be a way round the main road. b stands halfway along its lane.
    [Theory]
    [InlineData("detour", 1 - ((1 - (0.8 * 0.5 * 0.8)) * (1 - (0.8 * 0.7))))]
    [InlineData("access", 0.8 * 0.5 * 0.8)]
    public void Under_access_no_trip_goes_round_by_a_lane(string rule, double expected)
    {
        Road[] roads =
        [
            new(new { highway = "primary", reliability = 0.5 }, 0, 0, 3000, 0),
            new(new { highway = "residential", reliability = 0.8 }, 0, 0, 0, 1000),
            new(new { highway = "unclassified", reliability = 0.7 }, 0, 1000, 3000, 1000),
            new(new { highway = "residential", reliability = 0.64 }, 3000, 1000, 3000, 0),
        ];
        Assert.Equal(expected, sketch.Reliability(roads, [0, 1000, 3000, 500], "--minor-roads", rule), 1e-5);
    }

    [Theory]
    [InlineData("detour", 0.75)]
    [InlineData("access", 0.5)]
    public void A_link_table_has_minor_roads_too(string rule, double expected)
    {
        var links = sketch.Folder.Write(
            "links.csv", "from,to,highway,reliability\n1,2,primary,0.5\n1,3,residential,1\n3,2,residential,0.5\n");
        var places = sketch.Folder.Write("places.csv", "id,node\na,1\nb,2\n");
        using var result = Command.Run("run", "--roads", links, "--places", places, "--minor-roads", rule);
        Assert.Equal(expected, result.Csv("od.csv")[0].Number("reliability"), 1e-9);
    }

    [Fact]
    public void Roads_without_classes_are_left_alone_and_that_is_said()
    {
        using var result = sketch.Run([Main], [0, 0, 5000, 0], "--minor-roads", "access");
        Assert.Equal(0.9, result.Csv("od.csv")[0].Number("reliability"), 1e-9);
        Assert.Contains(result.Warnings, warning => warning.Contains("--minor-roads") && warning.Contains("no road has a class"));
    }

    [Theory]
    [InlineData(2000, true)]
    [InlineData(30, false)]
    public void A_limit_of_time_says_how_much_the_way_to_the_road_would_add(double north, bool isSaid)
    {
        using var result = sketch.Run([Main], [0, north, 5000, 0], "--within", "6min", "--speed", "60");
        Assert.Equal(isSaid, result.Warnings.Any(warning => warning.Contains("up to 2 km, or 6 minutes at 20 km/h")));
        Assert.Equal(isSaid, result.Warnings.Any(warning => warning.Contains("way between a place and its road")));
    }
}
