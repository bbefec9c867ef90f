using RoadRel.Ingest.Features;

namespace RoadRel.Ingest.Tests.Features;

/// <summary>Holds a file against what GDAL reads in it, which reaches us as GeoJSON.</summary>
internal static class GdalFeatures
{
    public static Reading AssertSame(ScratchFolder scratch, string path, ShapeKind kind, double metres = 0.001)
    {
        var json = Gdal.Convert(path, scratch.PathOf($"{Guid.NewGuid()}.geojson"), "-t_srs EPSG:4326 -dim XY -lco COORDINATE_PRECISION=12");
        var (ours, theirs) = (Reading.Of(path, kind), Reading.Of(json, kind));
        Assert.Equal(theirs.Features.Select(Outline), ours.Features.Select(Outline));
        Reading.AssertNear(
            [.. theirs.Features.SelectMany(feature => feature.Shape.Coordinates)],
            [.. ours.Features.SelectMany(feature => feature.Shape.Coordinates)], metres, path);
        Assert.All(theirs.Source.Layers[0].Fields, field => Assert.Equal(theirs.Column(field), ours.Column(field)));
        return ours;
    }

    private static string Outline(Feature feature) =>
        $"{feature.Shape.GeometryType} {feature.Shape.NumGeometries} {feature.Shape.NumPoints}";
}
