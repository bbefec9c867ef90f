using System.Text;
using RoadRel.Ingest.Features;

namespace RoadRel.Ingest.Tests.Features;

public sealed class GeoJsonTests : IDisposable
{
    private const string Line = """{"type":"LineString","coordinates":[[0,0],[1000,0]]}""";
    private const string Zone = """ "crs":{"type":"name","properties":{"name":"EPSG:6670"}} """;
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("cp932", false)]
    public void Any_encoding_is_read_plain_or_gzipped(string name, bool mark)
    {
        var encoding = name == "cp932" ? Packed.Cp932 : Encoding.GetEncoding(name);
        byte[] bytes = [.. mark ? encoding.Preamble : [], .. encoding.GetBytes(Samples.Roads)];

        Assert.Empty(Samples.AssertRoads(scratch.Write("a.GeoJSON", bytes)).Warnings);
        Samples.AssertRoads(scratch.Write("a.geojson.gz", Packed.Gzip(bytes)));
        Samples.AssertRoads(scratch.Write("unpacked.geojson.gz", bytes));
    }

    [Theory]
    [InlineData("a.geojsonl", "-lco RS=NO")]
    [InlineData("a.geojsons", "-lco RS=YES")]
    public void Sequences_are_read(string name, string options) =>
        Assert.Equal("GeoJSON sequence", Samples.AssertRoads(Samples.Convert(scratch, name, options)).Source.Layers[0].Format);

    [Theory]
    [InlineData("reliabilit", "reliability", true)]
    [InlineData("交通調査基", "交通調査基本区間番号", true)]
    [InlineData("reliab", "reliability", false)]
    [InlineData("市町村", "市町村コード", false)]
    public void A_name_that_a_shapefile_once_cut_short_is_found_with_a_warning(string stored, string wanted, bool isFound)
    {
        var roads = Samples.Roads.Replace("reliability", stored).Replace("lanes", "a_longer_name");

        var reading = Reading.Of(scratch.Write("a.geojson", roads));

        Assert.Equal(isFound ? "0.95" : null, reading.Features[0][wanted]);
        Assert.Equal(isFound, reading.Warnings.Contains($"{stored} was taken for {wanted}"));
    }

    [Fact]
    public void A_gzipped_sequence_that_stops_between_two_features_is_refused()
    {
        var packed = Packed.Gzip("""{"type":"LineString","coordinates":[[0,0],[1,0]]}""".Utf8());

        Reading.Refusal(scratch.Write("a.geojsonl.gz", packed[..^8])).AssertSays("cannot be unpacked");
    }

    [Theory]
    [InlineData($$"""{{{Zone}},"type":"FeatureCollection","features":[{"type":"Feature","geometry":{{Line}}}]}""")]
    [InlineData($$"""{"features":[{"geometry":{{Line}},"properties":{"crs":"EPSG:4326"},"type":"Feature"}],{{Zone}}}""")]
    [InlineData($$"""{"features":[{"geometry":{"type":"LineString",{{Zone}},"coordinates":[[0,0],[1000,0]]} }]}""")]
    [InlineData($$"""{"coordinates":[[0,0,5,7],[1000,0,5,7]],{{Zone}},"type":"LineString"}""")]
    [InlineData($$"""{"crs":{"type":"EPSG","properties":{"code":6670} },/* note */"features":[{"geometry":{{Line}}},]}""")]
    [InlineData($$"""[{"type":"Feature",{{Zone}},"geometry":{{Line}}}]""")]
    public void The_crs_member_is_honoured_wherever_it_stands(string json) =>
        Reading.AssertNear([new(131, 33)], [Reading.Of(scratch.Write("a.json", json)).Features.Single().Shape.Coordinate], 0.001);

    [Fact]
    public void Properties_stay_as_written()
    {
        var path = scratch.Write("a.geojson", """
            {"type":"Feature","id":7,"geometry":{"type":"Point","coordinates":[130,33]},"properties":{"when":"2021-10-01T00:00:00+09:00",
            "code":"01100","section":40300100010,"big":123456789012345678901234567890,"on":true,"refs":["3", 202],"blank":" ","NAME":"a","name":"b"}}
            """);

        var place = Reading.Of(path, ShapeKind.Points).Features.Single();

        Assert.Equal(
            ["2021-10-01T00:00:00+09:00", "01100", "40300100010", "123456789012345678901234567890",
                "true", """["3",202]""", null, "a", "b"],
            place.Layer.Fields.Select(field => place[field]));
        Assert.Equal("7", place.Id);
    }

    [Fact]
    public void Each_kind_is_picked_out_of_mixed_geometry()
    {
        var path = scratch.Write("mixed.geojson", """
            {"type":"FeatureCollection","features":[{"type":"Feature","properties":null,"geometry":{"type":"Point","coordinates":[1,2]}},
            {"type":"Feature","properties":{},"geometry":{"type":"LineString","coordinates":[]}},
            {"type":"Feature","properties":{},"geometry":{"type":"GeometryCollection","geometries":[{"type":"MultiPoint","coordinates":[[3,4],[5,6]]},
            {"type":"LineString","coordinates":[[1,1],[2,2]]},{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1],[0,0]]]}]}}]}
            """);

        Assert.All([path, Gdal.Convert(path, scratch.PathOf("mixed.gpkg"))], file =>
        {
            Assert.Equal(["POINT (1 2)", "MULTIPOINT ((3 4), (5 6))"], Shapes(file, ShapeKind.Points));
            Assert.Equal(["LINESTRING (1 1, 2 2)"], Shapes(file, ShapeKind.Lines));
            Assert.Equal(["POLYGON ((0 0, 1 0, 1 1, 0 0))"], Shapes(file, ShapeKind.Polygons));
        });
    }

    [Theory]
    [InlineData("""{"type":"Point","coordinates":[1,2]}""", "holds no lines, only points")]
    [InlineData("", "holds no lines")]
    [InlineData("""{"type":"Topology","arcs":[]}""", "TopoJSON")]
    [InlineData("<html>Not found</html>", "line 1, column 0: this is not valid JSON")]
    [InlineData("""{"features":[{"geometry":null},{"geometry":{"type":"LineString","coordinates":[1,2]}}]}""", "feature 2")]
    [InlineData("""{"features":[{"geometry":{"paths":[[[1,2],[3,4]]]}}]}""", "feature 1")]
    [InlineData("""{"type":"LineString","coordinates":[[1,2],[NaN,2]]}""", "not a pair of numbers")]
    [InlineData("""{"type":"LineString","coordinates":[[1,2],[null,2]]}""", "feature 1")]
    [InlineData("""{"type":"LineString","coordinates":[[1,2],[3]]}""", "feature 1")]
    [InlineData("""{"type":"LineString","coordinates":[[33.5,130.4],[33.6,130.5]]}""", "latitude first")]
    public void A_bad_file_is_refused_with_its_cause(string json, string cause) =>
        Reading.Refusal(scratch.Write("bad.geojson", json)).AssertSays("bad.geojson", cause);

    private static IEnumerable<string> Shapes(string path, ShapeKind kind) =>
        Reading.Of(path, kind).Features.Select(feature => feature.Shape.AsText());
}
