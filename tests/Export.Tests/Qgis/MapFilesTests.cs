using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RoadRel.Export.Qgis;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Export.Tests.Qgis;

public sealed class MapFilesTests
{
    private static readonly Phrase Title = new("Title", "題");

    [Theory]
    [InlineData("Point", "POINT (130.5 33.25)")]
    [InlineData("Line", "LINESTRING (130 33, 130.1234567 33.5, 131 34)")]
    [InlineData("Line", "MULTILINESTRING ((130 33, 131 34), (132 33, 133 34))")]
    [InlineData("Area", "POLYGON ((0 0, 9 0, 9 9, 0 0), (5 1, 8 4, 8 1, 5 1))")]
    public void GDAL_reads_back_what_was_written(string symbol, string wkt)
    {
        var gdal = ExternalProgram.Require("ogr2ogr");
        using var folder = new ScratchFolder();
        var shape = new WKTReader().Read(wkt);
        var table = Table.Numbered(2).Text("name", Title, row => row == 0 ? "髙\"\n<橋>" : null).Number("x", Title, row => row + 0.1);
        var style = Style.Plain(Enum.Parse<Symbol>(symbol), Title, "#123456", 1);
        MapFiles.Write(folder.Root, Title, [new("things", Title, table, [shape, null], style)], Language.Japanese);
        foreach (var file in new[] { "things.geojson", MapFiles.GeoPackage })
        {
            const string Query = "SELECT *, OGR_GEOM_WKT AS wkt FROM things";
            var text = gdal.Output("-f", "GeoJSON", "/vsistdout/", folder.PathOf(file), "-dialect", "OGRSQL", "-sql", Query);
            var features = JsonNode.Parse(text)!["features"]!.AsArray();
            var (first, second) = (features[0]!["properties"]!, features[1]!["properties"]!);
            Assert.Equal<Geometry>(shape, new WKTReader().Read((string)first["wkt"]!));
            Assert.Equal(("髙\"\n<橋>", 0.1, "#123456"), ((string)first["name"]!, (double)first["x"]!, (string)first[style.ColourColumn]!));
            Assert.Equal((null, 1.1, null), (second["name"], (double)second["x"]!, features[1]!["geometry"]));
        }
    }

    [Fact]
    public void GDAL_finds_the_credit_in_both_files()
    {
        using var folder = new ScratchFolder();
        var style = Style.Plain(Symbol.Point, Title, "#123456", 1);
        Export.Layers.Layer layer = new("things", Title, Table.Numbered(1), [new Point(130, 33)], style) { Credit = "© \"A\" (ODbL)" };
        MapFiles.Write(folder.Root, Title, [layer], Language.English);

        var gdal = ExternalProgram.Require("ogrinfo");
        Assert.Contains($"DESCRIPTION=Title. {layer.Credit}", gdal.Output("-so", folder.PathOf(MapFiles.GeoPackage), "things"));
        Assert.Contains("Feature Count: 1", gdal.Output("-so", folder.PathOf("things.geojson"), "things"));
        Assert.Equal(layer.Credit, (string?)JsonNode.Parse(File.ReadAllText(folder.PathOf("things.geojson")))!["attribution"]);
    }
}
