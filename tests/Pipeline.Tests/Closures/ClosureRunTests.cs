using System.Text.Json;
using NetTopologySuite.Geometries.Utilities;
using RoadRel.Analyses.Inputs;
using RoadRel.Pipeline.Tests.Inputs;

namespace RoadRel.Pipeline.Tests.Closures;

/// <summary>Route 3 runs 6 km east to a hospital, under an expressway. A lane of 5 km goes round its middle 2 km.</summary>
public sealed class ClosureRunTests : IDisposable
{
    private static readonly Road[] Roads =
    [
        new(new { name = "国道3号" }, 0, 0, 2000, 0, 4000, 0, 6000, 0),
        new(new { name = "九州自動車道" }, 1000, -3000, 1000, 3000),
        new(new { name = "町道" }, 2000, 0, 2000, 1500, 4000, 1500, 4000, 0),
    ];

    private readonly Sketch sketch = new();

    // Towns at 0, 2.5 and 3.5 km.
    private string[] Study =>
    [
        "--roads", sketch.Roads(Roads), "--places", sketch.Places(0, 0, 2500, 0, 3500, 0), "--facilities",
        sketch.Folder.Write("hospitals.csv", $"id,name,lon,lat\nh,hospital,{string.Join(',', Sketch.Position([6000, 0]))}\n"),
    ];

    public void Dispose() => sketch.Dispose();

