using RoadRel.Pipeline.Tests.Inputs;

namespace RoadRel.Pipeline.Tests.Closures;

/// <summary>
/// From a hospital H one valley leads to A (10 people) and on to B (100), and another to C (30). Its links take 1, 2 and 1 days to clear.
/// </summary>
public sealed class RestoreTests : IDisposable
{
    private readonly Sketch sketch = new();

    public void Dispose() => sketch.Dispose();

    [Fact]
    public void One_crew_opens_the_way_to_the_town_behind_the_hamlet_first()
    {
        // By hand: 1 × 10 + 3 × 100 + 4 × 30 = 430, against 1 × 30 + 2 × 10 + 4 × 100 = 450 for most people next.
        using var result = Command.Run("restore", [.. Valleys(), "--close", "ha,ab,hc", "--days-field", "days", "--area-field", "town"]);
        Assert.Equal(
            ["1 ha 1 0 1 10", "2 ab 1 1 3 100", "3 hc 1 3 4 30"],
            Cells(result, "schedule.csv", "order", "id", "crew", "start_day", "end_day", "reached"));
        Assert.Equal(["0 140", "1 130", "3 30", "4 0"], Cells(result, "recovery.csv", "day", "isolated"));
        Assert.Equal(["1 1 1 1", "3 0 0 1", "4 0 0 0"], Cells(result, "places.csv", "days", "reached_24h", "reached_48h", "reached_72h"));
        Assert.Equal("""{"value":430,"lower":430,"upper":430,"basis":"exact"}""", result.Summary["person_days"]!.ToJsonString());
        Assert.Equal(450, (double)result.Summary["person_days_by_rule"]!["most_people_next"]!);
        Assert.Equal(90, (double)result.Summary["one_more_crew_saves"]!);

        var west = result.Csv("areas.csv").Single(area => area["id"] == "west");
        Assert.Equal(310.0 / 110, west.Number("days"), 1e-9);
        Assert.Equal(10.0 / 110, west.Number("reached_48h"), 1e-9);
        Assert.Equal(3, west.Number("last_day"));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Days_come_from_the_options_by_length_where_no_field_gives_them()
    {
        using var result = Command.Run("restore",
            [.. Valleys(), "--close", "ab,hc", "--days", "0.5", "--days-per-km", "0.25", "--crews", "2"]);
        Assert.Equal(["0", "1.5", "1"], Cells(result, "places.csv", "days"));
        Assert.Contains("an assumption", result.Screen);
    }

    [Fact]
    public void Under_a_limit_a_long_way_round_does_not_count()
    {
        string[] study = [.. Valleys("hb,H,B,30,1\n"), "--close", "ab", "--speed", "60"];
        using var anyRoute = Command.Run("restore", study);
        using var inTime = Command.Run("restore", [.. study, "--within", "10min"]);
        using var inRatio = Command.Run("restore", [.. study, "--within", "5"]);
        Assert.Equal([0, 100, 0], new[] { anyRoute, inTime, inRatio }.Select(result => (double)result.Summary["person_days"]!["value"]!));
    }

    [Fact]
    public void A_site_that_no_crew_reaches_and_the_people_behind_it_are_named_apart()
    {
        using var result = Command.Run("restore", [.. Valleys("xy,X,Y,1,1\n", "island,Y,7,east\n"), "--close", "xy,hc"]);
        Assert.Equal(["1 hc", " xy"], Cells(result, "schedule.csv", "order", "id"));
        Assert.Equal(" 0", Cells(result, "places.csv", "days", "reached_72h")[^1]);
        Assert.Equal(30, (double)result.Summary["person_days"]!["value"]!);
        Assert.Contains(result.Warnings, warning => warning.StartsWith("Sites that no crew can ever reach", StringComparison.Ordinal));
        Assert.Contains("island (7 people)", result.Screen);
    }

    [Fact]
    public void Bad_input_is_named_with_its_fix()
    {
        Assert.Contains("needs --facilities", Command.Error("restore", [.. Valleys()[..4], "--close", "ab"]));
        Assert.Contains("nothing to clear", Command.Error("restore", Valleys()));
        Assert.Contains("Did you mean", Command.Error("restore", [.. Valleys(), "--close", "ab", "--days-field", "dayz"]));
        Assert.Contains("--days", Command.Error("restore", [.. Valleys(), "--close", "ab", "--days", "-1"]));
        Assert.Contains("0 or more", Command.Error("restore", [.. Valleys("bd,B,D,1,-2\n"), "--close", "bd", "--days-field", "days"]));
        Assert.Contains("cannot be negative",
            Command.Error("restore", [.. Coast(), "--closures", Slips("2", "-1"), "--days-field", "days"]));
    }

    [Fact]
    public void Closures_on_one_link_are_cleared_in_turn_and_missing_days_are_warned_of()
    {
        using var result = Command.Run("restore", [.. Coast(), "--closures", Slips("", "12時間"), "--days-field", "days", "--crews", "2"]);
        Assert.Equal(["near 0 0.5", "far 0.5 1.5"], Cells(result, "schedule.csv", "id", "start_day", "end_day"));
        Assert.EndsWith("instead: far.", Assert.Single(result.Warnings));
        Assert.Equal(2, result.Json("schedule.geojson")["features"]!.AsArray().Count);
    }

    [Fact]
    public void Under_a_hazard_the_chances_are_those_of_the_four_cases_on_any_number_of_threads()
    {
        // Two zones in a row, of 1 and 2 days, each give way half of the time: the town waits 0, 1, 2 or 3 days.
        Road[] zones =
        [
            new(new { name = "far", days = 1 }, 500, -50, 700, -50, 700, 50, 500, 50),
            new(new { name = "near", days = 2 }, 2000, -50, 2100, -50, 2100, 50, 2000, 50),
        ];
        string[] study = [.. Coast(), "--hazard", sketch.Layer("zones.geojson", zones, arePolygons: true), "--days-field", "days"];
        string[] halves = [.. study, "--hazard-probability", "0.5", "--samples", "2000"];
        using var result = Command.Run("restore", [.. halves, "--threads", "1"]);
        var town = result.Csv("places.csv")[0];
        foreach (var (column, truth) in new[] { ("days", 1.5), ("reached_24h", 0.5), ("reached_48h", 0.75), ("reached_72h", 1) })
        {
            Assert.InRange(truth, town.Number($"{column}_lower"), town.Number($"{column}_upper"));
            Assert.Equal(truth, town.Number(column), 0.08);
        }

        var sites = result.Csv("schedule.csv");
        Assert.Equal(["near", "far"], sites.Select(site => site["name"]));
        Assert.Equal([0.5, 0.5, 0.25, 1],
            [sites[0].Number("chance"), sites[0].Number("first"), sites[1].Number("first"), sites[1].Number("start_day")],
            (expected, actual) => Math.Abs(expected - actual) < 0.1);
        Assert.Equal("sampled", (string)result.Summary["person_days"]!["basis"]!);
        using var again = Command.Run("restore", [.. halves, "--threads", "3"]);
        Assert.Equal(result.Hashes(), again.Hashes());

        using var certain = Command.Run("restore", study);
        Assert.Equal("""{"value":3,"lower":3,"upper":3,"basis":"exact"}""", certain.Summary["person_days"]!.ToJsonString());
    }

    private static List<string> Cells(CommandResult result, string file, params string[] columns) =>
        result.Csv(file).ConvertAll(row => string.Join(' ', columns.Select(column => row[column])));

    private string[] Valleys(string moreLinks = "", string morePlaces = "") =>
    [
        "--roads", sketch.Folder.Write("links.csv", $"id,from,to,length_km,days\nha,H,A,3,1\nab,A,B,4,2\nhc,H,C,2,1\n{moreLinks}"),
        "--places", sketch.Folder.Write("towns.csv", $"id,node,weight,town\na,A,10,west\nb,B,100,west\nc,C,30,east\n{morePlaces}"),
        "--facilities", sketch.Folder.Write("hospitals.csv", "id,node\nh,H\n"),
    ];

    // One road of 3 km from a town to a hospital.
    private string[] Coast() =>
    [
        "--roads", sketch.Roads(new Road(new { name = "coast road" }, 0, 0, 3000, 0)), "--places", sketch.Places(0, 0),
        "--facilities", sketch.Folder.Write("hospital.csv", $"id,lon,lat\nh,{string.Join(',', Sketch.Position([3000, 0]))}\n"),
    ];

    private string Slips(string farDays, string nearDays) => sketch.Layer(
        "closures.geojson", [new(new { id = "far", days = farDays }, 500, 4, 700, 4),
            new(new { id = "near", days = nearDays }, 2000, 4, 2100, 4)]);
}
