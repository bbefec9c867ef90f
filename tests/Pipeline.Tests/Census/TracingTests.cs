using System.Numerics;
using System.Text.Json.Nodes;

namespace RoadRel.Pipeline.Tests.Census;

/// <summary>The tracing against the invented prefecture's generator, and on Fukuoka.</summary>
public sealed class TracingTests : IDisposable
{
    private static readonly string Table = InventedPrefecture.PathOf("census.csv");
    private static readonly string[] Towns = ["--municipalities", InventedPrefecture.PathOf("municipalities.geojson")];
    private static readonly string[] Halls = ["--places", InventedPrefecture.PathOf("places.csv")];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Sections_land_on_their_own_stretch_by_name_or_by_number(bool byNumber)
    {
        var roads = InventedPrefecture.Scrambled(seed: 1);
        var numbers = InventedPrefecture.Sections().DistinctBy(section => section.Value["name"])
            .ToDictionary(section => section.Value["name"], section => section.Key[3..7].TrimStart('0'));
        foreach (var tags in roads.Select(road => road["properties"]!).Where(tags => byNumber && (string?)tags["highway"] != "motorway"))
            (tags["ref"], tags["name"]) = (numbers.GetValueOrDefault((string)tags["name"]!), "中央通り");
        using var result = Run(["--roads", Table, "--shapes", Write(roads), .. Towns, .. Halls]);
        Assert.InRange(InventedPrefecture.ShareInPlace(Map(result), 10), 0.95, 1);
        AssertJoined(result);
    }

    [Fact]
    public void With_municipalities_alone_everything_is_sketched_at_home_and_no_figure_changes()
    {
        using var drawn = Run(["--roads", Table, .. Towns]);
        using var plain = Run("--roads", Table);
        Assert.Equal(File.ReadAllText(plain.PathOf("od.csv")), File.ReadAllText(drawn.PathOf("od.csv")));
        var towns = MapFeature.ReadAll(Towns[1]).ToDictionary(town => town["N03_007"]);
        var homes = TableForms.Cells(Table, TableForms.Cp932).Skip(1).ToDictionary(row => row[0], row => towns[row[18]]);
        Assert.All(Map(drawn), link => Assert.Equal("sketched", link["shape"]));
        Assert.All(Map(drawn), link => Assert.True(
            homes[link["id"]].Encloses(link.Points(1).Single()) || homes[link["id"]].MetresTo(link.Points(1).Single()) < 300, link["id"]));
        AssertJoined(drawn);
    }

    [Fact]
    public void Lines_without_ids_get_the_figures_that_ids_would_give_however_they_are_cut()
    {
        var identified = InventedPrefecture.RoadsWithoutIds();
        var surveyed = identified.Where(road => (string)road["properties"]!["name"]! is not ['市' or '町' or '村', '道', ..]);
        foreach (var (road, id) in surveyed.Zip(InventedPrefecture.Sections().Keys))
            road["properties"]!["census"] = id;
        var beside = InventedPrefecture.Sections().Values.Where((_, at) => at % 40 == 0)
            .Select(road => road.Json["geometry"]!["coordinates"]![1]!)
            .Select((point, at) => $"more{at},,{point[0]},{(double)point[1]! + 1e-4},1\n");
        var more = folder.Write("more.csv", File.ReadAllText(Halls[1]) + string.Concat(beside));
        Dictionary<string, double> Pairs(List<JsonNode> roads, string places)
        {
            using var result = Command.Run("run",
                ["--roads", Write(roads), "--census", Table, .. Towns, "--places", places, "--tolerance", "1e-7", "--no-importance"]);
            return result.Csv("od.csv").ToDictionary(pair => $"{pair["origin"]} {pair["destination"]}", pair => pair.Number("reliability"));
        }

        var (truth, found) = (Pairs(identified, Halls[1]), Pairs(InventedPrefecture.RoadsWithoutIds(), Halls[1]));
        var cut = Pairs(InventedPrefecture.Scrambled(seed: 2), more);
        Assert.All(truth, pair => Assert.Equal(pair.Value, found[pair.Key], 1e-3));
        Assert.All(found, pair => Assert.Equal(pair.Value, cut[pair.Key], 1e-6));
    }

    [Theory]
    [InlineData("inspect")]
    [InlineData("explain", "--from", "135.1,32.22", "--to", "135.4,32.25")]
    [InlineData("invest", "--budget", "1")]
    [InlineData("robustness", "--samples", "10")]
    [InlineData("assign", "--demand-scale", "0.25")]
    [InlineData("travel-time", "--delay", "none", "--samples", "10")]
    public void Every_analysis_takes_shapes_and_the_speed_model(string analysis, params string[] flags)
    {
        if (analysis != "inspect")
            Effort.RequireThorough();
        using var result = Command.Run(
            analysis, ["--roads", Table, "--shapes", InventedPrefecture.PathOf("roads.shp"), .. Halls, "--model", "speed", .. flags]);
        var notes = result.Summary["notes"]!.ToString();
        Assert.Contains("is sketched", notes);
        Assert.Contains("is an assumption", notes);
    }

    [Fact]
    public void Half_of_Fukuoka_is_traced_along_the_roads_of_1995()
    {
        using var result = Run(["--roads", Fukuoka("kasyo40.csv"), "--shapes", Fukuoka("roads"), .. FukuokaPlaces()]);
        var links = Map(result);
        Assert.Equal(4373, links.DistinctBy(link => link["id"][..11]).Count());
        Assert.InRange(links.Where(link => link["shape"] == "traced").Sum(link => Networks.Number(link["length_km"])) / 5223.4, 0.5, 0.6);
        Assert.All(result.Csv("places.csv"), place => Assert.InRange(place.Number("reliability"), 0.3, 1));
        AssertJoined(result);
    }

    [Fact]
    public void The_partly_open_mountain_road_of_Fukuoka_is_closed_on_its_lines()
    {
        using var result = Run(["--roads", Fukuoka("roads"), "--census", Fukuoka("kasyo40.csv"), .. FukuokaPlaces()]);
        Assert.Contains(result.Csv("links.csv"), link => link["name"] == "犀川豊前線" && link.Number("reliability") == 0);
        Assert.Contains(result.Warnings, warning => warning.Contains("--shapes", StringComparison.Ordinal));
    }

    private static string Fukuoka(string file) => PublicData.PathOf($"data/fukuoka/{file}");

    private static string[] FukuokaPlaces() => ["--municipalities", Fukuoka("municipalities.geojson"), "--places", Fukuoka("offices.csv")];

    private static CommandResult Run(params string[] flags) =>
        Command.Run("run", [.. flags, "--method", "monte-carlo", "--samples", "1000", "--no-importance"]);

    private static List<MapFeature> Map(CommandResult result) => MapFeature.ReadAll(result.PathOf("link-reliability.geojson"));

    private static void AssertJoined(CommandResult result)
    {
        var links = result.Csv("links.csv").ToDictionary(link => link["id"]);
        var ends = Map(result).SelectMany(link => new (string Junction, Complex At)[]
        {
            (links[link["id"]]["from"], link.Lines[0][0]), (links[link["id"]]["to"], link.Lines[0][^1]),
        });
        Assert.All(ends.GroupBy(end => end.Junction, end => end.At), junction => Assert.Single(junction.Distinct()));
    }

    private string Write(List<JsonNode> roads) => folder.Write($"{Path.GetRandomFileName()}.geojson", MapFeature.Collection(roads));
}
