using NetTopologySuite.Geometries;
using RoadRel.Ingest.Features;
using RoadRel.Ingest.Layers;
using RoadRel.Topology.Ground;

namespace RoadRel.Ingest.Tests.Features;

/// <summary>All that one source gave.</summary>
internal sealed record Reading(List<Feature> Features, FeatureSource Source)
{
    public string Warnings => string.Join('\n', Source.Warnings);

    public static Reading Of(string path, ShapeKind kind = ShapeKind.Lines, ReadOptions? options = null)
    {
        var source = new FeatureSource(path, kind, options);
        return new([.. source.Read()], source);
    }

    public static string Refusal(string path, ShapeKind kind = ShapeKind.Lines, ReadOptions? options = null) =>
        Assert.Throws<InputException>(() => Of(path, kind, options)).Message;

    public static void AssertNear(IEnumerable<Coordinate> expected, IEnumerable<Coordinate> actual, double metres, string what = "")
    {
        Assert.Equal(expected.Count(), actual.Count());
        var farthest = expected.Zip(actual, (one, other) => Ellipsoid.Metres(LonLat.Of(one), LonLat.Of(other))).Max();
        Assert.True(farthest <= metres, $"{what}: a vertex is {farthest} m away.");
    }

    public IEnumerable<string?> Column(string field) => Features.Select(feature => feature[field]);
}
