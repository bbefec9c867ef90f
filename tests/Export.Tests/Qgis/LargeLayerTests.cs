using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;
using RoadRel.Export.Layers;
using RoadRel.Export.Qgis;
using RoadRel.Export.Styles;
using RoadRel.Export.Tables;

namespace RoadRel.Export.Tests.Qgis;

public sealed class LargeLayerTests : IDisposable
{
    private static readonly Phrase Title = new("Title", "題");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    // Of two levels, of three, and with a view for the second layer.
    [Theory]
    [InlineData(1000)]
    [InlineData(2700)]
    [InlineData(50_001)]
    public void SQLite_finds_the_index_sound_and_GDAL_finds_what_lies_in_a_box(int count)
    {
        var random = new Random(count);
        var starts = Enumerable.Range(0, count).Select(_ => new Coordinate(random.NextDouble() - 0.5, 33 + random.NextDouble()));
        Geometry?[] lines = [null, .. starts.Skip(1).Select(start => new LineString([start, new(start.X + 0.01, start.Y)]))];
        var table = Table.Numbered(count).Integer("row", Title, row => row);
        var first = new Layer("first", Title, table, lines, Style.Plain(Symbol.Line, Title, "#111111", 1));
        var second = first with { Name = "the-second", Style = Style.Plain(Symbol.Line, Title, "#222222", 1) };
        var path = folder.PathOf(MapFiles.GeoPackage);

        GeoPackageFile.Write(path, [first, second], Language.English);

        using var database = new SqliteConnection($"Data Source={path};Pooling=False");
        database.Open();
        using var check = new SqliteCommand("SELECT rtreecheck('rtree_first_geom') || count(*) FROM rtree_first_geom", database);
        Assert.Equal($"ok{count - 1}", check.ExecuteScalar());
        var inside = table.Rows.Where(row => lines[row]?.EnvelopeInternal.Intersects(new Envelope(-0.1, 0.1, 33.2, 33.4)) == true);
        foreach (var layer in new[] { first, second })
        {
            var found = ExternalProgram.Require("ogr2ogr")
                .Output("-f", "CSV", "/vsistdout/", path, layer.Name, "-select", "row,stroke", "-spat", "-0.1", "33.2", "0.1", "33.4");
            Assert.Equal(
                inside.Select(row => $"{row},{layer.Style.Classes[0].Colour}").Order(),
                found.Replace("\"", "").Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Skip(1).Order());
        }
    }

    [Theory]
    [InlineData(130.123456789, -0.00000004, "[130.1234568,0]")]
    [InlineData(-0.05, 100, "[-0.05,100]")]
    [InlineData(9.99999996, -70.0000001, "[10,-70.0000001]")]
    public void GeoJSON_has_seven_decimals(double lon, double lat, string expected)
    {
        var layer = new Layer("a", Title, Table.Numbered(1), [new Point(lon, lat)], Style.Plain(Symbol.Point, Title, "#111111", 1));
        MapFiles.WriteLayer(folder.Root, layer, Language.English);
        Assert.Contains($"\"coordinates\":{expected}}}", File.ReadAllText(folder.PathOf("a.geojson")));
    }

    // A road of three pieces, the middle one drawn backwards, with a side road at each junction; and a ring.
    [Fact]
    public void A_stroke_runs_straight_on_through_junctions()
    {
        static LineString Line(params double[] xy) => new([.. xy.Chunk(2).Select(point => new Coordinate(point[0], point[1]))]);
        Geometry[] lines =
        [
            Line(1, 0, 1, 0.5), Line(0, 0, 1, 0), Line(2, 0, 1, 0), Line(2, 0, 2, -0.4), Line(2, 0, 3, 0.1),
            Line(5, 5, 5.1, 5, 5, 5.1, 5, 5),
        ];

        var strokes = Strokes.LongestFirst(lines, [0, 1, 2, 3, 4, 5]).ToList();

        Assert.Equal(["1 2 4", "0", "3", "5"], strokes.Select(stroke => string.Join(' ', stroke.Steps.Select(step => step.Row))));
        Assert.True(Assert.Single(strokes[0].Runs((_, _) => true)).Line.EqualsTopologically(Line(0, 0, 2, 0, 3, 0.1)));
    }
}
