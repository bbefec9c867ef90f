using System.Text;
using NetTopologySuite.Geometries;
using RoadRel.Ingest.Features;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RoadRel.Ingest.Tests.Features;

public sealed class ShapefileTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("-lco ENCODING=UTF-8 -dim XYZ", "utf-8")]
    [InlineData("-lco ENCODING=CP932 -dim XYM", "cp932")]
    [InlineData("-lco ENCODING=CP932 -dim XYZM", "cp932")]
    public void Heights_and_measures_are_passed_over(string options, string encoding) =>
        Assert.Equal(encoding, Samples.AssertRoads(Samples.Convert(scratch, "roads.shp", options)).Source.Layers[0].Encoding);

    [Theory]
    [InlineData(null, 0, false)]
    [InlineData(null, 0x13, false)]
    [InlineData(null, 0x57, false)]
    [InlineData("ANSI 932\r\n", 0, false)]
    [InlineData("\ufeffSJIS", 0, false)]
    [InlineData("System", 0, false)]
    [InlineData("UTF-8", 0, true)]
    [InlineData("ISO-8859-1", 0, true)]
    public void CP932_is_read_whatever_the_label(string? label, byte language, bool warns)
    {
        var parts = Samples.Shapefile();
        parts[".dbf"][29] = language;
        parts.Remove(".cpg");
        if (label is not null)
            parts[".cpg"] = label.Utf8();

        Assert.Equal(warns, Samples.AssertRoads(parts.Save(scratch)).Warnings.Length > 0);
    }

    [Theory]
    [InlineData("UTF-8", "国道202号バイパス", "cp932")]
    [InlineData("UTF-8", "Köln", null)]
    [InlineData("CP932", "県", null)]
    [InlineData("CP932", "福岡IC", null)]
    [InlineData("CP932", "ﾌｸｵｶｾﾝ", null)]
    [InlineData("EUC-JP", "福岡直方線", null)]
    [InlineData("ISO-8859-1", "México", null)]
    [InlineData("CP1251", "Москва", "cp1251")]
    public void Text_without_a_label_is_told_by_its_bytes_or_by_the_option(string encoding, string name, string? option)
    {
        var json = $$"""{"type":"Feature","properties":{"name":"{{name}}"},"geometry":{"type":"Point","coordinates":[130,33]} }""";
        var path = Samples.Convert(scratch, "a.shp", $"-lco ENCODING={encoding}", json);
        File.Delete(scratch.PathOf("a.cpg"));

        Assert.Equal([name], Reading.Of(path, ShapeKind.Points, new() { Encoding = option }).Column("name"));
    }

    [Fact]
    public void Upper_case_extensions_a_missing_index_and_the_path_of_another_part_all_do()
    {
        var parts = Samples.Shapefile().Where(part => part.Key != ".shx")
            .ToDictionary(part => part.Key.ToUpperInvariant(), part => part.Value);

        Assert.Equal(4, Samples.AssertRoads(parts.Save(scratch)).Source.Files.Count());
        Samples.AssertRoads(scratch.PathOf("roads.DBF"));
    }

    [Fact]
    public void A_deleted_record_is_gone_and_the_others_keep_their_attributes()
    {
        var parts = Samples.Shapefile();
        var table = parts[".dbf"];
        table[ReadUInt16LittleEndian(table.AsSpan(8)) + ReadUInt16LittleEndian(table.AsSpan(10))] = (byte)'*';

        var reading = Reading.Of(parts.Save(scratch));

        Assert.Equal([(1, Samples.Names[0], 3), (3, Samples.Names[2], 2)],
            reading.Features.Select(road => (road.Number, road["name"], road.Shape.NumPoints)));
    }

    [Fact]
    public void A_record_that_an_editor_moved_to_the_end_is_found_by_the_index()
    {
        var parts = Samples.Shapefile();
        var (shapes, bytes) = (parts[".shp"], 8 + (2 * ReadInt32BigEndian(parts[".shx"].AsSpan(104))));
        WriteInt32BigEndian(parts[".shx"].AsSpan(100), shapes.Length / 2);
        parts[".shp"] = [.. shapes[..100], .. new byte[bytes], .. shapes[(100 + bytes)..], .. shapes[100..(100 + bytes)]];

        Samples.AssertRoads(parts.Save(scratch));
    }

    [Theory]
    [InlineData(".shp", 16)]
    [InlineData(".shp", 88)]
    [InlineData(".shx", 8)]
    [InlineData(".dbf", 0)]
    public void A_part_that_ends_in_zeros_is_refused(string part, int bytes)
    {
        var parts = Samples.Shapefile();
        var lastRow = ReadUInt16LittleEndian(parts[".dbf"].AsSpan(10)) + 1;
        parts[part].AsSpan(^(part == ".dbf" ? lastRow : bytes)..).Clear();

        Reading.Refusal(parts.Save(scratch)).AssertSays("zeros", "damaged");
    }

    [Fact]
    public void Null_shapes_and_lines_of_one_vertex_are_left_out_and_counted()
    {
        var path = Samples.Convert(scratch, "a.shp", json: """
            {"type":"FeatureCollection","features":[{"type":"Feature","properties":{"n":1},"geometry":null},
            {"type":"Feature","properties":{"n":2},"geometry":{"type":"LineString","coordinates":[[130,33]]}},
            {"type":"Feature","properties":{"n":3},"geometry":{"type":"MultiLineString","coordinates":[[[1,2]],[[130,33],[131,33]]]}}]}
            """);

        Assert.All([path, scratch.PathOf(".source/roads.geojson")], file =>
        {
            var reading = Reading.Of(file);
            Assert.Equal([("3", "LINESTRING (130 33, 131 33)")], reading.Features.Select(road => (road["n"], road.Shape.AsText())));
            reading.Warnings.AssertSays("2 of 3 features");
        });
    }

    [Fact]
    public void Repeated_names_malformed_numbers_and_half_a_character_do_not_stop_the_reading()
    {
        var parts = Samples.Shapefile();
        var table = parts[".dbf"];
        "name\0"u8.CopyTo(table.AsSpan(96));
        "0,9x"u8.CopyTo(table.AsSpan(table.AsSpan().IndexOf("0.95"u8)));
        table[table.AsSpan().IndexOf(Packed.Cp932.GetBytes("り")) + 1] = (byte)' ';

        var first = Reading.Of(parts.Save(scratch)).Features[0];

        Assert.Equal(("髙宮通", "2"), (first["name"], first["name_2"]));
        Assert.StartsWith("0,9x", first["reliability"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2, "more shapes than the 2 rows")]
    [InlineData(4, "shorter than its header says")]
    public void Rows_that_do_not_match_the_shapes_are_refused(byte rows, string cause)
    {
        var parts = Samples.Shapefile();
        parts[".dbf"][4] = rows;

        Reading.Refusal(parts.Save(scratch)).AssertSays(cause);
    }

    [Fact]
    public void Holes_go_to_their_own_outline()
    {
        ExternalProgram.Require("ogr2ogr");
        const string Islands = """
            {"type":"MultiPolygon","coordinates":[[[[0,0],[9,0],[9,9],[0,9],[0,0]],[[1,1],[1,8],[8,8],[8,1],[1,1]]],
            [[[2,2],[7,2],[7,7],[2,7],[2,2]],[[3,3],[3,4],[4,4],[4,3],[3,3]]],[[[20,0],[21,0],[21,1],[20,1],[20,0]]]]}
            """;

        Assert.All(["a.shp", "a.gpkg", "a.geojson"], name => Assert.Equal(
            [1, 24, 32],
            ((MultiPolygon)Reading.Of(Samples.Convert(scratch, name, json: Islands), ShapeKind.Polygons).Features.Single().Shape)
                .Select(polygon => polygon.Area).Order()));
    }

    [Fact]
    public void A_projection_file_may_be_in_UTF_16()
    {
        var path = Samples.Convert(scratch, "roads.shp", "-t_srs EPSG:6670 -lco ENCODING=UTF-8");
        File.WriteAllText(scratch.PathOf("roads.prj"), File.ReadAllText(scratch.PathOf("roads.prj")) + "\r\n", Encoding.Unicode);

        Assert.Empty(Samples.AssertRoads(path).Warnings);
    }
}
