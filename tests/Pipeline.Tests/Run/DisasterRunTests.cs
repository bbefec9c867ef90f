using RoadRel.Analyses.Compare;

namespace RoadRel.Pipeline.Tests.Run;

public sealed class DisasterRunTests : IDisposable
{
    private const double Close = 1e-9;

    private readonly Valley valley = new();

    public void Dispose() => valley.Dispose();

    [Fact]
    public void A_zone_over_two_links_gives_the_figures_of_its_four_cases()
    {
        using var run = Command.Run("run", valley.Slides);

        Assert.Equal([("v", 0.5, "exact"), ("h", 0.75, "exact")],
            run.Csv("od.csv").Select(pair => (pair["origin"], pair.Number("reliability"), pair["basis"])));
        Assert.Equal(["v", "h", "x"], run.Csv("places.csv").Select(place => place["id"]));
        Assert.Equal("", run.Csv("places.csv")[2]["reliability"]);
        Assert.Equal(52.5, (double)run.Summary["expected_isolated"]!["value"]!, Close);
        Assert.Equal(7, (double)run.Summary["counted_apart"]!["weight"]!);
        Assert.Equal((0, 1), ((double)run.Summary["lost_share"]!["p50"]!, (double)run.Summary["lost_share"]!["p95"]!));
        var losses = run.Csv("losses.csv").ToDictionary(row => row.Number("share"), row => row.Number("probability"));
        Assert.Equal([1, 0.5, 0.5, 0.25, 0.25], ((double[])[0, 0.001, 0.9, 0.91, 1]).Select(share => losses[share]));
        Assert.Equal([52.5, 2.5], run.Csv("zones.csv").Select(zone => Math.Round(110 * zone.Number("improvement"), 9)));
        var lower = run.Csv("links.csv").Single(link => link["name"] == "Lower");
        Assert.Equal([77.5, 50, 27.5],
            ((string[])["importance", "improvement", "closure_loss"]).Select(column => Math.Round(110 * lower.Number(column), 9)));
        Assert.Contains("52.5 people (47.7%) are cut off from every facility", File.ReadAllText(run.PathOf("report.html")));
    }

    [Theory]
    [InlineData("en", "Pass (Clinic – Hamlet) 6 km north of Village")]
    [InlineData("ja", "Pass（Clinic～Hamlet、Villageの北 6 km）")]
    public void A_stretch_far_from_any_place_is_named_by_distance_and_direction(string language, string words)
    {
        using var run = Command.Run("run", [.. valley.Slides, "--lang", language]);

        Assert.Contains(words, File.ReadAllText(run.PathOf("report.html")));
    }

    // At 30 km/h the village is 3.7 minutes away and the hamlet 7.3, and the way round takes half an hour.
    [Theory]
    [InlineData("10min", 55, 7)]
    [InlineData("５分", 50, 17)]
    [InlineData("1.5", 55, 7)]
    [InlineData("60min", 52.5, 7)]
    public void A_limit_counts_apart_those_who_never_meet_it(string limit, double expected, double apart)
    {
        using var run = Command.Run("run", [.. valley.Slides, "--within", limit, "--speed", "30"]);

        Assert.Equal(expected, (double)run.Summary["expected_isolated"]!["value"]!, Close);
        Assert.Equal(apart, (double)run.Summary["counted_apart"]!["weight"]!);
        Assert.All(run.Csv("od.csv"), pair => Assert.Equal(pair["origin"] == "v" ? 0.5 : 0.75, pair.Number("connected"), Close));
    }

    [Fact]
    public void Facilities_need_no_hazard()
    {
        using var run = Command.Run("run", [.. valley.Places, "--reliability", "0.9"]);

        Assert.All(run.Csv("od.csv"), pair => Assert.Equal("facilities", pair["destination"]));
        Assert.Equal(110 * 0.1 * 0.19, (double)run.Summary["expected_isolated"]!["value"]!, Close);
        Assert.False(File.Exists(run.PathOf("losses.csv")));
    }

    [Theory]
    [InlineData("run", "--method", "boolean", "--method boolean needs links that fail independently")]
    [InlineData("run", "--detour", "2", "--detour needs links that fail independently")]
    [InlineData("run", "--fuzzy-spread", "0.1", "--fuzzy-spread needs links that fail independently")]
    [InlineData("run", "--within", "30min", "in minutes needs speeds")]
    [InlineData("run", "--within", "0.5", "a ratio of at least 1")]
    public void What_cannot_be_done_is_refused_by_name(string command, string flag, string value, string message) =>
        Assert.Contains(message, Command.Error(command, [.. valley.Slides, flag, value]));

