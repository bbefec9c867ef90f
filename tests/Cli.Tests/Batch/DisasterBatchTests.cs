namespace RoadRel.Cli.Tests.Batch;

public sealed class DisasterBatchTests
{
    [Fact]
    public void Each_region_has_hazards_of_its_own()
    {
        Effort.RequireThorough();
        using var folder = new ScratchFolder();
        folder.Write("links.csv", "from,to\na,b\n");
        folder.Write("nodes.csv", "id,lon,lat\na,130,33\nb,130.01,33\n");
        folder.Write("slope.geojson", """
            {"type": "Feature", "properties": {}, "geometry": {"type": "Polygon",
             "coordinates": [[[130.004, 32.999], [130.006, 32.999], [130.005, 33.001], [130.004, 32.999]]]}}
            """);
        static string Region(string name, string chance) => $"""
            [[region]]
            name = "{name}"
            roads = "links.csv"
            nodes = "nodes.csv"
            [[region.hazard]]
            path = "slope.geojson"
            probability = {chance}

            """;
        Roadrel.In(folder).Output("batch", folder.Write("batch.toml", Region("coast", "0.3") + Region("hills", "0.6")));

        Assert.Equal([0.7, 0.4], CsvRow.ReadAll(folder.PathOf("out/regions.csv")).Select(row => Math.Round(row.Number("reliability"), 12)));
        Assert.Contains("when the disaster closes it", File.ReadAllText(folder.PathOf("out/index.html")));
    }
}
