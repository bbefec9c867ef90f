using static RoadRel.Pipeline.Tests.Census.SmallPrefecture;

namespace RoadRel.Pipeline.Tests.Census;

public sealed class LocatedRowsTests : IDisposable
{
    private readonly SmallPrefecture files = new();

    public void Dispose() => files.Dispose();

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
        using var result = Command.Run(
            "run", "--roads", files.Lines(Route3), "--census", files.Table(Rows), "--places", files.Places((0, 0), (4, 0)));
        Assert.Matches("lack 33.3% .* --shapes", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_place_passes_over_a_stretch_that_a_row_closes()
    {
        using var result = Command.Run(
            "run", "--roads", files.Lines(Route3, Branch), "--census", files.Table(Rows), "--places", files.Places((0, 0), (1, 0.8)));
        Assert.Equal(Math.Pow(0.5, 0.25), Pairs(result).Single(), 1e-6);
    }
}
