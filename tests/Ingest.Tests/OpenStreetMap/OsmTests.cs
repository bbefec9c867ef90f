using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;
using RoadRel.Ingest.Tests.Features;

namespace RoadRel.Ingest.Tests.OpenStreetMap;

public sealed class OsmTests : IDisposable
{
    public const string Map = """
        <?xml version='1.0' encoding='UTF-8'?>
        <osm version="0.6"><bounds minlat="33" minlon="130" maxlat="34" maxlon="131"/>
        <node id="-1" lat="33.1" lon="130.1"/><node id="2" lat="33.2" lon="130.2"><tag k="amenity" v="hospital"/></node>
        <node id="3" lat="33.3" lon="130.3"/><node id="9000000004" lat="-33.4000001" lon="-130.4"/>
        <way id="-10"><nd ref="-1"/><nd ref="2"/><tag k="highway" v="primary"/><tag k="name" v="髙宮 &amp; &quot;A&quot;"/></way>
        <way id="11"><nd ref="2"/><nd ref="3"/><nd ref="-1"/><nd ref="2"/><tag k="building" v="yes"/></way>
        <way id="12"><nd ref="9000000004"/><nd ref="3"/><tag k="route" v="ferry"/></way>
        <way id="13"><nd ref="-1"/><nd ref="2"/><nd ref="7"/><nd ref="3"/><nd ref="9000000004"/><nd ref="8"/><nd ref="2"/>
          <tag k="highway" v="track"/></way>
        <way id="14"><nd ref="2"/><nd ref="3"/><tag k="route" v="bus"/></way>
        <relation id="1"><member type="way" ref="12" role=""/><tag k="highway" v="pedestrian"/></relation>
        </osm>
        """;

