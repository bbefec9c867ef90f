namespace RoadRel.Pipeline.Tests.Run;

public sealed class WithinTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    // From a to b directly in 0.2 minutes; by c in 0.1 + 0.2, which is 1.5 times that but for rounding; and by d in 2.
    private string[] Flags =>
    [
        "--roads", folder.Write(
            "links.csv", "id,from,to,free_flow_time,reliability\n1,a,b,0.2,0.5\n2,a,c,0.1,0.8\n3,c,b,0.2,1\n4,a,d,1,0.9\n5,d,b,1,1\n"),
        "--pairs", folder.Write("pairs.csv", "origin,destination\na,b\n"),
    ];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("1.5")]
    [InlineData("0.3min")]
    public void A_tie_is_within_and_certain_links_have_their_importance(string limit)
    {
        using var run = Command.Run("run", [.. Flags, "--within", limit]);

        var pair = Assert.Single(run.Csv("od.csv"));
        Assert.Equal(
            (0.9, 0.99, "exact"), (Math.Round(pair.Number("reliability"), 12), Math.Round(pair.Number("connected"), 12), pair["basis"]));
        Assert.Equal([0.2, 0.5, 0.4, 0, 0], run.Csv("links.csv").Select(link => Math.Round(link.Number("importance"), 12)));
    }

    [Fact]
    public void A_closed_road_still_sets_the_usual_time()
    {
        using var run = Command.Run("run", [.. Flags, "--within", "1.2", "--close", "1"]);

        Assert.Equal(0, run.Csv("od.csv")[0].Number("reliability"));
    }

    [Fact]
    public void A_plain_run_says_how_many_connected_trips_are_slow()
    {
        using var run = Command.Run("run", Flags);

        Assert.Equal(0.09 / 0.99, (double)run.Summary["slow_share"]!, 0.035);
        Assert.Contains("use --within 1.5", run.Screen);
    }

    [Fact]
    public void Invest_spends_nothing_on_a_road_that_is_too_slow()
    {
        using var plan = Command.Run("invest", [.. Flags, "--within", "1.5", "--budget", "0.5", "--cost-per-km", "1"]);

        Assert.Equal(0.95, (double)plan.Summary["objective_after"]!, 1e-9);
        Assert.Equal(0, plan.Csv("plan.csv").Single(link => link["id"] == "4").Number("investment"));
    }

    [Fact]
    public void On_the_sample_it_agrees_with_travel_time()
    {
        Effort.RequireThorough();
        using var run = Command.Run("run", [.. Runs.SampleFlags, "--within", "1.5", "--no-importance", "--samples", "20000"]);
        using var times = Command.Run("travel-time", [.. Runs.SampleFlags, "--delay", "none", "--tolerance", "0.02"]);

        var others = times.Csv("od.csv").ToDictionary(pair => (pair["origin"], pair["destination"]), pair => pair.Number("reliability"));
        Assert.All(run.Csv("od.csv"),
            pair => Assert.Equal(others[(pair["origin"], pair["destination"])], pair.Number("reliability"), 0.025));
    }
}
