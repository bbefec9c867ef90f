using Microsoft.Data.Sqlite;
using RoadRel.Ingest.Features;

namespace RoadRel.Ingest.Tests.Features;

/// <summary>Finding and choosing layers in zips, folders and GeoPackages.</summary>
public sealed class LayerTests : IDisposable
{
    private const string River =
        """{"type":"Feature","properties":{"river":"a"},"geometry":{"type":"LineString","coordinates":[[1,1],[2,2]]}}""";
    private const string Town = """{"type":"Feature","properties":{"id":"a"},"geometry":{"type":"Point","coordinates":[1,1]}}""";
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_zip_may_have_folders_Japanese_names_and_the_litter_of_macOS(bool windows)
    {
        var zip = Packed.Zip(
            [.. Samples.Shapefile().Entries(windows ? "福岡県\\道路表" : "福岡県/道路表"), ("__MACOSX/._道路表.shp", [1]), ("読んで.txt", [1])],
            windows ? Packed.Cp932 : null);

        var reading = Samples.AssertRoads(scratch.Write("a.ZIP", zip), new() { Layers = ["道路表"] });

        Assert.EndsWith("a.ZIP/福岡県/道路表.shp", reading.Source.Layers.Single().Name, StringComparison.Ordinal);
        Assert.Equal([scratch.PathOf("a.ZIP")], reading.Source.Files);
    }

    [Fact]
    public void A_zip_may_hold_a_zip_with_a_GeoPackage()
    {
        var inner = Packed.Zip([("a.gpkg", File.ReadAllBytes(Samples.Convert(scratch, "a.gpkg")))]);

        Samples.AssertRoads(scratch.Write("a.zip", Packed.Zip([("inner.zip", inner)])));
    }

    [Fact]
    public void A_name_in_a_zip_never_decides_where_anything_is_written()
    {
        ExternalProgram.Require("ogr2ogr");
        var outside = scratch.PathOf("outside");
        string[] stems = [outside, Path.GetRelativePath(Path.Join(Path.GetTempPath(), "any"), outside)];

        Assert.All(stems, stem => Samples.AssertRoads(scratch.Write("a.zip", Packed.Zip(Samples.Shapefile().Entries(stem)))));
        Assert.Equal([scratch.PathOf("a.zip")], Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public void A_layer_shipped_in_several_forms_is_read_once()
    {
        var parts = Samples.Shapefile();
        var zip = Packed.Zip(
            [.. parts.Entries("Shift-JIS/N01"), .. parts.Entries("UTF-8/N01"), ("UTF-8/N01.geojson", Samples.Roads.Utf8())]);

        Samples.AssertRoads(scratch.Write("a.zip", zip)).Warnings.AssertSays("N01.geojson was taken for a copy");
    }

    [Fact]
    public void A_folder_gives_its_tiles_in_order_and_passes_over_the_rest()
    {
        scratch.Write("b/roads.geojson", Samples.Roads);
        scratch.Write("a/roads.geojson", Samples.Roads);
        scratch.Write("empty.geojson", """{"type":"FeatureCollection","features":[]}""");
        scratch.Write("towns.geojson", Town);
        scratch.Write("settings.json", """{"zoom":3}""");
        Assert.All(["summary.json", "run.log", "links.geojson"], name => Assert.True(File.Exists(scratch.Write($"out/{name}", River))));

        var reading = Reading.Of(scratch.Root);

        Assert.Equal([.. Samples.Names, .. Samples.Names], reading.Column("name"));
        Assert.Equal(scratch.PathOf("a/roads.geojson"), reading.Features[0].Layer.Name);
        Assert.Single(reading.Source.Warnings).English.AssertSays("settings.json is not GeoJSON");
    }

    [Fact]
    public void Unlike_layers_in_a_folder_get_a_warning_and_can_be_chosen()
    {
        scratch.Write("roads.geojson", Samples.Roads);
        scratch.Write("rivers.geojson", River);

        Reading.Of(scratch.Root).Warnings.AssertSays("rivers.geojson, roads.geojson", "--layer");
        Assert.Empty(Samples.AssertRoads(scratch.Root, new() { Layers = ["ROADS"] }).Warnings);
        Reading.Refusal(scratch.Root, options: new() { Layers = ["raods"] }).AssertSays("no layer raods", "rivers, roads");
    }

    [Fact]
    public void A_GeoPackage_needs_a_choice_only_among_layers_of_one_kind()
    {
        var path = Samples.Convert(scratch, "100% #1 道路.gpkg", "-nln 道\"路 -dim XYZM -t_srs EPSG:3857");
        Samples.Convert(scratch, path, "-update -nln towns -nlt GEOMETRY", Town);
        Assert.Equal(["1", "2", "3"], Samples.AssertRoads(path).Features.Select(road => road.Id));

        Samples.Convert(scratch, path, "-update -nln rivers", River);
        Reading.Refusal(path).AssertSays("several layers of lines: rivers, 道\"路", "--layer");
        var options = new ReadOptions { Layers = ["道\"路"] };
        Samples.AssertRoads(path, options);
        Assert.Equal(["a"], Reading.Of(Samples.Convert(scratch, "towns.gpkg", json: Town), ShapeKind.Points, options).Column("id"));
        Assert.Equal(["a"], Reading.Of(path, ShapeKind.Points, options).Column("id"));
    }

    [Fact]
    public void Edits_in_the_log_of_a_GeoPackage_that_is_still_open_are_seen()
    {
        var path = Samples.Convert(scratch, "a.gpkg", "-lco SPATIAL_INDEX=NO");
        using var editor = new SqliteConnection($"Data Source={path};Pooling=false");
        editor.Open();
        using var edit = new SqliteCommand("PRAGMA journal_mode=WAL; UPDATE roads SET name = 'new'", editor);
        edit.ExecuteNonQuery();

        Assert.Equal(["new", "new", "new"], Reading.Of(path).Column("name"));
    }

    [Fact]
    public void Straight_lines_in_a_layer_of_curves_are_unchanged() =>
        Samples.AssertRoads(Samples.Convert(scratch, "a.gpkg", "-nlt MULTICURVE"));

    [Theory]
    [InlineData("a.kml", "Save it from QGIS")]
    [InlineData("a.dbf", "the .shp file with the shapes is missing")]
    [InlineData("a.shp", "does not start like a shapefile")]
    [InlineData("a.zip", "not a whole zip")]
    [InlineData("a.gpkg", "cannot be read as a GeoPackage")]
    public void A_file_that_is_not_what_it_is_called_is_refused(string name, string cause)
    {
        Reading.Refusal(scratch.PathOf(name)).AssertSays(name, "does not exist");
        Reading.Refusal(scratch.Write(name, new string('x', 2000))).AssertSays(name, cause);
    }
}