    [Fact]
    public void A_line_closes_the_expressway_and_not_the_road_under_it()
    {
        using var result = Run(new Road(new { 路線名 = "九州自動車道" }, 1006, -800, 1006, 800));
        Assert.All(result.Csv("places.csv"), place => Assert.Equal(1, place.Number("reliability")));
        var closure = Assert.Single(result.Csv("closures.csv"));
        Assert.Equal(("matched", "九州自動車道"), (closure["status"], closure["road"]));
        Assert.Equal(1.6, closure.Number("matched_km"), 0.002);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Only_the_stretch_closes_and_those_behind_it_are_later_by_the_way_round()
    {
        using var result = Run(new Road(new { }, 2900, 5, 3100, 5), "--speed", "60");
        var places = result.Csv("places.csv");
        Assert.Equal([6, 3.5, 2.5], places.Select(place => Math.Round(place.Number("usual_min"), 2)));
        Assert.Equal([9, 7.5, 2.5], places.Select(place => Math.Round(place.Number("now_min"), 2)));
        Assert.Contains("3.5 minutes on average, and 4 at most", result.Screen);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Those_who_are_cut_off_are_named_and_closures_off_the_roads_are_warned_of()
    {
        var closures = sketch.Layer(
            "closures.geojson",
            [new(new { id = "x" }, 300, 0, 500, 0), new(new { id = "far" }, 0, 900, 500, 900),
                new(new { id = "half" }, 1000, 2500, 1000, 3900)]);
        using var result = Command.Run("run", [.. Study, "--closures", closures]);
        Assert.Equal([0, 1, 1], result.Csv("places.csv").Select(place => place.Number("reliability")));
        Assert.Equal(["matched", "unmatched", "partly"], result.Csv("closures.csv").Select(closure => closure["status"]));
        Assert.Contains("leave 1 place cut off from every facility", result.Screen);
        Assert.Collection(result.Warnings, first => Assert.EndsWith(": far.", first), second => Assert.EndsWith(": half.", second));
    }

    [Fact]
    public void Points_and_polygons_close_roads_from_one_file_and_points_from_a_table()
    {
        object Feature(string type, object coordinates) =>
            new { type = "Feature", properties = new { }, geometry = new { type, coordinates } };
        double[] ring = [3700, -50, 3800, -50, 3800, 50, 3700, 50, 3700, -50];
        var rings = new[] { ring.Chunk(2).Select(Sketch.Position) };
        var mixed = sketch.Folder.Write("mixed.geojson", JsonSerializer.Serialize(new
        {
            type = "FeatureCollection",
            features = new[] { Feature("Point", Sketch.Position([3000, 40])), Feature("Polygon", rings) },
        }));
        var table = sketch.Folder.Write("spots.csv", $"名称,経度,緯度\n落石,{string.Join(',', Sketch.Position([400, 10]))}\n");
        using var result = Command.Run("run", [.. Study, "--closures", mixed, "--closures", table]);
        Assert.Equal([0, 1, 0], result.Csv("places.csv").Select(place => place.Number("reliability")));
        Assert.Equal(["mixed.geojson#1", "mixed.geojson#2", "spots.csv#1"], result.Csv("closures.csv").Select(closure => closure["id"]));
    }

    [Fact]
    public void Closures_that_the_ministry_marks_as_lifted_are_left_out_unless_a_filter_chooses()
    {
        var closures = sketch.Layer("closures.geojson",
        [
            new(new { id = "lifted", 路線名 = "３号", 解除確認時点 = "2026-08-02 18:00" }, 300, 0, 500, 0),
            new(new { id = "standing", 路線名 = "３号", 解除確認時点 = "" }, 2900, 0, 3100, 0),
        ]);
        IEnumerable<string> Ids(params string[] flags)
        {
            using var result = Command.Run("run", [.. Study, "--closures", closures, .. flags]);
            Assert.Equal(flags.Length == 0, result.Screen.Contains("marks 1 of its 2 closures as lifted", StringComparison.Ordinal));
            return result.Csv("closures.csv").ConvertAll(closure => closure["id"]);
        }

        Assert.Equal(["standing"], Ids());
        Assert.Equal(["lifted", "standing"], Ids("--closure-filter", "路線名=３号"));
    }

    [Fact]
    public void A_links_own_line_closes_it_and_no_neighbour_even_when_it_is_a_little_off()
    {
        var roads = Repository.PathOf("sample-data/invented/roads.geojson");
        var context = Command.Context(InputSettings.All, sketch.Folder, "--roads", roads);
        var study = InputSettings.Load(context, InputSettings.Options(context));
        var random = new Random(1);
        foreach (var (index, link) in study.Scenario.Network.Links.Index())
        {
            Assert.Equal([index], study.Matcher.Match(link.Shape!).Links);
            var shift = AffineTransformation.TranslationInstance(2e-4 * (random.NextDouble() - 0.5), 2e-4 * (random.NextDouble() - 0.5));
            if (link.LengthKm > 0.2)
                Assert.Equal([index], study.Matcher.Match(shift.Transform(link.Shape!)).Links);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(150)]
    public void A_line_on_either_carriageway_closes_the_road(double north)
    {
        var expressway = new { name = "九州自動車道", highway = "motorway", oneway = "yes" };
        Road[] roads =
        [
            new(new { highway = "primary" }, -500, 0, 0, 0), new(expressway, 0, 0, 6000, 0),
            new(expressway, 6000, 0, 5000, 150, 1000, 150, 0, 0), new(new { highway = "primary" }, 6000, 0, 6500, 0),
        ];
        var closures = sketch.Layer("closures.geojson", [new(new { }, 2500, north + 3, 3000, north + 3)]);
        Assert.Equal(0, sketch.Reliability(roads, [-500, 0, 6500, 0], "--closures", closures));
    }

    [Fact]
    public void An_empty_list_leaves_every_road_open()
    {
        using var result = Command.Run("run", [.. Study, "--closures", sketch.Layer("closures.geojson", [])]);
        Assert.Equal(1, (double)result.Summary["network_reliability"]!["value"]!);
        Assert.Contains("lists no closure", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Roads_without_coordinates_are_refused_with_the_fix() => Assert.Contains("--nodes", Command.Error(
        "run", "--roads", sketch.Folder.Write("links.csv", "from,to\nA,B\n"), "--closures", sketch.Layer("closures.geojson", [Roads[0]])));

    [Theory]
    [InlineData("run")]
    [InlineData("inspect")]
    [InlineData("explain", "--from", "a")]
    [InlineData("robustness")]
    [InlineData("assign")]
    [InlineData("travel-time")]
    [InlineData("invest", "--budget", "1")]
    public void Every_command_lists_and_draws_the_closures(string command, params string[] flags)
    {
        var closures = sketch.Layer("closures.geojson", [new(new { name = "the slip at the bend" }, 2900, 0, 3100, 0)]);
        using var result = Command.Run(command, [.. Study, "--survival-per-km", "0.9", "--closures", closures, .. flags]);
        Assert.Equal("matched", Assert.Single(result.Csv("closures.csv"))["status"]);
        Assert.Contains("<td class='long'>the slip at the bend", File.ReadAllText(result.PathOf("report.html")));
        Assert.Equal(File.Exists(result.PathOf("map.qgs")), File.Exists(result.PathOf("closures.geojson")));
    }

    private CommandResult Run(Road closure, params string[] flags) =>
        Command.Run("run", [.. Study, "--closures", sketch.Layer("closures.geojson", [closure]), .. flags]);
}
