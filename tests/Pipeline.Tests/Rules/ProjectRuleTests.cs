namespace RoadRel.Pipeline.Tests.Rules;

/// <summary>Projects keep the rule that before and after are the same people on the same roads.</summary>
public sealed class ProjectRuleTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Effort.Cases(6, 60))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Building_and_protecting_never_lower_a_reliability_and_keep_every_link_and_place(int seed)
    {
        var random = new Random(seed);
        using var folder = new ScratchFolder();
        string Spot(double east, double north) => FormattableString.Invariant($"[{135 + (0.01 * east)},{35 + (0.01 * north)}]");
        string Line(string properties, params string[] spots) =>
            $$"""{"type":"Feature","properties":{ {{properties}} },"geometry":{"type":"LineString","coordinates":[{{string.Join(',', spots)}}]} }""";
        string Layer(string file, params string[] features) =>
            folder.Write(file, $$"""{"type":"FeatureCollection","features":[{{string.Join(',', features)}}]}""");
        double Along() => 0.2 + (0.6 * random.NextDouble());

        // A square, whose south and north sides a fast new road joins. A zone lies across its end on the south side.
        var roads = Layer(
            "roads.geojson", Line("", Spot(0, 0), Spot(1, 0)), Line("", Spot(1, 0), Spot(1, 1)), Line("", Spot(1, 1), Spot(0, 1)),
            Line("", Spot(0, 1), Spot(0, 0)));
        var zone = $"[[{Spot(0.1, -0.1)},{Spot(0.9, -0.1)},{Spot(0.9, 0.1)},{Spot(0.1, 0.1)},{Spot(0.1, -0.1)}]]";
        var hazard = Layer("zone.geojson", $$"""{"type":"Feature","properties":{},"geometry":{"type":"Polygon","coordinates":{{zone}} } }""");
        string[] zones = ["--hazard", hazard, "--hazard-probability", "0.3"];
        string[][] questions =
            [[], ["--within", "1.3", "--speed", "40"], ["--detour", "1.2"], zones, [.. zones, "--within", "4min", "--speed", "40"]];
        string[] study =
        [
            "--roads", roads, "--survival-per-km", "0.9", "--tolerance", "0", .. questions[seed % questions.Length],
            "--places", folder.Write("places.csv", "id,lon,lat\na,135,35\nb,135.01,35\nc,135.01,35.01\nd,135,35.01\n"),
        ];
        var build = Line("\"id\":\"new\",\"action\":\"build\",\"cost\":1,\"speed\":90", Spot(Along(), 0.03), Spot(Along(), 0.98));
        var protect = Line("\"id\":\"wall\",\"action\":\"protect\",\"cost\":1", Spot(0, 0), Spot(Along(), 0));

        using var today = Command.Run("run", study);
        using var built = Command.Run("run", [.. study, "--projects", Layer("one.geojson", build)]);
        using var both = Command.Run("run", [.. study, "--projects", Layer("two.geojson", build, protect)]);

        foreach (var (before, after) in new[] { (today, built), (built, both) })
        {
            Assert.Equal(before.Csv("places.csv").Select(place => place["node"]), after.Csv("places.csv").Select(place => place["node"]));
            Assert.All(before.Csv("od.csv").Zip(after.Csv("od.csv")), pair =>
                Assert.True(pair.Second.Number("upper") >= pair.First.Number("lower") - 1e-12));
        }

        var project = study.Chunk(2).Aggregate(new Project(), (given, flag) => given.With(flag[0][2..].Replace('-', '_'), flag[1]));
        var cancellation = TestContext.Current.CancellationToken;
        var library = project.With("projects", folder.PathOf("two.geojson")).Load(cancellation).Solve(cancellation);
        Assert.Equal(both.Csv("od.csv").Select(pair => pair.Number("reliability")), library.Pairs.Select(pair => pair.Reliability.Value));

        var (old, now) = (today.Csv("links.csv"), built.Csv("links.csv"));
        Assert.Equal([.. old.Select(link => link["id"]), "new"], now.Select(link => link["id"]));
        Assert.All(old.Zip(now), link =>
        {
            Assert.Equal(link.First["to"], link.Second["to"]);
            Assert.Equal(link.First.Number("length_km"), link.Second.Number("length_km"));
            Assert.Equal(link.First.Number("reliability"), link.Second.Number("reliability"), 1e-13);
        });
        if (seed % questions.Length == 0)
            Assert.True(built.Csv("od.csv").Sum(pair => pair.Number("lower")) > today.Csv("od.csv").Sum(pair => pair.Number("upper")));
    }
}
