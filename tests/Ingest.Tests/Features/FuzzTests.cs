using System.IO.Compression;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;
using RoadRel.Ingest.Tests.OpenStreetMap;

namespace RoadRel.Ingest.Tests.Features;

/// <summary>Damaged files end in features on the globe or in an input error. <c>ROADREL_FUZZ</c> multiplies the trials.</summary>
public sealed class FuzzTests : IDisposable
{
    private const string Areas = """
        {"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::30162"}},"type":"FeatureCollection","features":[{"type":"Feature",
        "id":1,"properties":{"a":[1,{"b":true}],"d":"2020-01-01","e":true},"geometry":{"type":"MultiPolygon","coordinates":
        [[[[0,0],[900,0],[900,900],[0,900],[0,0]],[[100,100],[100,800],[800,800],[100,100]]]]}}]}
        """;

    private static readonly int Trials =
        Effort.Cases(30, 250) * (int.TryParse(Environment.GetEnvironmentVariable("ROADREL_FUZZ"), out var times) ? times : 1);
    private static readonly string[] Scraps =
        ["[", "]", "{", "}", ",", "\"", "null", "-", "1e999", "0", "9999999999", "\\ud800", "/*", "\0", "[]"];
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("a.shp", "a.shp", "", false)]
    [InlineData("a.shp", "a.shx", "", false)]
    [InlineData("a.shp", "a.dbf", "-lco ENCODING=CP932", false)]
    [InlineData("a.shp", "a.cpg", "-lco ENCODING=CP932", false)]
    [InlineData("a.shp", "a.prj", "-t_srs EPSG:30162", false)]
    [InlineData("a.shp", "a.prj", "-t_srs EPSG:3577", false)]
    [InlineData("a.shp", "a.shp", "-dim XYZM", true)]
    [InlineData("a.shp", "a.dbf", "", true)]
    [InlineData("a.geojson", "a.geojson", "-t_srs EPSG:6670", false)]
    [InlineData("a.geojson", "a.geojson", "", true)]
    [InlineData("a.geojsons", "a.geojsons", "", false)]
    [InlineData("a.gpkg", "a.gpkg", "-lco SPATIAL_INDEX=NO --config OGR_SQLITE_PRAGMA page_size=512", false)]
    [InlineData("a.fgb", "a.fgb", "-nlt MULTICURVE", false)]
    [InlineData("a.fgb", "a.fgb", "-t_srs EPSG:4326", true)]
    [InlineData("a.csv", "a.csv", "-lco GEOMETRY=AS_WKT -nlt MULTICURVE", false)]
    public void Damaged_files_end_in_a_result_or_an_input_error(string main, string damaged, string options, bool polygons)
    {
        var path = Samples.Convert(scratch, main, options, polygons ? Areas : Samples.Roads);

        Fuzz(path, damaged, polygons ? ShapeKind.Polygons : ShapeKind.Lines);
    }

    [Fact]
    public void So_do_damaged_archives_and_shapefiles_without_an_index()
    {
        var parts = Samples.Shapefile();
        Fuzz(scratch.Write("a.zip", Packed.Zip(parts.Entries("道路/a"), Packed.Cp932)), "a.zip");
        Fuzz(scratch.Write("b.zip", Packed.Zip([("a.json", Samples.Roads.Utf8())], level: CompressionLevel.NoCompression)), "b.zip");
        Fuzz(scratch.Write("a.geojson.gz", Packed.Gzip(Samples.Roads.Utf8())), "a.geojson.gz");
        parts.Remove(".shx");
        Fuzz(parts.Save(scratch), "roads.shp");
    }

    [Fact]
    public void So_do_damaged_files_of_OpenStreetMap()
    {
        Fuzz(scratch.Write("a.osm", OsmTests.Map), "a.osm");
        Fuzz(scratch.Write("a.json", OsmTests.Overpass), "a.json");
        Fuzz(OsmTests.Osmium(scratch, "a.pbf", "pbf,pbf_compression=none"), "a.pbf", ShapeKind.Points);
        Fuzz(OsmTests.Osmium(scratch, "b.pbf", "pbf"), "b.pbf");
    }

    [Theory]
    [InlineData("osm.pbf")]
    [InlineData("osm.bz2")]
    [InlineData("osm.gz")]
    public void A_packed_map_that_is_cut_or_changed_is_refused_or_has_lost_nothing(string format)
    {
        var path = OsmTests.Osmium(scratch, $"a.{format}", format);
        var (whole, roads) = (File.ReadAllBytes(path), Roads());

        for (var at = 0; at < whole.Length; at += Effort.Cases(11, 1))
        {
            foreach (var bytes in new[] { whole[..at], [.. whole[..at], (byte)(whole[at] ^ 4), .. whole[(at + 1)..]] })
            {
                File.WriteAllBytes(path, bytes);
                Assert.True(!TryRead(path, ShapeKind.Lines) || Roads() == roads, $"At byte {at} of {bytes.Length}");
            }
        }

        string Roads() => string.Concat(Reading.Of(path).Features.Select(road => road.Shape.AsText() + road["name"]));
    }

    // Without compression a block has no checksum, so only its structure can show the damage.
    [Theory]
    [InlineData("")]
    [InlineData(",pbf_dense_nodes=false")]
    public void A_plain_PBF_whose_end_is_zeros_is_refused(string options)
    {
        var nodes = Enumerable.Range(1, 40).Select(node => $"<node id='{node}' lon='130.{node:D3}' lat='33.{node * node:D4}'/>");
        var ways = Enumerable.Range(0, 9).Select(way => $"<way id='{way + 1}'><tag k='highway' v='primary'/>"
            + string.Concat(Enumerable.Range((4 * way) + 1, 5).Select(node => $"<nd ref='{node}'/>")) + "</way>");
        var path = scratch.PathOf("a.osm.pbf");
        ExternalProgram.Require("osmium").Output(
            "cat", scratch.Write("a.osm", $"<osm version='0.6'>{string.Concat(nodes.Concat(ways))}</osm>"),
            "-o", path, "-f", $"pbf,pbf_compression=none{options}");
        var whole = File.ReadAllBytes(path);

        // A single zero makes the last way repeat a node, as real ways sometimes do.
        for (var zeros = 2; zeros < whole.Length; zeros += zeros < 60 ? 1 : Effort.Cases(13, 1))
        {
            File.WriteAllBytes(path, [.. whole[..^zeros], .. new byte[zeros]]);
            Assert.False(TryRead(path, ShapeKind.Lines), $"With {zeros} zeros");
        }
    }

    [Theory]
    [InlineData("pbf,pbf_compression=none")]
    [InlineData("pbf,pbf_compression=none,pbf_dense_nodes=false")]
    public void PBF_without_checksums_ends_in_a_result_or_an_input_error(string format) =>
        Fuzz(OsmTests.Osmium(scratch, "a.pbf", format), "a.pbf");

    [Theory]
    [InlineData("-lco SPATIAL_INDEX=NO")]
    [InlineData("-lco SPATIAL_INDEX=YES -dim XYZM")]
    public void FlatGeobuf_ends_in_a_result_or_an_input_error(string options) => Fuzz(Samples.Convert(scratch, "a.fgb", options), "a.fgb");

    [Fact]
    public void So_does_damaged_WKT2()
    {
        var path = Samples.Convert(scratch, "a.shp", "-t_srs EPSG:30162");
        scratch.Write("a.prj", ExternalProgram.Require("gdalsrsinfo").Output(
            "--single-line", "-o", "wkt2", "+proj=tmerc +lat_0=33 +lon_0=131 +k=0.9999 +ellps=bessel +towgs84=-146,507,680,0.1,0,0,1"));

        Fuzz(path, "a.prj");
    }

    [Theory]
    [InlineData("a.shp", "a.shp")]
    [InlineData("a.shp", "a.shx")]
    [InlineData("a.shp", "a.dbf")]
    [InlineData("a.shp", "a.prj")]
    [InlineData("a.geojson", "a.geojson")]
    [InlineData("a.gpkg", "a.gpkg")]
    [InlineData("a.shp.zip", "a.shp.zip")]
    [InlineData("a.fgb", "a.fgb")]
    public void A_truncated_file_is_refused_or_has_lost_nothing(string main, string cut)
    {
        var path = Samples.Convert(scratch, main, "-t_srs EPSG:30162 -lco ENCODING=UTF-8 -lco SPATIAL_INDEX=NO");
        var whole = File.ReadAllBytes(scratch.PathOf(cut));

        for (var length = 0; length < whole.Length; length += 1 + (whole.Length / Effort.Cases(30, 300)))
        {
            scratch.Write(cut, whole[..length]);
            if (TryRead(path, ShapeKind.Lines))
                Samples.AssertRoads(path, metres: 10);
        }
    }

    private static bool TryRead(string path, ShapeKind kind)
    {
        try
        {
            foreach (var feature in new FeatureSource(path, kind).Read())
            {
                Assert.True(feature.Shape.Coordinates.All(vertex => Math.Abs(vertex.X) <= 180 && Math.Abs(vertex.Y) <= 90));
                Assert.DoesNotContain("", feature.Layer.Fields.Select(field => feature[field]));
            }

            return true;
        }
        catch (InputException error)
        {
            error.Message.AssertSays(path.EndsWith(".csv", StringComparison.Ordinal)
                ? Path.GetFileName(path)
                : Path.GetDirectoryName(path)!);
            return false;
        }
    }

    internal static byte[] Mutated(byte[] whole, Random random)
    {
        var bytes = whole.ToList();
        for (var changes = 1 + random.Next(3 + (whole.Length / 2000)); changes > 0 && bytes.Count > 0; changes--)
        {
            var at = random.Next(bytes.Count);
            var count = Math.Min(1 + random.Next(12), bytes.Count - at);

            // Shifting the pages of a database would spoil them all, and no parser behind SQLite's would be reached.
            switch (random.Next(whole.Length > 10_000 ? 3 : 6))
            {
                case 0: bytes[at] ^= (byte)(1 << random.Next(8)); break;
                case 1: bytes[at] = (byte)random.Next(256); break;
                case 2: bytes[at] = (byte)(random.Next(2) * 255); break;
                case 3: bytes.RemoveRange(at, count); break;
                case 4: bytes.InsertRange(at, Scraps[random.Next(Scraps.Length)].Utf8()); break;
                default: bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, count)); break;
            }
        }

        return [.. bytes];
    }

    private void Fuzz(string path, string damaged, ShapeKind kind = ShapeKind.Lines)
    {
        Assert.True(TryRead(path, kind));
        var whole = File.ReadAllBytes(scratch.PathOf(damaged));
        for (var seed = 0; seed < Trials; seed++)
        {
            scratch.Write(damaged, Mutated(whole, new Random(seed)));
            var fault = Record.Exception(() => TryRead(path, kind));
            Assert.True(fault is null, $"Seed {seed} of {damaged}: {fault}");
        }

        scratch.Write(damaged, whole);
    }
}
