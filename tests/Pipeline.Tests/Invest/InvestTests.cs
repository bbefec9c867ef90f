using RoadRel.Pipeline.Tests.Inputs;
using RoadRel.Pipeline.Tests.Run;

namespace RoadRel.Pipeline.Tests.Invest;

public sealed class InvestTests : IDisposable
{
    // A short road that often fails, and a long one that seldom does.
    private const string TwoRoads = "id,from,to,length_km,reliability,cost\nshort,A,B,10,0.5,4\nlong,A,B,50,0.9,1\n";

    private readonly Sketch sketch = new();

    public void Dispose() => sketch.Dispose();

    [Fact]
    public void A_run_on_the_improved_links_confirms_the_gain()
    {
        Effort.RequireThorough();
        using var plan = Command.Run("invest", [.. Runs.SampleFlags, "--cost-field", "cost", "--budget", "3000"]);
        using var check = Command.Run("run", "--roads", plan.PathOf("links.csv"), "--places", plan.PathOf("places.csv"), "--no-importance");

        var (summary, after) = (plan.Summary, check.Summary["network_reliability"]!);
        Assert.InRange(plan.Csv("plan.csv").Sum(link => link.Number("investment")), 2999, 3000);
        Assert.Equal((double)after["value"]!, (double)summary["objective_before"]! + (double)summary["gain"]!["value"]!, 1e-4);
        Assert.True((double)summary["gain"]!["value"]! >= (double)summary["gain_by_importance"]!);
        Assert.Equal((int)summary["links_improved"]!, plan.Json("plan.geojson")["features"]!.AsArray().Count);
        Assert.StartsWith("id,investment,reliability_before,reliability_after", File.ReadLines(plan.PathOf("plan.csv")).First());
    }

    // With a penalty of 100, the time is 10 r + (1 − r) (50 s + 100 (1 − s)) for the short road's r and the long one's s.
    [Theory]
    [InlineData("connected", "long", 0.95, 1)]
    [InlineData("served", "long", 2 * 0.95, 2)]
    [InlineData("travel-time", "short", 2 * 32.5, 2 * 26.875)]
    public void Each_objective_funds_its_own_road(string objective, string funded, double before, double after)
    {
        using var result = Command.Run(
            "invest", "--roads", sketch.Folder.Write("links.csv", TwoRoads), "--pairs",
            sketch.Folder.Write("pairs.csv", "origin,destination,demand\nA,B,2\n"),
            "--cost-field", "cost", "--budget", "1", "--objective", objective, "--penalty", "100");

        Assert.Equal((funded, 1), (result.Csv("plan.csv")[0]["id"], Math.Round(result.Csv("plan.csv")[0].Number("investment"), 9)));
        Assert.Equal(before, (double)result.Summary["objective_before"]!, 1e-9);
        Assert.Equal(after, (double)result.Summary["objective_after"]!, 1e-9);
        Assert.Equal("exact", (string)result.Summary["gain"]!["basis"]!);
    }

    // Without congestion, the trips served are the demand that is connected, for which there is an exact value.
    [Fact]
    public void A_sampled_objective_covers_its_true_gain_and_comes_near_the_exact_plan()
    {
        Effort.RequireThorough();
        using var sampled = Command.Run("invest", [.. Runs.KyotoFlags, "--budget", "3", "--objective", "served"]);

        var (summary, gain) = (sampled.Summary, sampled.Summary["gain"]!);
        var truth = (double)summary["network_reliability_after"]!["value"]! - (double)summary["network_reliability_before"]!["value"]!;
        Assert.Equal("sampled", (string)gain["basis"]!);
        Assert.InRange(4 * truth, (double)gain["lower"]!, (double)gain["upper"]!);
        Assert.True((double)gain["value"]! >= (double)summary["gain_by_importance"]!);
    }

    [Fact]
    public void A_feature_shares_its_cost_among_its_links_and_a_road_without_one_is_left_alone()
    {
        var roads = sketch.Roads(new(new { reliability = 0.5, cost = 90 }, 0, 0, 3000, 0), new(new { reliability = 0.5 }, 0, 0, 0, 1000));
        using var result = Command.Run(
            "invest", "--roads", roads, "--places", sketch.Places(0, 1000, 0, 0, 1000, 0), "--cost-field", "cost", "--budget", "1000");

        Assert.Equal([30, 0, 0], result.Csv("plan.csv").Select(link => Math.Round(link.Number("investment"), 6)));
        Assert.Contains("no cost are left as they are: 1", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_budget_of_nothing_changes_nothing_and_none_is_an_error()
    {
        using var result = Command.Run("invest", [.. Runs.KyotoFlags, "--budget", "0"]);
        Assert.Equal(0, (double)result.Summary["gain"]!["value"]!);
        Assert.Contains("--budget B is needed", Command.Error("invest", Runs.KyotoFlags));
    }
}
