using System.Globalization;
using CsvHelper;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO;
using RoadRel.Ingest.Features;

namespace RoadRel.Ingest.Tests.Features;

/// <summary>Every geographic file of the public data, against GDAL's reading of it.</summary>
public class PublicFilesTests
{
    [Theory]
    [InlineData("census-headers", 1)]
    [InlineData("fukuoka", 3)]
    [InlineData("tokyo", 1)]
    [InlineData("osm", 2)]
    [InlineData("tntp", 1)]
    [InlineData("japan/roads", 47)]
    [InlineData("formats", 14)]
    public void Lines_are_read_as_GDAL_reads_them_and_other_files_are_refused_with_a_cause(string folder, int lineFiles)
    {
        var ogr2ogr = ExternalProgram.Require("ogr2ogr");
        var files = Directory.GetFiles(PublicData.PathOf($"data/{folder}"), "*", SearchOption.AllDirectories)
            .Where(path => Path.GetExtension(path) is ".shp" or ".geojson" or ".json" or ".gz" or ".zip")
            .Where(path => !path.Contains("overpass", StringComparison.Ordinal));

        var agreed = files.AsParallel().Where(path => Agrees(ogr2ogr, path)).ToList();

        Assert.True(agreed.Count == lineFiles, string.Join('\n', agreed));
    }

    [Theory]
    [InlineData("mbostock/latin1-property.shp", "windows-1252")]
    [InlineData("mbostock/utf8-property.shp", "utf-8")]
    public void The_encoding_of_other_projects_files_is_found(string file, string encoding) => Assert.Equal(
        Ingest.Text.TextEncodings.Named(encoding).WebName,
        Reading.Of(PublicData.PathOf($"data/formats/{file}"), ShapeKind.Points).Source.Layers[0].Encoding);

    [Fact]
    public void Polygons_cover_the_area_that_GDAL_gives()
    {
        var path = PublicData.PathOf("data/formats/nts-esri/chinese_encoding.shp");
        var expected = ByGdal(ExternalProgram.Require("ogr2ogr"), path, "-oo", "ENCODING=CP936")!;

        var ours = Reading.Of(path, ShapeKind.Polygons, new() { Encoding = "gb2312" }).Features;

        Assert.Equal(
            expected.Select(row => row.Shape.Area), ours.Select(area => area.Shape.Area), (one, other) => Math.Abs(one - other) < 1e-9);
        Assert.All(expected.Zip(ours), pair => AssertSameValues(pair.First.Values, pair.Second));
    }

    private static bool Agrees(ExternalProgram ogr2ogr, string path)
    {
        // GDAL needs to be told of CP932, and takes a file without a system as it comes.
        string[] hints = path.Contains("N01-", StringComparison.Ordinal) ? ["-oo", "ENCODING=CP932"] : [];
        string[] placing = path.EndsWith(".shp", StringComparison.Ordinal) && File.Exists(Path.ChangeExtension(path, "prj"))
            ? ["-t_srs", "EPSG:4326"]
            : [];
        var expected = ByGdal(ogr2ogr, path, [.. hints, .. placing])?
            .Select(
                row => (row.Values, Vertices: LineStringExtracter.GetLines(row.Shape)
                    .Where(line => line.Length > 0).SelectMany(line => line.Coordinates).ToList()))
            .Where(row => row.Vertices.Count > 0).ToList();
        if (expected is null or []
            || !expected.All(row => row.Vertices.All(vertex => Math.Abs(vertex.X) <= 180 && Math.Abs(vertex.Y) <= 90)))
        {
            Assert.Contains(Path.GetFileName(path), Reading.Refusal(path), StringComparison.Ordinal);
            return false;
        }

        var ours = Reading.Of(path).Features;
        Assert.True(expected.Count == ours.Count, $"{path}: {ours.Count} features, not {expected.Count}");
        foreach (var ((values, vertices), feature) in expected.Zip(ours))
        {
            Reading.AssertNear(vertices, feature.Shape.Coordinates, 0.01, path);
            AssertSameValues(values, feature);
        }

        return true;
    }

    private static void AssertSameValues(IEnumerable<(string Field, string Text)> expected, Feature feature)
    {
        foreach (var (field, text) in expected)
        {
            var ours = feature[field] ?? (field == "id" ? feature.Id : null) ?? "";
            var isSameDate = DateOnly.TryParseExact(text, "yyyy/MM/dd", out var date) && ours == $"{date:yyyy-MM-dd}";
            if (ours != text.Trim() && !isSameDate && !ours.StartsWith('[') && !ours.StartsWith('{')
                && !Equals(Figure(ours) ?? 0.5, Figure(text)))
            {
                Assert.Fail($"{feature.Where}: {field} is \"{ours}\", not \"{text}\".");
            }
        }
    }

    private static string ShapefileIn(string zip)
    {
        using var archive = System.IO.Compression.ZipFile.OpenRead(zip);
        return archive.Entries.Single(entry => entry.Name.EndsWith(".shp", StringComparison.Ordinal)).FullName;
    }

    private static double? Figure(string text) => text switch
    {
        "true" or "T" => 1,
        "false" or "F" => 0,
        _ => double.TryParse(text, CultureInfo.InvariantCulture, out var value) ? Networks.Number($"{value:G14}") : null,
    };

    private static List<(Geometry Shape, (string, string)[] Values)>? ByGdal(ExternalProgram ogr2ogr, string path, params string[] options)
    {
        using var scratch = new ScratchFolder();
        var source = Path.GetExtension(path) switch
        {
            ".gz" => $"/vsigzip/{path}",
            ".zip" => $"/vsizip/{path}/{ShapefileIn(path)}",
            _ => path,
        };
        if (path.EndsWith(".shp", StringComparison.Ordinal) && !File.Exists(Path.ChangeExtension(path, "shx")))
        {
            foreach (var part in Directory.GetFiles(Path.GetDirectoryName(path)!, Path.GetFileNameWithoutExtension(path) + ".*"))
                scratch.Write(Path.GetFileName(part), File.ReadAllBytes(part));
            source = scratch.PathOf(Path.GetFileName(path));
        }

        var table = scratch.PathOf("table");
        string[] arguments = ["--config", "SHAPE_RESTORE_SHX", source.StartsWith(scratch.Root, StringComparison.Ordinal) ? "YES" : "NO",
            "-f", "CSV", "-dim", "XY", "-lco", "GEOMETRY=AS_WKT"];
        if (ogr2ogr.Run([.. arguments, .. options, table, source]).ExitCode != 0)
            return null;
        using var parser = new CsvParser(new StreamReader(Directory.GetFiles(table).Single()), CultureInfo.InvariantCulture);
        var (header, rows, wkt) =
            (parser.Read() ? parser.Record! : [], new List<(Geometry, (string, string)[])>(), new WKTReader { FixStructure = true });
        while (parser.Read())
            rows.Add((wkt.Read(parser[0] is "" ? "POINT EMPTY" : parser[0]), [.. header.Zip(parser.Record!).Skip(1)]));
        return rows;
    }
}
