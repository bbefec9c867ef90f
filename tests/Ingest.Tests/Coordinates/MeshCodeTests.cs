using RoadRel.Ingest.Coordinates;

namespace RoadRel.Ingest.Tests.Coordinates;

public class MeshCodeTests
{
    // Seconds north of 35°20′ and east of 139°, and the height in seconds, by the definitions of JIS X 0410.
    [Theory]
    [InlineData("5339", 0, 0, 2400)]
    [InlineData("533946", 1200, 2700, 300)]
    [InlineData("5339462", 1200, 2925, 150)]
    [InlineData("533946285", 1260, 3060, 60)]
    [InlineData("5339-46-11", 1230, 2745, 30)]
    [InlineData("53394611.0", 1230, 2745, 30)]
    [InlineData("533946113", 1245, 2745, 15)]
    [InlineData("5339461132", 1245, 2756.25, 7.5)]
    [InlineData("53394611324", 1248.75, 2761.875, 3.75)]
    [InlineData("5339461190", 1257, 2745, 3)]
    public void A_code_gives_its_cell(string code, double north, double east, double height)
    {
        var box = MeshCode.Parse(code)!.Value.Box;

        Assert.Equal(north, (box.South * 3600) - 127_200, 1e-6);
        Assert.Equal(east, (box.West - 139) * 3600, 1e-6);
        Assert.Equal(height, (box.North - box.South) * 3600, 1e-6);
        Assert.Equal(1.5 * height, (box.East - box.West) * 3600, 1e-6);
    }

    [Fact]
    public void One_code_of_the_100_m_mesh_settles_the_others()
    {
        Assert.False(MeshCode.AreTenths(["5339461132", "5339461144"]));
        Assert.True(MeshCode.AreTenths(["5339461132", "5339461105"]));
        Assert.Equal(800, MeshCode.Parse("5339461132", tenths: true)!.Value.Divisions);
    }

    [Fact]
    public void Other_numbers_are_no_codes() =>
        Assert.All(["", "40131", "1234", "533986", "533946117", "533946135", "5.34E+09", "5339x6"], code =>
            Assert.Null(MeshCode.Parse(code)));
}
