using static RoadRel.Pipeline.Tests.Census.SmallPrefecture;

namespace RoadRel.Pipeline.Tests.Census;

public sealed class ShapesTests : IDisposable
{
    private readonly SmallPrefecture files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void Places_split_sections_without_changing_their_chance()
    {
        using var result = Run([(0, 0), (4, 0), (1.75, 0.1)]);
        Assert.Equal(["40300030010", "40300030020-0-250", "40300030020-250-1000", "40400010010"], result.Csv("links.csv")
            .Select(link => link["id"]));
        Assert.All(result.Csv("links.csv"), link => Assert.Equal(("traced", "section"), (link["shape"], link["source"])));
        Assert.Equal([0.5, Math.Pow(0.5, 1.75 / 4), Math.Pow(0.5, 2.25 / 4)], Pairs(result), (expected, actual) =>
            Math.Abs(expected - actual) < 1e-12);
        Assert.Equal(100, result.Csv("places.csv")[2].Number("snap_m"), 0.5);
    }

    [Theory]
    [InlineData("40300030020", 3)]
    [InlineData("40300030020-250-1000", 2)]
    [InlineData("40300030020-0-250", 1)]
    public void A_section_or_a_part_is_closed_whatever_splits_it_further(string id, int links)
    {
        using var result = Run([(0, 0), (1.75, 0), (3, 0)], "--close", id);
        Assert.Equal(links, result.Csv("links.csv")
            .Count(link => link["id"].StartsWith("403", StringComparison.Ordinal) && link.Number("reliability") == 0));
    }

    [Fact]
    public void A_place_passes_over_a_closed_section_and_a_tunnel()
    {
        var shapes = files.Lines(
            Line("\"name\":\"国道3号\"", (0, 0), (1, 0), (2, 0)), Line("\"name\":\"国道3号\",\"tunnel\":\"yes\"", (2, 0), (3, 0)),
            Line("\"name\":\"国道3号\"", (3, 0), (4, 0)), Branch);
        using var result =
            Command.Run("run", "--roads", files.Table(Rows), "--shapes", shapes, "--places", files.Places((1, 0.8), (2.7, 0)));
        Assert.Equal([800, 300], result.Csv("places.csv").Select(place => Math.Round(place.Number("snap_m") / 10) * 10));
    }

    [Fact]
    public void A_place_passes_over_an_expressway()
    {
        var table = files.Table([.. Rows[..2], "40100010010,山川自動車道,1,40300030010,8,,0,2,20,0.5"]);
        var shapes = files.Lines(Route3, Line("\"name\":\"山川自動車道\"", (1, 0), (1, 2)));
        using var result = Command.Run("run", "--roads", table, "--shapes", shapes, "--places", files.Places((0, 0), (1, 0.8)));
        Assert.Equal(800, result.Csv("places.csv")[1].Number("snap_m"), 1.0);
    }

    [Fact]
    public void A_line_of_another_length_is_not_taken_for_the_section()
    {
        var shapes = files.Lines(Route3, Line("\"name\":\"山川線\"", (1, 0), (1, 0.5)));
        using var result = Command.Run("run", "--roads", files.Table(Rows), "--shapes", shapes, "--places", files.Places((0, 0), (4, 0)));
        Assert.Equal(["traced", "traced", "sketched"], result.Csv("links.csv").Select(link => link["shape"]));
        Assert.Contains("33.3% is sketched", File.ReadAllText(result.PathOf("report.html")));
    }

    [Fact]
    public void The_route_field_belongs_to_the_shapes()
    {
        var shapes = files.Lines(Route3.Replace("name", "rosen"), Branch.Replace("name", "rosen"));
        string[] flags = ["--roads", files.Table(Rows), "--shapes", shapes, "--places", files.Places((0, 0), (4, 0))];
        Assert.Contains("--route-field", Command.Error("run", flags));
        using var result = Command.Run("run", [.. flags, "--route-field", "rosen"]);
        Assert.All(result.Csv("links.csv"), link => Assert.Equal("traced", link["shape"]));
    }

    [Fact]
    public void Shapes_without_a_census_table_are_refused() =>
        Assert.Contains("--shapes only says",
            Command.Error("run", "--roads", files.Lines(Route3), "--shapes", files.Lines(Route3), "--reliability", "1"));

    [Theory]
    [InlineData("yes", 1)]
    [InlineData("no", 0)]
    public void A_flood_spares_a_section_where_the_shapes_have_a_bridge(string bridge, double expected)
    {
        var shapes = files.Lines(
            Line("\"name\":\"国道3号\"", (0, 0), (1, 0), (2, 0)), Line($"\"name\":\"国道3号\",\"bridge\":\"{bridge}\"", (2, 0), (3, 0)),
            Line("\"name\":\"国道3号\"", (3, 0), (4, 0)), Branch);
        var river = files.Lines(Line("\"depth\":3", (2.2, -1), (2.8, -1), (2.8, 1), (2.2, 1), (2.2, -1))
            .Replace("LineString", "Polygon").Replace("[[", "[[[").Replace("]]", "]]]"));
        using var result = Command.Run(
            "run", "--roads", files.Table(Rows), "--shapes", shapes, "--places", files.Places((0, 0), (3.5, 0)), "--hazard", river,
            "--hazard-field", "depth", "--fragility", "flood");
        Assert.Equal(expected, Pairs(result).Single(), 1e-9);
    }

    [Theory]
    [InlineData(0.01, 0.03, 0.7)]
    [InlineData(-0.03, -0.01, 0.7)]
    [InlineData(0.03, 0.05, 1)]
    public void A_hazard_on_either_carriageway_of_the_shapes_closes_the_section(double south, double north, double expected)
    {
        const string Road = "\"name\":\"国道3号\"", OneWay = Road + ",\"oneway\":\"yes\"";
        var shapes = files.Lines(
            Line(Road, (0, 0), (1, 0), (2, 0)), Line(OneWay, (2, 0), (2.05, 0.02), (2.95, 0.02), (3, 0)),
            Line(OneWay, (3, 0), (2.95, -0.02), (2.05, -0.02), (2, 0)), Line(Road, (3, 0), (4, 0)), Branch);
        var slide = files.Lines(Line("\"id\":1", (2.4, south), (2.6, south), (2.6, north), (2.4, north), (2.4, south))
            .Replace("LineString", "Polygon").Replace("[[", "[[[").Replace("]]", "]]]"));
        using var result = Command.Run(
            "run", "--roads", files.Table(Rows), "--shapes", shapes, "--places", files.Places((0, 0), (3.5, 0)), "--hazard", slide,
            "--hazard-probability", "0.3");
        Assert.Equal(expected, Pairs(result).Single(), 1e-9);
    }

    private CommandResult Run((double, double)[] places, params string[] flags) => Command.Run(
        "run", ["--roads", files.Table(Rows), "--shapes", files.Lines(Route3, Branch), "--places", files.Places(places), .. flags]);
}
