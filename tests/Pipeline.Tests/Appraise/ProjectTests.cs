using RoadRel.Reliability.Investment;

namespace RoadRel.Pipeline.Tests.Appraise;

/// <summary>
/// From a hospital H a road leads over M to A (100 people), and another to B (30). A hazard closes hm and ma for certain, and hb with a
/// chance of one half. C (7 people) has no road to any of them. Every link takes 10 minutes.
/// </summary>
public sealed class ProjectTests : IDisposable
{
    private const string Heading = "id,action,cost,links,from,to,free_flow_time\n";

    private readonly ScratchFolder folder = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Effort.Cases(30, 1000))];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_new_road_gains_what_a_hand_calculation_gives_and_those_first_reached_stay_apart()
    {
        var projects = folder.Write("p.csv", "id,種別,事業費（百万円）,from,to,reliability\nx,新設,250,H,A,0.5\ny,build,1,B,C,\n");
        using var result = Command.Run("run", [.. Valleys(), "--reliability", "0.9", "--projects", projects]);

        // A has 1 − 0.19 × 0.5, and B stays at 0.9.
        Assert.Equal((100 * 0.095) + (30 * 0.1), (double)result.Summary["expected_isolated"]!["value"]!, 1e-9);
        Assert.Equal(251e6, (double)result.Summary["projects"]!["cost"]!);
        Assert.Equal(7, (double)result.Summary["projects"]!["first_reached"]!["weight"]!);
    }

    [Fact]
    public void Widening_divides_congestion_and_opening_lifts_a_closure()
    {
        string[] places = ["--places", folder.Write("ends.csv", "id,node\na,A\nb,B\n")];
        var projects = folder.Write("p.csv", "id,action,cost,links,capacity_factor\nw,widen,1,am,2\no,open,1,mb,\n");
        using var changed = Command.Run("run",
            [.. places, "--roads", folder.Write("a.csv", "id,from,to,congestion\nam,A,M,3\nmb,M,B,1.2\n"), "--close", "mb", "--projects",
                projects]);
        using var redrawn =
            Command.Run("run", [.. places, "--roads", folder.Write("b.csv", "id,from,to,congestion\nam,A,M,1.5\nmb,M,B,1.2\n")]);

        Assert.Equal(redrawn.Csv("od.csv")[0].Number("reliability"), changed.Csv("od.csv")[0].Number("reliability"), 1e-12);
    }

    [Theory]
    [InlineData("x,paint,1,hm,,,", "'paint' is not known")]
    [InlineData("x,protect,,hm,,,", "cost is missing")]
    [InlineData("x,protect,-1,hm,,,", "cost is negative")]
    [InlineData("x,build,1,,H,Z,", "reaches no road")]
    [InlineData("x,protect,1,,,,", "touches no road")]
    [InlineData("x,protect,1,zz,,,", "zz, which does not exist")]
    public void A_bad_row_is_named(string row, string cause)
    {
        var projects = folder.Write("p.csv", $"{Heading}ok,protect,1,hb,,,\n{row}\n");
        var error = Command.Error("run", [.. Valleys(), "--reliability", "0.9", "--projects", projects]);
        Assert.Contains(cause, error);
        Assert.Matches("p.csv.* 3.*project x", error);
    }

    [Fact]
    public void Projects_that_need_each_other_are_chosen_together_and_valued_in_yen()
    {
        var projects = folder.Write("p.csv", $"{Heading}p,protect,10,hm,,,\nq,protect,10,ma,,,\nr,protect,12,hb,,,\ns,protect,13,hb,,,\n");
        using var result = Command.Run("appraise",
            [.. Disaster(), "--projects", projects, "--budget", "25", "--return-period", "20", "--event-days", "4", "--value-per-day",
                "1000"]);

        var rows = result.Csv("projects.csv").ToDictionary(row => row["id"]);
        Assert.Equal(["p", "q"], rows.Keys.Where(id => rows[id]["chosen"] == "1").Order());
        Assert.Equal(0, rows["p"].Number("gain"));
        Assert.Equal(100.0 / 130, rows["p"].Number("gain_in_plan"), 1e-9);
        Assert.Equal(15 * 4 / 20.0, rows["r"].Number("person_days_saved"), 1e-9);
        Assert.Equal(3000 * 21.482 / 12, rows["r"].Number("bc_ratio"), 0.1);
        Assert.Equal(20, (double)result.Summary["spent"]!);
        Assert.Equal(["r", "p;q", "p;q;r"], result.Csv("budgets.csv").Select(plan => plan["projects"]));
    }

    [Fact]
    public void A_bypass_saves_minutes_and_no_yen_appear_without_a_value()
    {
        var projects = folder.Write("p.csv", $"{Heading}x,build,5,,H,A,12\n");
        using var result = Command.Run("appraise", [.. Valleys(), "--reliability", "1", "--projects", projects, "--trips-per-day", "260"]);

        // 200 of the trips save 8 minutes.
        var row = result.Csv("projects.csv")[0];
        Assert.Equal(200 * 8 * 365, row.Number("minutes_saved"), 1e-6);
        Assert.Equal(["0", "", "", ""], [row["gain"], row["person_days_saved"], row["benefit"], row["bc_ratio"]]);
    }

    [Fact]
    public void Without_projects_whole_roads_are_proposed_by_the_kilometre()
    {
        using var result = Command.Run("appraise", [.. Disaster(), "--budget", "2"]);

        Assert.Equal("km", (string?)result.Summary["cost_unit"]);
        Assert.All(result.Csv("projects.csv"), row => Assert.Equal("", row["bc_ratio"]));
        Assert.Equal(3, result.Csv("projects.csv").Sum(row => row.Number("cost")), 1e-9);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_best_set_is_the_best_of_all_sets(int seed)
    {
        // Each town is served if all projects of any one of its ways are done.
        var random = new Random(seed);
        var count = random.Next(1, 11);
        double[] costs = [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(0, 10))];
        int Way() => Enumerable.Range(0, random.Next(1, 4)).Aggregate(0, (way, _) => way | (1 << random.Next(count)));
        var towns = Enumerable.Range(0, 6).Select(_ => (People: random.Next(1, 100), Ways: new[] { Way(), Way() })).ToList();
        double Worth(int set) => towns.Where(town => town.Ways.Any(way => (way & set) == way)).Sum(town => town.People);
        double Cost(int set) => costs.Where((_, project) => ((set >> project) & 1) == 1).Sum();
        static int Bits(int[] set) => set.Sum(project => 1 << project);
        var budget = random.Next(0, 30);

        var best = Bits(new BestSet(costs, set => Worth(Bits(set))).Within(budget));

        Assert.True(Cost(best) <= budget);
        Assert.Equal(Enumerable.Range(0, 1 << count).Where(set => Cost(set) <= budget).Max(Worth), Worth(best));
    }

    private string[] Valleys() =>
    [
        "--roads", folder.Write("links.csv",
            "id,from,to,length_km,free_flow_time,risk\nhm,H,M,1,10,1\nma,M,A,1,10,1\nhb,H,B,1,10,0.5\ncd,C,D,1,10,0\n"),
        "--places", folder.Write("places.csv", "id,node,weight\na,A,100\nb,B,30\nc,C,7\n"),
        "--facilities", folder.Write("hospitals.csv", "id,node\nh,H\n"),
    ];

    private string[] Disaster() =>
        [.. Valleys(), "--hazard-field", "risk", "--fragility", folder.Write("curve.csv", "value,probability\n0,0\n0.5,0.5\n1,1\n")];
}
