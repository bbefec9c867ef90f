using RoadRel.Pipeline.Tests.Inputs;
using RoadRel.Pipeline.Tests.Run;

namespace RoadRel.Pipeline.Tests.Traffic;

public sealed class TrafficCommandTests : IDisposable
{
    private readonly Sketch sketch = new();

    public void Dispose() => sketch.Dispose();

    [Theory]
    [InlineData("SiouxFalls/SiouxFalls", 4231335.28710744, "0", "0")]
    [InlineData("Anaheim/Anaheim", 1286032.17109602, "0", "0")]
    [InlineData("Chicago-Sketch/ChicagoSketch", 17313018.7387475, "0.02", "0.04")]
    public void TNTP_networks_reach_their_known_objectives_and_flows(string name, double objective, string toll, string distance)
    {
        var stem = PublicData.PathOf($"data/tntp/{name}");
        using var result = Command.Run(
            "assign", "--roads", stem + "_net.tntp", "--pairs", stem + "_trips.tntp", "--toll-weight",
            toll, "--distance-weight", distance, "--gap", "1e-12");

        Assert.Equal(1, (double)result.Summary["objective"]! / objective, 1e-9);
        var known = File.ReadLines(stem + "_flow.tntp")
            .Select(line => line.Split([' ', '\t', ':', ';'], StringSplitOptions.RemoveEmptyEntries))
            .Where(cells => cells.Length >= 3 && char.IsDigit(cells[0][0]))
            .ToDictionary(cells => (cells[0], cells[1]), cells => Networks.Number(cells[2]));
        Assert.Equal(known.Count, result.Csv("flows.csv").Count);
        Assert.All(result.Csv("flows.csv"), arc => Assert.Equal(known[(arc["from"], arc["to"])], arc.Number("flow"), 0.5));
    }

    // The times are 10 (1 + V/100) and 20 (1 + V/100), which are equal at 500/3 and 100/3 vehicles.
    [Fact]
    public void Fields_give_capacities_and_speeds_and_demand_without_a_route_has_its_own_line()
    {
        var links = sketch.Folder.Write(
            "links.csv", "id,from,to,length_km,cap,kmh\nfast,A,B,10,100,60\nslow,A,B,10,100,30\nfar,C,D,1,100,30\n");
        using var result = Command.Run(
            "assign", "--roads", links, "--pairs", sketch.Folder.Write("trips.csv", "origin,destination,demand\nA,B,200\nA,C,7\n"),
            "--capacity-field", "cap", "--speed-field", "kmh", "--bpr-alpha", "1", "--bpr-beta", "1");

        var used = result.Csv("flows.csv").Where(arc => arc.Number("flow") > 0).ToList();
        Assert.Equal([166.667, 33.333], used.Select(arc => Math.Round(arc.Number("flow"), 3)));
        Assert.All(used, arc => Assert.Equal(80.0 / 3, arc.Number("time"), 1e-6));
        Assert.Contains("Unrouted demand (no route exists): 7", result.Screen);
    }

    [Fact]
    public void With_Davidson_times_the_sample_stays_below_its_census_capacities()
    {
        using var result = Command.Run("assign", [.. Runs.SampleFlags, "--delay", "davidson", "--demand-scale", "0.25"]);
        Assert.InRange(result.Csv("flows.csv").Where(arc => arc["load"] != "").Max(arc => arc.Number("load")), 0.5, 1 - 1e-6);
        Assert.Contains("census", result.Summary["traffic_model"]!["derivation"]!.ToJsonString());
    }

    [Theory]
    [InlineData("1.2", 0.8)]
    [InlineData("1.5", 0.9)]
    public void On_plain_lines_a_detour_counts_only_within_theta(string theta, double expected)
    {
        // The way round is √2 times as long.
        var roads = sketch.Roads(new(new { reliability = 0.8 }, 0, 0, 2000, 0), new(new { reliability = 0.5 }, 0, 0, 1000, 1000, 2000, 0));
        using var result = Command.Run("travel-time", "--roads", roads, "--places", sketch.Places(0, 0, 2000, 0), "--theta", theta);
        Assert.Equal(expected, result.Csv("od.csv").Single().Number("reliability"), 1e-12);
    }

    [Theory]
    [InlineData("01300030010")]
    [InlineData("1300030010")]
    public void A_closed_road_is_still_the_usual_route_however_its_id_is_spelt(string id)
    {
        // The way round is five times as long.
        var census = sketch.Folder.Write("census.csv", """
            交通調査基本区間番号,起点側／接続区分,起点側／交通調査基本区間番号,終点側／接続区分,終点側／交通調査基本区間番号,区間延長（ｋｍ）,混雑度
            01300030010,8,,8,,1,0.5
            01600010010,2,01300030010,1,01300030010,5,0.5
            """);
        var pairs = sketch.Folder.Write("pairs.csv", "origin,destination\n01300030010-start,01300030010-end");
        using var result = Command.Run("travel-time", "--roads", census, "--pairs", pairs, "--close", id);

        var pair = result.Csv("od.csv").Single();
        Assert.Equal((1, 0), (pair.Number("usual_time"), pair.Number("reliability")));
        Assert.Equal(1, pair.Number("connected"), 1e-12);
    }

    [Fact]
    public void Travel_time_has_the_same_bytes_on_any_number_of_threads()
    {
        string[] flags = [.. Runs.SampleFlags, "--demand-scale", "0.25", "--samples", "150"];
        using var one = Command.Run("travel-time", [.. flags, "--threads", "1"]);
        using var three = Command.Run("travel-time", [.. flags, "--threads", "3"]);
        Assert.Equal(one.Hashes(), three.Hashes());
    }
}
