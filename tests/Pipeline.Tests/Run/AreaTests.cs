using RoadRel.Pipeline.Tests.Inputs;

namespace RoadRel.Pipeline.Tests.Run;

/// <summary>One road through four villages, a –0.9– b –0.8– c –0.5– d. West holds a and b, and East holds c and d.</summary>
public sealed class AreaTests : IDisposable
{
    // (1 × 0.9 + 3) / 4 from West to b, the middle road, and (2 + 2 × 0.5) / 4 from c to East.
    private const double Between = 0.975 * 0.8 * 0.75;

    private static readonly Road[] Chain =
    [
        new(new { name = "west", reliability = 0.9 }, 0, 0, 2000, 0), new(new { name = "middle", reliability = 0.8 }, 2000, 0, 4000, 0),
        new(new { name = "east", reliability = 0.5 }, 4000, 0, 6000, 0),
    ];

    private static readonly Road West = Strip(new { id = "W", name = "West", town = "x" }, -1000, 3000);
    private static readonly Road East = Strip(new { id = "E", name = "East", town = "y" }, 3000, 7000);

    private readonly Sketch sketch = new();

    public void Dispose() => sketch.Dispose();

    [Fact]
    public void A_pair_of_areas_is_the_mean_over_their_people()
    {
        using var run = Command.Run("run", Flags(West, East));

        var pair = Assert.Single(run.Csv("od.csv"));
        Assert.Equal(Between, pair.Number("reliability"), 1e-4);
        Assert.InRange(Between, pair.Number("lower") - 1e-9, pair.Number("upper") + 1e-9);
        Assert.Equal([4.0, 4.0], run.Csv("areas.csv").Select(area => area.Number("weight")));
        Assert.Equal(["W", "W", "E", "E"], run.Csv("places.csv").OrderBy(place => place["id"]).Select(place => place["area"]));
        Assert.Equal(Between / 0.8, run.Csv("links.csv").Single(link => link["name"] == "middle").Number("importance"), 1e-3);
    }

    [Fact]
    public void A_section_gains_what_a_run_with_it_certain_gains()
    {
        using var run = Command.Run("run", Flags(West, East));

        var sections = run.Csv("sections.csv");
        Assert.Equal(["east", "middle", "west"], sections.Select(section => section["name"]));
        Assert.Equal((0.975 * 0.8) - Between, sections[0].Number("improvement"), 1e-3);
    }

    [Theory]
    [InlineData("--method", "monte-carlo")]
    [InlineData("--within", "2")]
    public void Sampling_and_a_time_limit_agree_on_a_road_without_detours(string flag, string value)
    {
        using var run = Command.Run("run", [.. Flags(West, East), flag, value]);
        Assert.Equal(Between, run.Csv("od.csv")[0].Number("reliability"), 0.01);
    }

    [Fact]
    public void With_facilities_an_area_sums_its_people_cut_off()
    {
        using var run = Command.Run("run", [.. Flags(West, East), "--facilities", Points("hospital.csv", ("h", 2000, 1))]);

        var areas = run.Csv("areas.csv").ToDictionary(area => area["id"], area => area.Number("expected_isolated"));
        Assert.Equal(0.1, areas["W"], 1e-3);
        Assert.Equal((2 * 0.2) + (2 * 0.6), areas["E"], 1e-3);
    }

    [Fact]
    public void Pairs_name_areas_by_the_chosen_field()
    {
        var pairs = sketch.Folder.Write("pairs.csv", "origin,destination,demand\ny,x,7\n");
        using var run = Command.Run("run", [.. Flags(West, East), "--area-field", "town", "--pairs", pairs]);

        var pair = Assert.Single(run.Csv("od.csv"));
        Assert.Equal(("y", "x", 7), (pair["origin"], pair["destination"], pair.Number("demand")));
        Assert.Equal(Between, pair.Number("reliability"), 1e-4);
    }

    [Fact]
    public void Without_places_the_direction_of_drawing_does_not_matter()
    {
        double Reliability(IEnumerable<Road> roads)
        {
            using var run = Command.Run("run", "--roads", sketch.Roads(roads), "--areas", Areas(West, East));
            return Assert.Single(run.Csv("od.csv")).Number("reliability");
        }

        var drawn = Reliability(Chain);
        Assert.InRange(drawn, 0.9 * 0.8 * 0.5, 0.99);
        Assert.Equal(drawn, Reliability(Chain.Reverse().Select(road => road.Reversed())), 1e-3);
    }

    [Fact]
    public void Polygons_without_ids_are_refused() =>
        Assert.Contains("--area-field", Command.Error("run", Flags(Strip(new { }, -1000, 3000), Strip(new { }, 3000, 7000))));

    [Fact]
    public void Where_areas_overlap_each_person_counts_once()
    {
        using var run = Command.Run("run", Flags(West, Strip(new { id = "E", name = "East" }, 1000, 7000)));

        Assert.Equal(8, run.Csv("areas.csv").Sum(area => area.Number("weight")));
        Assert.Contains("overlap", File.ReadAllText(run.PathOf("report.html")));
    }

    [Fact]
    public void An_area_without_people_has_no_figure()
    {
        using var run = Command.Run("run", Flags(West, East, Strip(new { id = "I", name = "Island" }, 20_000, 22_000)));

        Assert.Equal(Between, Assert.Single(run.Csv("od.csv")).Number("reliability"), 1e-4);
        Assert.Equal("", run.Csv("areas.csv").Single(area => area["id"] == "I")["reliability"]);
        Assert.Contains("Island", File.ReadAllText(run.PathOf("summary.json")));
    }

    [Fact]
    public void A_classical_method_is_refused() =>
        Assert.Contains("areas", Command.Error("run", [.. Flags(West, East), "--method", "boolean"]));

    [Theory]
    [InlineData("inspect")]
    [InlineData("travel-time")]
    [InlineData("invest", "--budget", "2")]
    public void Other_analyses_answer_by_area(string command, params string[] more)
    {
        using var run = Command.Run(command, [.. Flags(West, East), .. more]);
        Assert.Equal(["E", "W"], run.Csv("areas.csv").Select(area => area["id"]).Order());
    }

    private static Road Strip(object properties, double west, double east) =>
        new(properties, west, -1000, east, -1000, east, 1000, west, 1000);

    private string Areas(params Road[] areas) => sketch.Layer("areas.geojson", areas, arePolygons: true);

    private string Points(string file, params (string Id, double East, int People)[] points) => sketch.Folder.Write(
        file,
        "id,lon,lat,population\n"
        + string.Concat(points.Select(point => $"{point.Id},{string.Join(',', Sketch.Position([point.East, 0]))},{point.People}\n")));

    private string[] Flags(params Road[] areas) =>
    [
        "--roads", sketch.Roads(Chain), "--areas", Areas(areas),
        "--places", Points("people.csv", ("a", 0, 1), ("b", 2000, 3), ("c", 4000, 2), ("d", 6000, 2)),
    ];
}
