using System.Text.Json;
using NetTopologySuite.Geometries;
using RoadRel.Export.Qgis;
using RoadRel.Export.Tables;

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

    [Theory]
    [InlineData(QgisBuild.System)]
    [InlineData(QgisBuild.Newest)]
    public void QGIS_fills_cells_names_areas_and_numbers_ranked_rows_in_normal_type(QgisBuild build)
    {
        using var folder = new ScratchFolder();
        var cells = SmallMap.Cells with { Name = "cells", Shapes = [new Point(130.48, 33.61), null, null, null] };
        var ranks = Table.Numbered(4).Integer("rank", SmallMap.Title, row => row + 1);
        var ranked = SmallMap.Places with { Table = new(4, [.. SmallMap.Places.Table.Columns, .. ranks.Columns]) };
        cells = cells with { Style = cells.Style with { Cell = new(0.06, 0.04) } };
        MapFiles.Write(folder.Root, SmallMap.Title, [ranked.Numbered(2), cells, SmallMap.Towns], Language.English);

        var seen = JsonSerializer.Deserialize<Seen>(
            Qgis.Python(folder, build)
                .Output(Repository.PathOf("tests/Pipeline.Tests/Maps/draw_project.py"), folder.PathOf(MapFiles.Project)),
            JsonSerializerOptions.Web)!;

        // The middle of the map is in the cell but 1.4 km from its point: four parts of #8e0b2b to one of white.
        Assert.Equal(["1", "2", "Sea Town"], seen.Labels);
        Assert.Equal("#a53c55", seen.Middle);
        Assert.True(seen.Normal);
    }

    private sealed record Seen(string[] Labels, string Copyright, string Attribution, string Corner, string Middle, bool Normal);
}