    [Fact]
    public void Explain_weighs_routes_and_cuts_as_they_fail_together()
    {
        using var explained = Command.Run("explain", [.. valley.Slides, "--from", "Village"]);
        using var timely = Command.Run("explain", [.. valley.Slides, "--from", "h", "--within", "1.5"]);

        Assert.Equal(0.5, (double)explained.Summary["reliability"]!["value"]!, Close);
        Assert.Equal([0.5, 0.25], explained.Csv("paths.csv").Select(path => path.Number("probability")));
        Assert.Equal([0.5, 0.25], explained.Csv("cuts.csv").Select(cut => cut.Number("probability")));
        Assert.Equal(0.5, Assert.Single(timely.Csv("paths.csv")).Number("probability"));
        Assert.Equal(["1", "1"], timely.Csv("cuts.csv").Select(cut => cut["size"]));
    }

    [Fact]
    public void Invest_buys_the_zone_that_keeps_most_people_connected()
    {
        using var plan = Command.Run("invest", [.. valley.Slides, "--budget", "0.5"]);

        var zone = Assert.Single(plan.Csv("zones.csv"));
        Assert.Equal(0.5, plan.Csv("plan.csv").Sum(link => link.Number("investment")), 1e-6);
        Assert.Equal(2, zone["links"].Split(' ').Length);
        Assert.Equal(52.5 * (1 - (0.5 / zone.Number("length_km"))), (double)plan.Summary["expected_isolated_after"]!["value"]!, 1e-6);
    }

    [Fact]
    public void Travel_time_and_compare_see_the_same_disaster()
    {
        using var times = Command.Run("travel-time", valley.Slides);
        using var before = Command.Run("run", valley.Slides);
        using var after =
            Command.Run("run", [.. valley.Slides, "--close", before.Csv("links.csv").Single(link => link["name"] == "Pass")["id"]]);
        using var changes = Command.Run(new CompareAnalysis((_, read) => read()), "--old", before.Folder, "--new", after.Folder);

        Assert.Equal([(0.5, 0.5), (0.5, 0.75)],
            times.Csv("od.csv").Select(pair => (Math.Round(pair.Number("reliability"), 9), Math.Round(pair.Number("connected"), 9))));
        Assert.Equal("Hamlet", Assert.Single(changes.Csv("od-changes.csv"))["origin_name"]);
        Assert.Contains("Expected number cut off: 52.5 before, 55 after", changes.Screen);
    }

    [Fact]
    public void Trips_are_assigned_to_the_nearest_facility()
    {
        using var folder = new ScratchFolder();
        using var flows = Command.Run(
            "assign", "--roads", folder.Write("links.csv", "id,from,to,free_flow_time\n1,a,b,1\n2,b,c,5\n3,c,d,2\n"),
            "--places", folder.Write("places.csv", "id,node,weight\nb,b,10\nc,c,3\nd,d,1\n"),
            "--facilities", folder.Write("clinics.csv", "id,node\nwest,a\neast,d\n"));

        Assert.Equal(
            [("b", "a", 10.0), ("c", "d", 3.0)],
            flows.Csv("flows.csv").Where(arc => arc.Number("flow") > 0).Select(arc => (arc["from"], arc["to"], arc.Number("flow"))));
    }

    // Nodes 1 and 2 are zones. The short way from 1 to 4 passes through 2, and so is no way.
    [Theory]
    [InlineData]
    [InlineData("--within", "5")]
    public void A_zone_carries_no_through_traffic(params string[] more)
    {
        using var folder = new ScratchFolder();
        string[] arcs = ["1 3", "3 1", "3 2", "2 3", "2 4", "4 2", "3 4", "4 3"];
        var roads = folder.Write(
            "net.tntp", "<NUMBER OF ZONES> 2\n<NUMBER OF NODES> 4\n<FIRST THRU NODE> 3\n<NUMBER OF LINKS> 8\n<END OF METADATA>\n"
            + string.Concat(arcs.Select(arc => $"{arc} 100 1 1 0.15 4 0 0 1 ;\n")));
        using var run = Command.Run(
            "run", ["--roads", roads, "--pairs", folder.Write("pairs.csv", "origin,destination\n1,4\n1,2\n"), "--reliability", "0.5",
                .. more]);

        Assert.Equal([0.25, 0.3125], run.Csv("od.csv").Select(pair => Math.Round(pair.Number("reliability"), 4)));
        Assert.Equal(4, run.Csv("links.csv").Count);
    }

    [Fact]
    public void The_kego_earthquake_matches_an_independent_sampler()
    {
        static string Kego(string file) => PublicData.PathOf($"reference/kego/{file}");
        using var run = Command.Run(
            "run", "--roads", Kego("links.csv"), "--nodes", Kego("nodes.csv"), "--places", Kego("places.csv"), "--fragility",
            Kego("fragility.csv"),
            "--hazard-field", "pga", "--sigma-between", "0.303", "--sigma-within", "0.604", "--range-km", "40.7", "--samples", "50000",
            "--no-importance");

        Assert.Equal(0.6894, (double)run.Summary["network_reliability"]!["value"]!, 0.005);
        Assert.Equal(0.746, (double)run.Summary["lost_share"]!["p95"]!, 0.02);
    }
}
