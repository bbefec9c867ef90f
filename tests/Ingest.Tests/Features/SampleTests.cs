namespace RoadRel.Ingest.Tests.Features;

public class SampleTests
{
    [Fact]
    public void The_sample_shapefile_and_its_GeoJSON_hold_the_same_roads()
    {
        var shapefile = Reading.Of(Repository.PathOf("sample-data/invented/roads.shp"));
        var json = Reading.Of(Repository.PathOf("sample-data/invented/roads.geojson"));

        Assert.True(json.Features.Count > 100);
        Assert.All(json.Source.Layers[0].Fields, field => Assert.Equal(json.Column(field), shapefile.Column(field)));
        Reading.AssertNear(
            json.Features.SelectMany(road => road.Shape.Coordinates), shapefile.Features.SelectMany(road => road.Shape.Coordinates), 0.1);
        Assert.Empty(shapefile.Warnings + json.Warnings);
    }
}
