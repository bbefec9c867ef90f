using RoadRel.Ingest.Features;

namespace RoadRel.Ingest.Tests.Features;

public sealed class FlatGeobufTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("-nlt MULTILINESTRING -t_srs EPSG:6670")]
    [InlineData("-t_srs EPSG:3857 -dim XYZ")]
    [InlineData("-nlt MULTICURVE")]
    public void The_roads_are_read_without_an_index(string options) =>
        Assert.Empty(Samples.AssertRoads(Samples.Convert(scratch, "a.fgb", "-lco SPATIAL_INDEX=NO " + options)).Warnings);

    [Theory]
    [InlineData(1)]
    [InlineData(17)]
    [InlineData(300)]
    public void An_index_of_any_depth_is_passed_over(int count)
    {
        var rows = Enumerable.Range(0, count).Select(row => $"POINT({130 + (row % 7)} {30 + (row / 100.0)}),{row}\n");

        Assert.Equal(count, GdalFeatures.AssertSame(scratch, FromCsv("WKT,n\n" + string.Concat(rows)), ShapeKind.Points).Features.Count);
    }

    [Theory]
    [InlineData("MULTIPOINT(130 33,131 34)", 0)]
    [InlineData("POLYGON((130 33,134 33,134 37,130 33),(132 34,133 34,133 35,132 34))", 2)]
    [InlineData(
        "MULTIPOLYGON Z(((130 33 1,134 33 1,134 37 1,130 33 1),(132 34 1,133 34 1,133 35 1,132 34 1)),((1 1 1,2 1 1,2 2 1,1 1 1)))", 2)]
    [InlineData("GEOMETRYCOLLECTION(POINT(1 1),MULTILINESTRING((1 1,2 2),(3 3,4 4,5 4)),LINESTRING(7 7,8 8))", 1)]
    public void Shapes_are_as_GDAL_reads_them(string wkt, int kind) =>
        GdalFeatures.AssertSame(scratch, FromCsv($"WKT,n\n\"{wkt}\",1\n"), (ShapeKind)kind);

    [Fact]
    public void Every_type_of_column_that_GDAL_writes_is_read()
    {
        scratch.Write("a.csvt", "WKT,Integer(Boolean),Integer(Int16),Integer,Integer64,Real(Float32),Real,String,DateTime,Real");
        var path = FromCsv("WKT,a,b,c,d,e,f,g,h,i\nPOINT(1 2),1,-300,-70000,9007199254740993,0.9,1e-5,髙,2024-01-01 16:10:00,\n");

        var feature = Reading.Of(path, ShapeKind.Points).Features.Single();

        Assert.Equal(
            ["true", "-300", "-70000", "9007199254740993", "0.9", "1E-05", "髙", "2024-01-01T16:10:00", null],
            "abcdefghi".Select(field => feature[$"{field}"]));
    }

    [Fact]
    public void It_is_read_in_a_zip_but_not_beside_its_own_copy()
    {
        var path = Samples.Convert(scratch, "both/a.fgb", "-lco SPATIAL_INDEX=NO");
        Samples.Convert(scratch, "both/a.geojson");

        Samples.AssertRoads(scratch.Write("a.zip", Packed.Zip([("a.FGB", File.ReadAllBytes(path))])));
        Samples.AssertRoads(scratch.PathOf("both")).Warnings.AssertSays("a.fgb was taken for a copy");
    }

    [Theory]
    [InlineData("N10-20_16-17.fgb")]
    [InlineData("A37-15_PeninsulaRoad_16-17.fgb")]
    public void The_roads_of_Noto_are_as_GDAL_reads_them(string name) =>
        GdalFeatures.AssertSame(scratch, PublicData.PathOf($"data/noto/{name}"), ShapeKind.Lines);

    private string FromCsv(string text) =>
        Gdal.Convert(scratch.Write("a.csv", text), scratch.PathOf("a.fgb"),
            "-a_srs EPSG:4326 -oo KEEP_GEOM_COLUMNS=NO -oo EMPTY_STRING_AS_NULL=YES");
}
