using System.IO.Compression;
using Microsoft.Data.Sqlite;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RoadRel.Ingest.Tests.Features;

public sealed class LimitsTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("""{"properties":{"a":""", "[")]
    [InlineData("""{"geometry":{"type":"LineString","coordinates":""", "[")]
    [InlineData("""{"geometry":""", """{"type":"GeometryCollection","geometries":[""")]
    public void Deep_JSON_is_refused(string start, string level) =>
        Reading.Refusal(scratch.Write("a.json", start + string.Concat(Enumerable.Repeat(level, 100_000)))).AssertSays("nesting", "64");

    [Theory]
    [InlineData("a.osm", "<osm>", "<a>")]
    [InlineData("a.json", "{\"elements\":[{\"a\":", "[")]
    [InlineData("a.csv", "WKT\nPOINT(1 1)\n", "GEOMETRYCOLLECTION(")]
    public void So_are_deep_maps_and_shapes(string name, string start, string level) =>
        Reading.Refusal(scratch.Write(name, start + string.Concat(Enumerable.Repeat(level, 10_000)))).AssertSays("nesting", "64");

    [Fact]
    public void Deep_WKT_is_refused() => Reading.Refusal(
        scratch.Write("a.json", Samples.Roads), options: new() { Crs = string.Concat(Enumerable.Repeat("A[", 100_000)) })
            .AssertSays("not valid WKT");

    [Fact]
    public void Endless_attributes_are_refused()
    {
        var properties = string.Join(',', Enumerable.Range(0, Limits.Fields + 1).Select(field => $"\"{field}\":0"));

        Reading.Refusal(scratch.Write("a.json", $"{{\"properties\":{{{properties}}}}}")).AssertSays("number of attributes");
    }

    [Fact]
    public void A_zip_that_states_too_large_a_size_is_refused_unread()
    {
        var zip = Packed.Zip([("a.geojson", [1]), ("b.geojson", [1]), ("c.geojson", [1])]);
        for (var rest = zip.AsSpan(); rest.IndexOf("PK\u0001\u0002"u8) is >= 0 and var entry; rest = rest[(entry + 4)..])
            WriteUInt32LittleEndian(rest[(entry + 24)..], 4_000_000_000);

        Reading.Refusal(scratch.Write("a.zip", zip)).AssertSays("unpacked size");
    }

    [Fact]
    public void Zips_within_zips_end()
    {
        var zip = Enumerable.Range(0, Limits.ZipNesting + 1).Aggregate(new byte[1], (inner, _) => Packed.Zip([("a.zip", inner)]));

        Reading.Refusal(scratch.Write("a.zip", zip)).AssertSays("nesting of zips");
    }

    [Fact]
    public void Gzip_that_unpacks_a_thousandfold_is_refused()
    {
        Effort.RequireThorough();
        using var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.SmallestSize))
            gzip.Write(new string(' ', 1 << 22).Utf8());

        Reading.Refusal(scratch.Write("a.geojson.gz", [.. Enumerable.Repeat(member.ToArray(), 100).SelectMany(bytes => bytes)]))
            .AssertSays("unpacked size");
    }

    [Fact]
    public void A_shape_with_too_many_vertices_is_refused()
    {
        Assert.SkipUnless(Effort.IsThorough || Limits.FeatureVertices < 1_000_000, "Slow unless the memory is capped.");
        var record = new byte[8 + 48 + (16 * (Limits.FeatureVertices + 1))];
        WriteInt32BigEndian(record.AsSpan(4), (record.Length - 8) / 2);
        (record[8], record[44], record[^2]) = (3, 1, 0xF0);
        record[^1] = 0x3F; // The last y is 1, so that the line has a length.
        WriteInt32LittleEndian(record.AsSpan(48), Limits.FeatureVertices + 1);

        Reading.Refusal(scratch.Write("a.shp", [.. Samples.Shapefile()[".shp"][..100], .. record]))
            .AssertSays("feature 1", "number of vertices");
    }

    [Fact]
    public void A_flipped_bit_in_a_zip_is_noticed()
    {
        var zip = Packed.Zip([("a.geojson", Samples.Roads.Utf8())], level: CompressionLevel.NoCompression);
        zip[zip.AsSpan().IndexOf("130.41"u8) + 2] ^= 1;

        Reading.Refusal(scratch.Write("a.zip", zip)).AssertSays("checksum");
    }

    [Theory]
    [InlineData(
        "UPDATE roads SET geom = unhex('47500001E6100000' || replace(hex(zeroblob(100000)), '00', '010700000001000000'))", "nesting")]
    [InlineData(
        "DROP TABLE roads; CREATE VIEW roads AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT NULL geom FROM n",
            "no end")]
    public void A_GeoPackage_without_an_end_is_refused(string change, string cause)
    {
        var path = Samples.Convert(scratch, "a.gpkg", "-lco SPATIAL_INDEX=NO");
        using (var editor = new SqliteConnection($"Data Source={path};Pooling=false"))
        {
            editor.Open();
            using var edit = new SqliteCommand(change, editor);
            edit.ExecuteNonQuery();
        }

        Reading.Refusal(path).AssertSays(cause);
    }
}
