using RoadRel.Analyses.Methods;

namespace RoadRel.Pipeline.Tests.Methods;

public sealed class MethodCatalogTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Names => [.. MethodCatalog.Names.Skip(1)];

    // A road from west to east, with a spur that comes first so that --detour numbers the nodes afresh.
    private string[] Road =>
    [
        "--roads", folder.Write("links.csv", "from,to,reliability\nx,d,0.5\nc,d,0.7\nb,c,0.8\na,b,0.9\n"),
        "--pairs", folder.Write("pairs.csv", "origin,destination\na,b\na,d\n"),
    ];

    private string[] Nodes =>
        ["--nodes", folder.Write("nodes.csv", "id,lon,lat\na,135.1,35\nb,135.2,35\nc,135.3,35\nd,135.4,35\nx,135.5,35\n")];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_method_runs_within_a_detour_and_keeps_to_one_way_roads(string method)
    {
        using var result = Command.Run(
            "run", "--roads",
            folder.Write("links.csv", "from,to,reliability,way\na,b,0.9,1\na,c,0.5,1\nc,b,0.5,1\n"), "--oneway-field", "way",
            "--pairs", folder.Write("pairs.csv", "origin,destination\na,b\nb,a\n"), "--method", method, "--detour", "1.5");

        var rows = result.Csv("od.csv");
        Assert.Equal(0.9, rows[0].Number("reliability"), 0.001);
        Assert.Equal(0, rows[1].Number("reliability"));
        Assert.Equal(method, rows[0]["method"]);
    }

    // Where a is a block by itself, the pair a–b gets the way to c, the centre of the next block.
    [Theory]
    [InlineData(135.15, 0.9 * 0.8)]
    [InlineData(135.25, 0.9)]
    public void Blocks_follow_the_polygons(double border, double first)
    {
        using var result = Command.Run(
            "run", [.. Road, .. Nodes, "--method", "block-grid", "--blocks", Polygons(135, border, 135.45, 136)]);

        Assert.Equal(first, result.Csv("od.csv")[0].Number("reliability"), 1e-12);
    }

    [Theory]
    [InlineData(135.05, 0.9 * 0.8 * 0.7)]
    [InlineData(135.15, 0.9 * 0.8)]
    public void They_do_so_within_a_detour_too(double border, double second)
    {
        var polygons = Polygons(135, border, 136);

        using var result = Command.Run("run", [.. Road, .. Nodes, "--method", "block-grid", "--blocks", polygons, "--detour", "1"]);

        Assert.Equal(second, result.Csv("od.csv")[1].Number("reliability"), 1e-12);
    }

    [Fact]
    public void Polygons_that_cannot_hold_the_roads_are_refused()
    {
        Assert.Contains("no junction", Command.Error("run", [.. Road, .. Nodes, "--method", "bundling", "--blocks", Polygons(140, 141)]));
        Assert.Contains(
            "needs roads with coordinates", Command.Error("run", [.. Road, "--method", "bundling", "--blocks", Polygons(135, 136)]));
    }

    private string Polygons(params double[] borders) => folder.Write("blocks.geojson", $$"""
        {"type":"FeatureCollection","features":[{{string.Join(',', borders.Zip(borders[1..], (west, east) => $$$"""
            {"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[{{{west}}},34],[{{{east}}},34],[{{{east}}},36],[{{{west}}},36],[{{{west}}},34]]]}}
            """))}}]}
        """);
}
