using static RoadRel.Pipeline.Tests.Census.SmallPrefecture;

namespace RoadRel.Pipeline.Tests.Census;

public sealed class PrefecturesTests : IDisposable
{
    private readonly SmallPrefecture files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("40300030020")]
    [InlineData("40300030025")]
    public void Prefectures_are_joined_at_their_border_even_if_one_names_a_section_since_renumbered(string named)
    {
        var west = files.Table("40300030010,一般国道３号,8,,5,,0,1,10,0.9", "40300030020,一般国道３号,5,,3,41300030010,0,1,10,0.9");
        var east = files.Table($"41300030010,一般国道３号,3,{named},8,,0,2,10,1.62");
        using var both = Command.Run(
            "run", "--roads", east, "--roads", west, "--pairs",
                files.Write("csv", "origin,destination", "40300030010-start,41300030010-end"));
        Assert.Equal(0.9 * 0.5, Pairs(both).Single(), 1e-12);
        Assert.DoesNotContain("Detours through", both.Screen);

        using var alone = Command.Run(
            "run", "--roads", west, "--pairs", files.Write("csv", "origin,destination", "40300030010-start,40300030020-end"));
        Assert.Contains("Detours through neighbouring prefectures (codes 41) are missing", alone.Screen);
    }

    [Fact]
    public void Two_tables_that_disagree_on_a_section_are_refused() => Assert.Contains(
        "40300030010 is in both",
            Command.Error("run", "--roads", files.Table(Rows), "--roads", files.Table(Rows[0].Replace("1.62", "1.7"))));
}
