using System.Text.Json;
using RoadRel.Export.Qgis;

namespace RoadRel.Pipeline.Tests.Maps;

public sealed class ProjectMapTests
{
    [Theory]
    [InlineData(QgisBuild.System)]
    [InlineData(QgisBuild.Newest)]
    public void QGIS_labels_the_weakest_credits_the_data_and_fetches_tiles_only_when_they_are_checked(QgisBuild build)
    {
        using var folder = new ScratchFolder();
        using var server = new TileServer();
        var python = Qgis.Python(folder, build);
        MapFiles.Write(folder.Root, SmallMap.Title, [SmallMap.Places, SmallMap.Zones], Language.English);
        var project = server.TakeOver(folder.PathOf(MapFiles.Project));
        Seen Draw(params string[] more) => JsonSerializer.Deserialize<Seen>(
            python.Output([Repository.PathOf("tests/Pipeline.Tests/Maps/draw_project.py"), project, .. more]), JsonSerializerOptions.Web)!;

        var plain = Draw();
        Assert.Empty(server.Paths);
        Assert.Equal(["place 0", "place 1"], plain.Labels);
        Assert.Equal((SmallMap.Credit, SmallMap.Credit, "#ffffff"), (plain.Copyright, plain.Attribution, plain.Corner));

        var tiled = Draw("OpenStreetMap");
        Assert.NotEmpty(server.Paths);
        Assert.All(server.Paths, path => Assert.Matches(@"^/\d+/\d+/\d+\.png$", path));
        Assert.Equal(($"{SmallMap.Credit} Background: © OpenStreetMap contributors", "#6666ff"), (tiled.Copyright, tiled.Corner));
    }

    private sealed record Seen(string[] Labels, string Copyright, string Attribution, string Corner);
}
