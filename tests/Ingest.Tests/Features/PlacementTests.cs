namespace RoadRel.Ingest.Tests.Features;

public sealed class PlacementTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Degrees_without_a_system_are_WGS_84_with_a_warning_unless_the_format_promises_it()
    {
        var parts = Samples.Shapefile();
        parts.Remove(".prj");

        Samples.AssertRoads(parts.Save(scratch)).Warnings.AssertSays("no coordinate system is stated", "EPSG:4301");
        Assert.Empty(Samples.AssertRoads(scratch.Write("a.geojson", Samples.Roads)).Warnings);
    }

    [Fact]
    public void Metres_without_a_system_need_the_option()
    {
        var path = Samples.Convert(scratch, "roads.shp", "-t_srs EPSG:30162 -lco ENCODING=UTF-8");
        File.Move(scratch.PathOf("roads.prj"), scratch.PathOf("other.prj"));

        Reading.Refusal(path).AssertSays("roads.shp, feature 1", "--crs");
        Assert.Empty(Samples.AssertRoads(path, new() { Crs = "EPSG:30162" }, 10).Warnings);
        Samples.AssertRoads(path, new() { Crs = scratch.PathOf("other.prj") }, 10);
        Reading.Refusal(path, options: new() { Crs = "EPSG:4301" }).AssertSays("cannot be a position in Tokyo");
    }

    [Fact]
    public void The_option_moves_neither_a_file_that_states_its_system_nor_one_in_degrees()
    {
        var stated = Samples.Convert(scratch, "a.gpkg", "-t_srs EPSG:6670");

        Samples.AssertRoads(stated, new() { Crs = "EPSG:6669" }).Warnings.AssertSays("--crs was not applied");
        Assert.Empty(Samples.AssertRoads(stated, new() { Crs = "EPSG:2444" }).Warnings);
        Samples.AssertRoads(scratch.Write("a.geojson", Samples.Roads), new() { Crs = "EPSG:6670" }).Warnings.AssertSays(
            "--crs was not applied");
    }

    [Fact]
    public void A_file_in_degrees_that_claims_a_plane_is_not_shrunk_to_a_dot() =>
        Samples.AssertRoads(Samples.Convert(scratch, "a.gpkg", "-a_srs EPSG:6670")).Warnings.AssertSays("taken as WGS 84");

    [Theory]
    [InlineData("""GEOGCS["GCS_JGD_2011",DATUM["D_JGD_2011",SPHEROID["GRS_1980",6378137,298.257222101]]]""", "cannot be a position")]
    [InlineData("Projection TRANSVERSE", "not known")]
    [InlineData("PROJCS[", "not valid WKT")]
    public void A_wrong_or_unreadable_statement_is_refused_and_the_option_replaces_it(string stated, string cause)
    {
        var path = Samples.Convert(scratch, "roads.shp", "-t_srs EPSG:6670 -lco ENCODING=UTF-8");
        scratch.Write("roads.prj", stated);

        Reading.Refusal(path).AssertSays("roads.shp", cause, "--crs");
        Samples.AssertRoads(path, new() { Crs = "EPSG:6670" }).Warnings.AssertSays("--crs was used");
    }

    [Fact]
    public void Coordinates_that_a_plane_zone_would_put_outside_Japan_are_refused()
    {
        var path = Samples.Convert(scratch, "roads.shp", "-t_srs EPSG:32652");
        File.Delete(scratch.PathOf("roads.prj"));

        Reading.Refusal(path, options: new() { Crs = "EPSG:6670" })
            .AssertSays("cannot be a position in JGD2011 / Japan Plane Rectangular CS II");
    }

    [Fact]
    public void An_unknown_datum_gets_a_warning()
    {
        var parts = Samples.Shapefile();
        parts[".prj"] = """GEOGCS["x",DATUM["D_Elsewhere_1920",SPHEROID["Clarke",6378206.4,294.98]]]""".Utf8();

        Samples.AssertRoads(parts.Save(scratch)).Warnings.AssertSays("D_Elsewhere_1920", "may be off");
    }
}
