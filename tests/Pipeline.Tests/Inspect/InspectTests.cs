using System.Text.Json.Nodes;

namespace RoadRel.Pipeline.Tests.Inspect;

public sealed class InspectTests : IDisposable
{
    // A main road with a branch that is drawn twice, a branch that stops 11 m short, a road that merely crosses, and a spur without data.
    private const string Roads = """
        {"type":"FeatureCollection","features":[
        {"type":"Feature","properties":{"name":"国道3号"},"geometry":{"type":"LineString","coordinates":[[130,33],[130.05,33],[130.1,33]]}},
        {"type":"Feature","properties":{"name":"国道3号"},"geometry":{"type":"LineString","coordinates":[[130.05,33],[130.05,33.02]]}},
        {"type":"Feature","properties":{"name":"国道3号"},"geometry":{"type":"LineString","coordinates":[[130.05,33.02],[130.05,33]]}},
        {"type":"Feature","properties":{"name":"国道3号"},"geometry":{"type":"LineString","coordinates":[[130.02,33.0001],[130.02,33.03]]}},
        {"type":"Feature","properties":{"name":"国道3号"},"geometry":{"type":"LineString","coordinates":[[130.08,32.99],[130.08,33.01]]}},
        {"type":"Feature","properties":{"name":"福岡筑紫線"},"geometry":{"type":"LineString","coordinates":[[130.05,33],[130.05,32.98]]}}]}
        """;

    private const string Census = """
        交通調査基本区間番号,路線名,区間延長（ｋｍ）,混雑度
        40300030010,一般国道３号,10,1.2
        40400310010,福岡筑紫野線,5,1.0
        """;

    private const string Places = """
        id,name,lon,lat
        a,<b>West</b>,130,33
        b,Upland,130.02,33.03
        c,Islet,130.1,32.5
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_planted_problem_is_found_where_it_lies()
    {
        using var result = InspectPlanted();
        var problems = result.Json("problems.geojson")["features"]!.AsArray().Select(feature => (
            Kind: (string)feature!["properties"]!["kind"]!,
            Lon: Math.Round((double)feature["geometry"]!["coordinates"]![0]!, 3),
            Lat: Math.Round((double)feature["geometry"]!["coordinates"]![1]!, 3)));
        Assert.Equal(
            [
                ("far-place", 130.1, 32.5), ("isolated-place", 130.02, 33.03), ("near-miss", 130.02, 33), ("unjoined-crossing", 130.08, 33),
                ("fragment", 130.02, 33.015), ("fragment", 130.08, 33), ("duplicate", 130.05, 33.01), ("imputed", 130.05, 32.99),
            ],
            problems);
        var gap = result.Csv("problems.csv").Single(row => row["kind"] == "near-miss");
        Assert.Equal(11.09, gap.Number("metres"), 0.05);
        Assert.Equal("roads.geojson#1 roads.geojson#4", gap["features"]);
        Assert.Equal(3, (int)result.Summary["counts"]!["components"]!);
        Assert.DoesNotContain("<b>West", File.ReadAllText(result.PathOf("report.html")));
    }

    [Fact]
    public void The_advice_removes_the_problems()
    {
        using var result = InspectPlanted("--snap", "12", "--split-crossings");
        Assert.Equal(["far-place", "duplicate", "imputed"], result.Csv("problems.csv").Select(row => row["kind"]));
    }

    [Fact]
    public void Unmatched_routes_point_at_each_other()
    {
        using var result = InspectPlanted();
        Assert.Equal(
            [("roads", "福岡筑紫線", "福岡筑紫野線"), ("census", "福岡筑紫野線", "福岡筑紫線")],
            result.Csv("unmatched-routes.csv").Select(row => (row["only_in"], row["route"], row["likely_partner"])));
        Assert.Equal(2.218, (double)result.Summary["census"]!["unmatched_routes"]!["roads"]![0]!["length_km"]!, 0.002);
        Assert.Contains("福岡筑紫線 2.22 福岡筑紫野線", result.Screen);
    }

    [Fact]
    public void Files_are_shown_as_understood()
    {
        using var result = Command.Run(
            "inspect", "--roads", Repository.PathOf("sample-data/invented/roads.shp"), "--census",
            Repository.PathOf("sample-data/invented/census.csv"));
        var files = result.Summary["files"]!.AsArray().ToDictionary(file => (string)file!["option"]!, file => file!);
        Assert.Equal(("roads.shp", "cp932", 427),
            ((string)files["roads"]["name"]!, (string)files["roads"]["encoding"]!, (int)files["roads"]["count"]!));
        Assert.Contains("2011", (string)files["roads"]["crs"]!);
        Assert.Contains("混雑度", files["census"]["fields"]!.AsArray().GetValues<string>());
        Assert.Equal("census", (string)result.Summary["fields_used"]!["section_field"]!);
    }

    [Fact]
    public void Roads_without_figures_get_one_warning_rather_than_a_problem_each()
    {
        using var result = Command.Run("inspect", "--roads", folder.Write("roads.geojson", Roads));
        Assert.Contains(result.Warnings, warning => warning.StartsWith("No road has a figure", StringComparison.Ordinal));
        Assert.Equal(0, (int)result.Summary["problems"]!["imputed"]!);
        Assert.All(result.Json("network.geojson")["features"]!.AsArray(), link => Assert.Null(link!["properties"]!["reliability"]));
    }

    [Theory]
    [InlineData("from,to,reliability\na,b,0.9\nb,c,0.9", 0)]
    [InlineData("from,to,reliability\na,b,0.9\nb,c,0.9\nx,y,0.9", 1)]
    public void A_network_without_coordinates_still_has_its_problems_file(string links, int fragments)
    {
        using var result = Command.Run("inspect", "--roads", folder.Write("links.csv", links));
        var features = result.Json("problems.geojson")["features"]!.AsArray();
        Assert.Equal(Enumerable.Repeat<(string, JsonNode?)>(("fragment", null), fragments), features.Select(Kind));

        static (string, JsonNode?) Kind(JsonNode? feature) => ((string)feature!["properties"]!["kind"]!, feature["geometry"]);
    }

    [Fact]
    public void Gdal_reads_the_layers()
    {
        using var result = InspectPlanted();
        var ogrinfo = ExternalProgram.Require("ogrinfo");
        Assert.Contains("Geometry: Point", ogrinfo.Output("-so", "-al", result.PathOf("problems.geojson")));
        Assert.Contains("Feature Count: 8", ogrinfo.Output("-so", result.PathOf("results.gpkg"), "problems"));
    }

    private CommandResult InspectPlanted(params string[] flags) => Command.Run(
        "inspect",
        [
            "--roads", folder.Write("roads.geojson", Roads), "--census", folder.Write("census.csv", Census),
            "--places", folder.Write("places.csv", Places), .. flags,
        ]);
}
