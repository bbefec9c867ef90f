using System.Text;
using NetTopologySuite.Geometries;

namespace RoadRel.Ingest.Tests.Features;

/// <summary>Three small roads, and GDAL's copies of them in other formats.</summary>
internal static class Samples
{
    public const string Roads = """
        {"type":"FeatureCollection","features":[
        {"type":"Feature","properties":{"name":"髙宮通り","reliability":0.95,"lanes":2},
         "geometry":{"type":"LineString","coordinates":[[130.4,33.5],[130.41,33.51],[130.42,33.5]]}},
        {"type":"Feature","properties":{"name":"国道３号①","reliability":0.5,"lanes":null},
         "geometry":{"type":"MultiLineString","coordinates":[[[130.42,33.5],[130.43,33.5]],[[130.43,33.5],[130.44,33.52]]]}},
        {"type":"Feature","properties":{"name":"表ソ能線","reliability":1,"lanes":4},
         "geometry":{"type":"LineString","coordinates":[[130.44,33.52],[130.4,33.5]]}}]}
        """;

    private static readonly Lazy<Dictionary<string, byte[]>> Parts = new(() =>
    {
        using var scratch = new ScratchFolder();
        Convert(scratch, "out/roads.shp", "-lco ENCODING=CP932");
        return Packed.Renamed(scratch.PathOf("out"), "").ToDictionary();
    });

    public static IReadOnlyList<string?> Names { get; } = ["髙宮通り", "国道３号①", "表ソ能線"];

    public static IReadOnlyList<Coordinate> Vertices { get; } =
    [
        new(130.4, 33.5), new(130.41, 33.51), new(130.42, 33.5), new(130.42, 33.5), new(130.43, 33.5), new(130.43, 33.5),
        new(130.44, 33.52), new(130.44, 33.52), new(130.4, 33.5),
    ];

    /// <summary>A fresh copy of the roads as a shapefile in CP932, by extension.</summary>
    public static Dictionary<string, byte[]> Shapefile()
    {
        ExternalProgram.Require("ogr2ogr");
        return Parts.Value.ToDictionary(part => part.Key, part => part.Value.ToArray());
    }

    public static string Convert(ScratchFolder scratch, string target, string options = "", string json = Roads) =>
        Gdal.Convert(scratch.Write(".source/roads.geojson", json), scratch.PathOf(target), options);

    /// <summary>Writes the parts of a shapefile and returns the path of the main one.</summary>
    public static string Save(this Dictionary<string, byte[]> parts, ScratchFolder scratch, string stem = "roads") =>
        parts.Select(part => scratch.Write(stem + part.Key, part.Value)).ToList()
            .First(path => path.EndsWith(".shp", StringComparison.OrdinalIgnoreCase));

    public static IEnumerable<(string, byte[])> Entries(this Dictionary<string, byte[]> parts, string stem) =>
        parts.Select(part => (stem + part.Key, part.Value));

    public static byte[] Utf8(this string text) => Encoding.UTF8.GetBytes(text);

    public static Reading AssertRoads(string path, Ingest.Features.ReadOptions? options = null, double metres = 0.02)
    {
        var reading = Reading.Of(path, options: options);
        Assert.Equal(Names, reading.Column("name"));
        Assert.Equal(["0.95", "0.5", "1"], reading.Column("Reliability"));
        Assert.Equal(["2", null, "4"], reading.Column("lanes"));
        Reading.AssertNear(Vertices, reading.Features.SelectMany(road => road.Shape.Coordinates), metres, path);
        return reading;
    }

    public static void AssertSays(this string message, params string[] parts) =>
        Assert.All(parts, part => Assert.True(message.Contains(part, StringComparison.Ordinal), message));
}
