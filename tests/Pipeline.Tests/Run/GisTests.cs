using System.Text.Json;
using System.Text.Json.Nodes;

namespace RoadRel.Pipeline.Tests.Run;

public sealed class GisTests(Runs runs)
{
    private const string Outline = "#22272e";

    [Fact]
    public void QGIS_opens_a_moved_folder_and_draws_every_feature_in_its_colour()
    {
        using var scratch = new ScratchFolder();
        using var result = Command.Run("run", [.. Runs.SampleFlags, "--lang", "ja", "--out", scratch.PathOf("first")]);
        var moved = scratch.PathOf("移動先 #2");
        Directory.Move(result.Folder, moved);
        var seen = Probe(moved);

        Assert.Equal("EPSG:3857", seen.Crs);
        Assert.Equal(
            ["地点の平均信頼度", "信頼度の低いODペア", "全ODペア", "区間: 強化の効果", "道路の重要度", "道路の信頼度", "道路の混雑度", "行政界"],
            seen.Project.Select(layer => layer.Name));
        Assert.Equal(["地点の平均信頼度", "道路の重要度", "行政界"], seen.Visible);
        Assert.Equal([12, 10, 66], seen.Project.Take(3).Select(layer => layer.Count));
        Assert.Equal(5, seen.GeoJson.Length);
        Assert.All([.. seen.Project, .. seen.GeoJson, .. seen.GeoPackage], layer =>
        {
            Assert.True(layer is { Valid: true, Crs: "EPSG:4326" } and ({ InView: true } or { Name: "行政界" }), layer.Name);
            Assert.StartsWith(moved, layer.Source);
        });
        Assert.All([.. seen.Project.Take(6), .. seen.GeoJson, .. seen.GeoPackage], layer =>
        {
            Assert.Equal("信頼度", layer.Aliases["reliability"]);
            Assert.True(layer.Drawn.Count > (layer.Count > 10 ? 1 : 0), layer.Name);
            foreach (var (stored, pixels) in layer.Drawn)
            {
                Assert.Equal([stored], pixels.Except([Outline]));
                Assert.Contains(stored, layer.Legend.Values);
            }
        });
        var congestion = seen.Project[6];
        Assert.Equal(congestion.Legend.Values.Order(), congestion.Drawn.Values.SelectMany(pixels => pixels).Distinct().Order());
        Assert.Equal("#8e0b2b", seen.Project[5].Legend["50% 未満"]);
        Assert.Contains("青凪市", seen.Project[0].Labels);
    }

    [Fact]
    public void QGIS_shows_awkward_names_as_they_are()
    {
        Effort.RequireThorough();
        Assert.Equal(Runs.AwkwardNames.Append("end").Order(), Probe(runs.Awkward.Folder).Project[0].Labels.Order());
    }

    [Fact]
    public void GDAL_finds_the_GeoPackage_valid()
    {
        using var profile = new ScratchFolder();
        string[] validate = ["-m", "osgeo_utils.samples.validate_gpkg", "--extra", "--warning-as-error"];
        foreach (var run in new[] { runs.Sample, runs.Awkward })
            Assert.Equal("", Qgis.Python(profile).Output([.. validate, run.PathOf("results.gpkg")]));
    }

    [Fact]
    public void GDAL_reads_awkward_names_from_the_GeoPackage()
    {
        var text = ExternalProgram.Require("ogr2ogr")
            .Output("-f", "GeoJSON", "/vsistdout/", runs.Awkward.PathOf("results.gpkg"), "link-importance");
        var names = JsonNode.Parse(text)!["features"]!.AsArray().Select(feature => (string)feature!["properties"]!["name"]!);
        Assert.Equal(Runs.AwkwardNames.Order(), names.Order());
    }

    private static Seen Probe(string folder)
    {
        using var profile = new ScratchFolder();
        var text = Qgis.Python(profile).Output(Repository.PathOf("tests/Pipeline.Tests/Run/qgis_probe.py"), folder);
        return JsonSerializer.Deserialize<Seen>(text, JsonSerializerOptions.Web)!;
    }

    private sealed record Seen(string Crs, string[] Visible, SeenLayer[] Project, SeenLayer[] GeoJson, SeenLayer[] GeoPackage);

    private sealed record SeenLayer(
        string Name, bool Valid, string Source, string Crs, int Count, bool InView, string[] Labels,
        Dictionary<string, string> Aliases, Dictionary<string, string> Legend, Dictionary<string, string[]> Drawn);
}
