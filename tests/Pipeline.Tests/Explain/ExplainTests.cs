using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RoadRel.Analyses.Methods;

namespace RoadRel.Pipeline.Tests.Explain;

public sealed class ExplainTests : IDisposable
{
    private static readonly string[] Kyoto =
        ["--roads", Repository.PathOf("sample-data/kyoto-1985/links.csv"), "--nodes",
            Repository.PathOf("sample-data/kyoto-1985/nodes.csv")];

    private static readonly string[] Invented =
    [
        "--roads", Repository.PathOf("sample-data/invented/roads.geojson"), "--places",
        Repository.PathOf("sample-data/invented/places.csv"),
        "--survival-per-km", "0.99", "--samples", "2000",
    ];

    private readonly ScratchFolder folder = new();

    private string[] Bridge =>
    [
        "--roads",
        folder.Write("bridge.csv",
            "id,name,from,to,reliability\n1,North,A,u,0.9\n2,North,u,B,0.8\n3,South,A,v,0.7\n4,South,v,B,0.6\n5,<b>Ferry,u,v,0.5\n"),
    ];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_bridge_has_four_paths_and_four_cuts_and_every_method_is_listed()
    {
        using var result = Command.Run("explain", [.. Bridge, "--from", "A", "--to", "B"]);

        AssertSets(result, "paths.csv", ("1 2", 0.72), ("3 4", 0.42), ("3 5 2", 0.28), ("1 5 4", 0.27));
        AssertSets(result, "cuts.csv", ("2 4", 0.08), ("1 3", 0.03), ("2 3 5", 0.03), ("1 4 5", 0.02));
        var methods = result.Csv("methods.csv").ToDictionary(row => row["method"]);
        Assert.Equal(MethodCatalog.Names.Skip(1), methods.Keys);
        Assert.Equal(0.865, methods["guaranteed"].Number("reliability"), 1e-12);
        Assert.Equal(0.8483154, methods["esary-proschan"].Number("lower"), 1e-7);
        Assert.Equal(("", "heuristic"), (methods["intersection"]["lower"], methods["intersection"]["basis"]));
        Assert.Contains("1 72.0% North", result.Screen);
        Assert.True((bool)result.Summary["all_cuts"]!);
        Assert.DoesNotContain("<b>Ferry", File.ReadAllText(result.PathOf("report.html")));
    }

    [Fact]
    public void The_curves_of_Kyoto_pass_through_the_reference_figures()
    {
        using var result = Command.Run("explain", [.. Kyoto, "--from", "7", "--to", "45", "--paths", "30", "--cuts", "20"]);

        var curves = result.Csv("curves.csv");
        Assert.Equal((30, 20, 30), (result.Csv("paths.csv").Count, result.Csv("cuts.csv").Count, curves.Count));
        Assert.Equal(0.42219, curves[9].Number("lower"), 6e-6);
        Assert.Equal(0.87829, curves[9].Number("upper"), 6e-6);
        Assert.Equal("18", curves.First(row => row.Number("by_paths") >= row.Number("by_cuts"))["count"]);

        // The reference value is rounded to twelve decimals.
        Assert.All(
            result.Csv("methods.csv").Where(row => row["lower"] != ""),
            row => Assert.InRange(0.825994455397, row.Number("lower") - 5e-13, row.Number("upper") + 5e-13));

        // Euler's formula: 85 links and 49 nodes enclose 37 faces.
        Assert.Equal((85, 37), (Features(result, "dual").Count, Features(result, "dual-nodes").Count));
    }

    [Fact]
    public void Every_route_on_the_map_crosses_the_line_of_every_cut()
    {
        Effort.RequireThorough();
        using var result = Command.Run("explain", [.. Invented, "--from", "月野市", "--to", "hoshizaki", "--paths", "20", "--cuts", "20"]);

        static Geometry Shape(JsonNode? feature) => new GeoJsonReader().Read<Geometry>(feature!["geometry"]!.ToJsonString());
        var (routes, lines) = (Features(result, "paths").Select(Shape).ToList(), Features(result, "cut-lines").Select(Shape).ToList());
        Assert.Equal((20, 20), (routes.Count, lines.Count));
        Assert.All(routes, route => Assert.All(lines, line => Assert.InRange(route.Distance(line), 0, 1e-6)));
        Assert.Equal("tsukino", (string)result.Summary["origin"]!["id"]!);
    }

