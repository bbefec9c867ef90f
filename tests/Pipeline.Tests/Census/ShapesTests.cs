using static RoadRel.Pipeline.Tests.Census.SmallPrefecture;

namespace RoadRel.Pipeline.Tests.Census;

public sealed class ShapesTests : IDisposable
{
    // Route 3 runs 4 km east in two rows of one count, with r = 0.5. 山川線 leaves it after 1 km, and is closed for 2 km north.
    private static readonly string[] Rows =
    [
        "40300030010,一般国道３号,8,,2,40400010010,0,1,10,1.62", "40300030020,一般国道３号,2,40400010010,8,,0,3,10,1.62",
        "40400010010,山川線,1,40300030010,8,,6,2,20,",
    ];

    private static readonly string Route3 = Line("\"name\":\"国道3号\"", (0, 0), (1, 0), (4, 0));
    private static readonly string Branch = Line("\"name\":\"山川線\"", (1, 0), (1, 2));

    private readonly SmallPrefecture files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void Places_split_sections_without_changing_their_chance()
    {
        using var result = Run([(0, 0), (4, 0), (1.75, 0.1)]);
        Assert.Equal(["40300030010", "40300030020-0-250", "40300030020-250-1000", "40400010010"], result.Csv("links.csv").Select(link => link["id"]));
        Assert.All(result.Csv("links.csv"), link => Assert.Equal(("traced", "section"), (link["shape"], link["source"])));
        Assert.Equal([0.5, Math.Pow(0.5, 1.75 / 4), Math.Pow(0.5, 2.25 / 4)], Pairs(result), (expected, actual) => Math.Abs(expected - actual) < 1e-12);
        Assert.Equal(100, result.Csv("places.csv")[2].Number("snap_m"), 0.5);
    }

    [Theory]
    [InlineData("40300030020", 3)]
    [InlineData("40300030020-250-1000", 2)]
    [InlineData("40300030020-0-250", 1)]
    public void A_section_or_a_part_is_closed_whatever_splits_it_further(string id, int links)
    {
        using var result = Run([(0, 0), (1.75, 0), (3, 0)], "--close", id);
        Assert.Equal(links, result.Csv("links.csv").Count(link => link["id"].StartsWith("403", StringComparison.Ordinal) && link.Number("reliability") == 0));
    }

    [Fact]
    public void A_place_passes_over_a_closed_section_and_a_tunnel()
    {
        var shapes = files.Lines(
            Line("\"name\":\"国道3号\"", (0, 0), (1, 0), (2, 0)), Line("\"name\":\"国道3号\",\"tunnel\":\"yes\"", (2, 0), (3, 0)),
            Line("\"name\":\"国道3号\"", (3, 0), (4, 0)), Branch);
        using var result = Command.Run("run", "--roads", files.Table(Rows), "--shapes", shapes, "--places", files.Places((1, 0.8), (2.7, 0)));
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
        Assert.Contains("--shapes only says", Command.Error("run", "--roads", files.Lines(Route3), "--shapes", files.Lines(Route3), "--reliability", "1"));

    [Fact]
    public void Located_rows_rate_and_close_their_own_stretch_of_lines()
    {
        var table = files.Table([Rows[0].Replace(",10,1.62", ",30,0.9"), .. Rows[1..]]);
        using var result = Command.Run(
            "run", "--roads", files.Lines(Route3, Branch), "--census", table, "--places", files.Places((0, 0), (1, 0), (2.5, 0)));
        Assert.Equal([0.9, 0.9 * Math.Sqrt(0.5), Math.Sqrt(0.5)], Pairs(result), (expected, actual) => Math.Abs(expected - actual) < 1e-6);
        Assert.All(result.Csv("links.csv"), link => Assert.Equal("section", link["source"]));
        Assert.Equal("山川線", Assert.Single(result.Csv("links.csv"), link => link.Number("reliability") == 0)["name"]);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Rows_that_could_run_either_way_along_a_line_are_not_located()
    {
        var table = files.Table("40300030010,一般国道３号,8,,7,,6,1,10,", "40300030020,一般国道３号,7,,8,,0,3,20,1.62");
        using var result = Command.Run("run", "--roads", files.Lines(Route3), "--census", table, "--places", files.Places((0, 0), (4, 0)));
        Assert.Equal("route", result.Csv("links.csv").Single()["source"]);
        Assert.Contains("cannot locate", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Lines_that_lack_much_of_the_census_are_told_of_shapes()
    {
        using var result = Command.Run("run", "--roads", files.Lines(Route3), "--census", files.Table(Rows), "--places", files.Places((0, 0), (4, 0)));
        Assert.Matches("lack 33.3% .* --shapes", Assert.Single(result.Warnings));
    }

    [Theory]
    [InlineData("40300030020")]
    [InlineData("40300030025")]
    public void Prefectures_are_joined_at_their_border_even_if_one_names_a_section_since_renumbered(string named)
    {
        var west = files.Table("40300030010,一般国道３号,8,,5,,0,1,10,0.9", "40300030020,一般国道３号,5,,3,41300030010,0,1,10,0.9");
        var east = files.Table($"41300030010,一般国道３号,3,{named},8,,0,2,10,1.62");
        using var both = Command.Run(
            "run", "--roads", east, "--roads", west, "--pairs", files.Write("csv", "origin,destination", "40300030010-start,41300030010-end"));
        Assert.Equal(0.9 * 0.5, Pairs(both).Single(), 1e-12);
        Assert.DoesNotContain("Detours through", both.Screen);

        using var alone = Command.Run("run", "--roads", west, "--pairs", files.Write("csv", "origin,destination", "40300030010-start,40300030020-end"));
        Assert.Contains("Detours through neighbouring prefectures (codes 41) are missing", alone.Screen);
    }

    [Fact]
    public void Two_tables_that_disagree_on_a_section_are_refused() => Assert.Contains(
        "40300030010 is in both", Command.Error("run", "--roads", files.Table(Rows), "--roads", files.Table(Rows[0].Replace("1.62", "1.7"))));

    private static IEnumerable<double> Pairs(CommandResult result) => result.Csv("od.csv").Select(pair => pair.Number("reliability"));

    private CommandResult Run((double, double)[] places, params string[] flags) => Command.Run(
        "run", ["--roads", files.Table(Rows), "--shapes", files.Lines(Route3, Branch), "--places", files.Places(places), .. flags]);
}