    public const string Overpass = """
        {"version":0.6,"elements":[
        {"type":"way","id":-10,"nodes":[-1,2],"tags":{"highway":"primary","name":"髙宮 & \"A\""}},
        {"id":12,"tags":{"route":"ferry"},"bounds":{"minlat":1},"nodes":[9000000004,3],"type":"way",
         "geometry":[{"lat":-33.4000001,"lon":-130.4},{"lat":33.3,"lon":130.3}]},
        {"type":"way","id":13,"nodes":[-1,2,7,3,9000000004,8,2],"tags":{"highway":"track"}},
        {"type":"way","id":-10,"nodes":[-1,2],"tags":{"highway":"primary","name":"髙宮 & \"A\""}},
        {"type":"way","id":11,"nodes":[2,3],"tags":{"building":"yes"}},{"type":"relation","id":1,"members":[{"type":"way","ref":12}]},
        {"type":"node","id":9000000004,"lat":-33.4000001,"lon":-130.4},{"type":"node","id":3,"lat":33.3,"lon":130.3},
        {"type":"node","id":2,"lat":33.2,"lon":130.2,"tags":{"amenity":"hospital"}},{"type":"node","id":2,"lat":33.2,"lon":130.2},
        {"type":"node","id":-1,"lat":33.1,"lon":130.1}]}
        """;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("a.osm.pbf", "pbf")]
    [InlineData("a.pbf", "pbf,pbf_dense_nodes=false,pbf_compression=none")]
    [InlineData("map", "pbf")]
    [InlineData("a.osm.gz", "osm.gz")]
    [InlineData("a.osm.bz2", "osm.bz2")]
    public void What_Osmium_writes_is_read(string name, string format) => AssertMap(Osmium(scratch, name, format));

    // Way 2 meets the main road, 3 runs 20 m beside it, and 4 meets only way 2, a kilometre away.
    [Theory]
    [InlineData("no", "1 2")]
    [InlineData("yes", "1 2 3")]
    public void Side_ways_are_read_only_where_they_bear_on_the_others(string oneWay, string expected)
    {
        var path = scratch.Write("a.osm", $"""
            <osm><node id="1" lat="33" lon="130"/><node id="2" lat="33" lon="130.02"/><node id="3" lat="33.01" lon="130"/>
            <node id="4" lat="33.0002" lon="130.01"/><node id="5" lat="33.0002" lon="130.011"/><node id="6" lat="33.01" lon="130.01"/>
            <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="trunk"/><tag k="oneway" v="{oneWay}"/></way>
            <way id="2"><nd ref="1"/><nd ref="3"/><tag k="highway" v="service"/></way>
            <way id="3"><nd ref="4"/><nd ref="5"/><tag k="highway" v="service"/></way>
            <way id="4"><nd ref="3"/><nd ref="6"/><tag k="highway" v="service"/></way></osm>
            """);
        var source = new FeatureSource(path, ShapeKind.Lines, new() { IsSideWay = tags => tags("highway") == "service" });
        Assert.Equal(expected, string.Join(' ', source.Read().Select(way => way.Id)));
    }

    [Fact]
    public void So_are_XML_and_Overpass_by_any_name_and_in_a_zip()
    {
        Assert.All(["a.osm", "map", "a.xml"], name => AssertMap(scratch.Write(name, Map)));
        Assert.All(["a.json", "interpreter"], name => AssertMap(scratch.Write(name, Overpass)));
        AssertMap(scratch.Write("a.json.gz", Packed.Gzip(Overpass.Utf8())));
        AssertMap(scratch.Write("a.zip", Packed.Zip([("a.osm", Map.Utf8())])));
    }

    [Theory]
    [InlineData("b.osm.pbf")]
    [InlineData("b.osm")]
    public void Positions_on_ways_are_used(string name)
    {
        ExternalProgram.Require("osmium")
            .Output("add-locations-to-ways", "--ignore-missing-nodes", scratch.Write("a.osm", Map), "-o", scratch.PathOf(name));

        AssertMap(scratch.PathOf(name));
    }

    [Theory]
    [InlineData("action='delete'")]
    [InlineData("visible='false'")]
    public void Deleted_ways_are_passed_over(string mark) => Assert.Equal(
        ["-10", "13"], Reading.Of(scratch.Write("a.osm", Map.Replace("way id=\"12\"", $"way id='12' {mark}"))).Column("osm_id"));

    [Fact]
    public void What_is_no_whole_map_is_refused_by_name()
    {
        Reading.Refusal(Osmium(scratch, "h.osm.pbf", "osh.pbf")).AssertSays("history");
        Reading.Refusal(Osmium(scratch, "l.osm.pbf", "pbf,pbf_compression=lz4")).AssertSays("LZ4");
        var plain = File.ReadAllBytes(Osmium(scratch, "p.pbf", "pbf,pbf_compression=none"));
        plain[plain.AsSpan().IndexOf("DenseNodes"u8)] = (byte)'T';
        Reading.Refusal(scratch.Write("p.pbf", plain)).AssertSays("TenseNodes");
        Reading.Refusal(scratch.Write("h.osm", "<osm><way id='1' version='1'/><way id='1' version='2'/></osm>")).AssertSays("history");
        Reading.Refusal(scratch.Write("t.json", Overpass[..^1] + ",\"remark\":\"runtime error: Query timed out\"}"))
            .AssertSays("timed out");
        Reading.Refusal(scratch.Write("t.osm", Map.Replace("</osm>", "<remark>runtime error</remark></osm>"))).AssertSays("incomplete");
        Reading.Refusal(scratch.Write("w.osm", Map.Replace("<nd ref=\"", "<nd ref=\"7").Replace("7-", "7"))).AssertSays("out geom");
        Reading.Refusal(scratch.Write("e.osm", "<html></html>")).AssertSays("<html>");
        Reading.Refusal(scratch.Write("a.osm", Map), ShapeKind.Polygons).AssertSays("areas are not read");
    }

    [Fact]
    public void A_download_beside_the_layer_made_from_it_is_left_alone()
    {
        scratch.Write("both/map.osm", Map);
        scratch.Write("both/roads.geojson", Samples.Roads);

        Samples.AssertRoads(scratch.PathOf("both")).Warnings.AssertSays("map.osm was not read");
    }

    [Fact]
    public void The_tags_that_GDAL_packs_are_unpacked()
    {
        var map = Map.Replace("k=\"name\" v=\"", "k=\"ref\" v=\"a\\b, =&gt; ");
        var roads = Reading.Of(
            Gdal.Convert(scratch.Write("a.osm", map.Replace("\"-1", "\"1")), scratch.PathOf("a.gpkg"), "-sql SELECT\t*\tFROM\tlines"));

        Assert.Equal("a\\b, => 髙宮 & \"A\"", roads.Features[0]["ref"]);
        Assert.Equal([true, true, false], new[] { "ref", "name", "route" }.Select(roads.Features[0].Has));
        Assert.Equal(["a", "1"], PackedTags.Unpack("\"n\"=>NULL,\"a\"=>\"1\",\"b\"=>\"cut"));
    }

    [Fact]
    public void Helsinki_has_the_roads_that_Osmium_finds()
    {
        var (pbf, osmium) = (PublicData.PathOf("data/osm/Helsinki.osm.pbf"), ExternalProgram.Require("osmium"));
        osmium.Output("export", pbf, "--geometry-types", "linestring", "-a", "id", "-o", scratch.PathOf("a.geojson"));
        var theirs = Reading.Of(scratch.PathOf("a.geojson")).Features.FindAll(way => way["highway"] is not null);

        var ours = Reading.Of(pbf).Features.ToDictionary(way => way.Id!);

        Assert.True(theirs.Count > 2000);
        Assert.All(theirs, way => Assert.Equal(
            (way.Shape.AsText(), way["name"], way["maxspeed"]), ours[way["@id"]!] is var our
                ? (our.Shape.AsText(), our["name"], our["maxspeed"])
                : default));
    }

    [Fact]
    public void Kanazawa_is_read_whole()
    {
        var reading = Reading.Of(PublicData.PathOf("data/osm/kanazawa-overpass.json.gz"));

        Assert.Equal(6963, reading.Features.Count);
        Assert.Empty(reading.Warnings);
    }

    internal static string Osmium(ScratchFolder scratch, string name, string format)
    {
        ExternalProgram.Require("osmium").Output("cat", scratch.Write(".source/a.osm", Map), "-f", format, "-o", scratch.PathOf(name));
        return scratch.PathOf(name);
    }

    private static void AssertMap(string path)
    {
        var reading = Reading.Of(path);
        var (street, ferry, track) = (reading.Features[0], reading.Features[1], reading.Features[2]);

        Assert.True(FeatureSource.Handles(path));
        Assert.Equal(["-10", "12", "13"], reading.Column("osm_id"));
        Assert.Equal(
            ("OpenStreetMap", "髙宮 & \"A\"", true, false), (street.Layer.Format, street["name"], street.Has("name"), ferry.Has("name")));
        Assert.Equal("LINESTRING (-130.4 -33.4000001, 130.3 33.3)", ferry.Shape.AsText());
        Assert.Equal("MULTILINESTRING ((130.1 33.1, 130.2 33.2), (130.3 33.3, -130.4 -33.4000001))", track.Shape.AsText());
        Assert.Equal([-1, 2, 3, 9000000004], track.NodeIds);
        ferry.Where.English.AssertSays("way 12");
        reading.Source.Warnings.Single().English.AssertSays("1 ways lack", "way 13");
        Assert.Equal([("2", "hospital")], Reading.Of(path, ShapeKind.Points).Features.Select(node => (node["osm_id"], node["amenity"])));
    }
}