    [Fact]
    public void A_point_joins_the_roads_as_a_place_there_would_and_threads_change_nothing()
    {
        string[] flags = [.. Invented, "--paths", "5", "--cuts", "5", "--to", "hoshizaki"];
        var places = folder.Write("places.csv", "id,lon,lat\nhere,135.2,32.2\nhoshizaki,135.57941,32.1419\n");

        using var byPoint = Command.Run("explain", [.. flags, "--from", "135.2, 32.2", "--threads", "1"]);
        using var threaded = Command.Run("explain", [.. flags, "--from", "135.2, 32.2", "--threads", "3"]);
        using var byPlace = Command.Run("run", [.. Invented[..2], .. Invented[4..], "--places", places, "--no-importance"]);

        Assert.Equal(byPlace.Csv("od.csv")[0].Number("reliability"), (double)byPoint.Summary["reliability"]!["value"]!, 1e-4);
        Assert.Equal(byPoint.Hashes(), threaded.Hashes());
    }

    [Theory]
    [InlineData("--close", "5")]
    [InlineData("--detour", "1.2")]
    public void Links_that_are_closed_or_too_far_round_are_in_no_route_and_no_cut(string flag, string value)
    {
        using var result = Command.Run("explain", [.. Bridge, "--from", "A", "--to", "B", flag, value]);

        AssertSets(result, "paths.csv", ("1 2", 0.72), ("3 4", 0.42));
        AssertSets(result, "cuts.csv", ("2 4", 0.08), ("2 3", 0.06), ("1 4", 0.04), ("1 3", 0.03));
        Assert.Equal(1 - (0.28 * 0.58), (double)result.Summary["reliability"]!["value"]!, 1e-12);
    }

    [Theory]
    [InlineData("A", "A", 1, "same junction")]
    [InlineData("A", "B", 1, "nothing cuts them off")]
    [InlineData("B", "A", 0, "No open road")]
    [InlineData("A", "D", 0, "No open road")]
    public void Certain_pairs_are_told_in_words(string from, string to, double reliability, string words)
    {
        var roads = folder.Write("roads.csv", "from,to,reliability,oneway\nA,B,1,1\nC,D,0.5,0\n");

        using var result = Command.Run("explain", "--roads", roads, "--oneway-field", "oneway", "--from", from, "--to", to);

        Assert.Contains(words, result.Screen);
        Assert.Equal(reliability, (double)result.Summary["reliability"]!["value"]!);
    }

    [Theory]
    [InlineData("月野", "Did you mean 月野市?")]
    [InlineData("nowhere", "The places begin with 青凪市")]
    [InlineData("32.2,135.2", "a longitude and then a latitude")]
    [InlineData("136.5,32.2", "from the nearest road")]
    public void An_end_that_cannot_be_found_is_refused_with_the_fix(string from, string words) =>
        Assert.Contains(words, Command.Error("explain", [.. Invented, "--from", from, "--to", "hoshizaki"]));

    [Fact]
    public void A_name_that_two_places_share_is_refused()
    {
        var places = folder.Write("places.csv", "id,name,node\np,Office,A\nq,Office,B\n");

        Assert.Contains("p, q", Command.Error("explain", [.. Bridge, "--places", places, "--from", "office", "--to", "u"]));
    }

    private static JsonArray Features(CommandResult result, string layer) => result.Json($"{layer}.geojson")["features"]!.AsArray();

    private static void AssertSets(CommandResult result, string file, params (string Links, double Probability)[] expected) =>
        Assert.Equal(expected, result.Csv(file).Select(row => (row["links"], Math.Round(row.Number("probability"), 12))));
}
