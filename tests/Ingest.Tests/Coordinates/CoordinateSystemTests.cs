using System.Text.Json;
using RoadRel.Ingest.Coordinates;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Tests.Coordinates;

public class CoordinateSystemTests
{
    private const string Bessel = """SPHEROID["Bessel 1841",6377397.155,299.1528128]""";

    [Fact]
    public void Every_zone_of_JGD2000_and_JGD2011_agrees_with_GDAL_by_code_and_in_every_spelling() =>
        AssertAgrees([.. Codes(2443, 19), .. Codes(6669, 19), .. Codes(3097, 5), .. Codes(6688, 5), "4612", "6668"], 0.02);

    [Fact]
    public void Every_zone_of_the_Tokyo_datum_agrees_with_GDAL() => AssertAgrees([.. Codes(30161, 19), .. Codes(3092, 5), "4301"], 10);

    [Fact]
    public void UTM_and_Mercator_agree_with_GDAL() =>
        AssertAgrees(
            ["4326", "3857", "3395", "32601", "32652", "32654", "32660", "32701", "32756", "25832", "4258", "26915,-96,30,-90,45"], 0.02);

    [Fact]
    public void All_of_Japan_in_one_zone_agrees_with_GDAL() =>
        AssertAgrees(["6677,120,20,156,48", "32654,120,20,156,48", "6669,120,20,156,48", "6686,120,20,156,48"], 0.02);

    [Fact]
    public void Other_systems_agree_with_GDAL_by_their_WKT() =>
        AssertAgrees(["2263", "2154", "3577", "5179", "3826", "2193", "3006", "5880", "3448", "3994,160,-50,178,-30"], 1, byCode: false);

    [Fact]
    public void Older_datums_agree_with_GDAL_by_their_WKT() =>
        AssertAgrees(
            ["27700,-3,51,0,55", "28992", "27572,0,45,5,49", "4807,0,45,5,49", "31467,8,49,10,52", "3068", "2100"], 10, byCode: false);

    [Theory]
    [InlineData("6670")]
    [InlineData(" epsg: 6670 ")]
    [InlineData("ＥＰＳＧ：６６７０")]
    [InlineData("EPSG6670")]
    [InlineData("EPSG:6670+6695")]
    [InlineData("urn:ogc:def:crs:EPSG::6670")]
    [InlineData("urn:ogc:def:crs:EPSG:9.8.15:6670")]
    [InlineData("urn:ogc:def:crs,crs:EPSG::6670,crs:EPSG::6695")]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/6670")]
    [InlineData("http://www.opengis.net/gml/srs/epsg.xml#6670")]
    public void A_code_is_known_in_every_spelling(string code) =>
        Assert.True(Ellipsoid.Metres(new(131, 33), CoordinateSystem.FromOption(code).ToLonLat(0, 0)) < 0.001);

    [Theory]
    [InlineData("EPSG:27700", "27700")]
    [InlineData("zone 2", "zone 2")]
    [InlineData("GEOGCS[\"cut", "not valid WKT")]
    [InlineData($"""PROJCS["x",GEOGCS["y",DATUM["Tokyo",{Bessel}]],PROJECTION["Robinson"]]""", "Robinson")]
    [InlineData($"""PROJCS["x",GEOGCS["y",DATUM["Tokyo",{Bessel}]],PROJECTION["Cassini"],PARAMETER["Azimuth",3]]""", "Azimuth")]
    [InlineData($"""PROJCS["x",GEOGCS["y",DATUM["Tokyo",{Bessel}]],PROJECTION["Cassini"],AXIS["Y",WEST]]""", "WEST")]
    public void What_is_not_understood_is_refused_by_name(string text, string named) =>
        Assert.Contains(named, Assert.Throws<InputException>(() => CoordinateSystem.FromOption(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_shift_of_zeros_does_not_turn_the_Tokyo_datum_into_WGS_84()
    {
        var system = CoordinateSystem.FromOption($"""GEOGCS["Tokyo",DATUM["Tokyo",{Bessel},TOWGS84[0,0,0,0,0,0,0]]]""");

        // The Japanese origin of longitude and latitude on the Tokyo datum, and where gdaltransform moves it.
        var origin = system.ToLonLat(139 + (44 / 60.0) + (40.5020 / 3600), 35 + (39 / 60.0) + (17.5148 / 3600));
        Assert.True(Ellipsoid.Metres(new(139.741352887315, 35.6581064604345), origin) < 0.1);
    }

    private static IEnumerable<string> Codes(int first, int count) => Enumerable.Range(first, count).Select(code => $"{code}");

    private static void AssertAgrees(string[] codes, double metres, bool byCode = true)
    {
        var lines = Gdal.Python()
            .Output([Repository.PathOf("tests/Ingest.Tests/Coordinates/gdal_systems.py"), .. codes]).Trim().Split('\n');
        Assert.Equal(codes.Length, lines.Length);
        Assert.All(lines.Select(line => JsonSerializer.Deserialize<Answer>(line)!), answer =>
        {
            foreach (var text in byCode ? [$"EPSG:{answer.Code}", .. answer.Spellings] : answer.Spellings)
            {
                var system = CoordinateSystem.FromOption(text);
                var placed = answer.Points.Select(
                    point => (Ours: system.ToLonLat(point[0], point[1]), Gdal: new LonLat(point[2], point[3]))).ToList();
                var farthest = placed.Max(point => Ellipsoid.Metres(point.Ours, point.Gdal));
                Assert.True(farthest <= metres && placed.All(point => system.Covers(point.Ours)), $"{farthest} m off: {text}");
                Assert.Null(system.Caveat);
            }
        });
    }

    private sealed record Answer(int Code, string[] Spellings, double[][] Points)
    {
        public override string ToString() => $"EPSG:{Code}";
    }
}
