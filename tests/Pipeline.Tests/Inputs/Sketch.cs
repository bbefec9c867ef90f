using System.Text.Json;

namespace RoadRel.Pipeline.Tests.Inputs;

/// <summary>A road drawn in metres east and north of 135° E, 35° N, as x, y, x, y and so on.</summary>
internal sealed record Road(object Properties, params double[] Metres)
{
    public Road Reversed() => this with { Metres = [.. Metres.Chunk(2).Reverse().SelectMany(point => point)] };

    public Road Shifted(double east, double north) =>
        this with { Metres = [.. Metres.Select((metres, at) => metres + (at % 2 == 0 ? east : north))] };

    /// <summary>One road for each segment.</summary>
    public IEnumerable<Road> Cut() =>
        Enumerable.Range(0, (Metres.Length / 2) - 1).Select(at => this with { Metres = Metres[(2 * at)..((2 * at) + 4)] });
}

/// <summary>Small maps written as files, and runs on them.</summary>
internal sealed class Sketch : IDisposable
{
    // A degree of longitude and of latitude at 35° N on WGS 84, from tables.
    private const double East = 91_288.2, North = 110_940.6;

    public ScratchFolder Folder { get; } = new();

    public string Roads(params IEnumerable<Road> roads) => Layer("roads.geojson", roads);

    /// <summary>A file of lines, or of the polygons that they go round.</summary>
    public string Layer(string name, IEnumerable<Road> roads, bool arePolygons = false) => Folder.Write(name, JsonSerializer.Serialize(new
    {
        type = "FeatureCollection",
        features = roads.Select(road => new
        {
            type = "Feature",
            properties = road.Properties,
            geometry = arePolygons
                ? new { type = "Polygon", coordinates = new[] { road.Metres.Concat(road.Metres[..2]).Chunk(2).Select(Position) } }
                : (object)new { type = "LineString", coordinates = road.Metres.Chunk(2).Select(Position) },
        }),
    }));

    /// <summary>Places named a, b, c and so on.</summary>
    public string Places(params double[] metres) => Folder.Write(
        "places.csv",
        "id,lon,lat\n" + string.Concat(metres.Chunk(2).Select((point, at) => $"{(char)('a' + at)},{string.Join(',', Position(point))}\n")));

    public CommandResult Run(IEnumerable<Road> roads, double[] places, params string[] flags) =>
        Command.Run("run", ["--roads", Roads(roads), "--places", Places(places), "--tolerance", "0", .. flags]);

    /// <summary>The reliability of the first pair.</summary>
    public double Reliability(IEnumerable<Road> roads, double[] places, params string[] flags)
    {
        using var result = Run(roads, places, flags);
        return result.Csv("od.csv")[0].Number("reliability");
    }

    public void Dispose() => Folder.Dispose();

    public static double[] Position(double[] metres) => [135 + (metres[0] / East), 35 + (metres[1] / North)];
}
