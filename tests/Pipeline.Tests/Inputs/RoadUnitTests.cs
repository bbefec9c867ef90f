namespace RoadRel.Pipeline.Tests.Inputs;

/// <summary>The units of speeds, times and lengths, and the columns that are not what they seem.</summary>
public sealed class RoadUnitTests : IDisposable
{
    private readonly Sketch sketch = new();

    public void Dispose() => sketch.Dispose();

    [Theory]
    [InlineData("length_km,speed_mph", "3.218688,30", "--speed-field speed_mph", 4)]
    [InlineData("length_km,速度(m/s)", "3,10", "--speed-field 速度(m/s)", 5)]
    [InlineData("length_km,speed_mph", "3,60 km/h", "--speed-field speed_mph", 3)]
    [InlineData("length_km,SPEED_FT", "3,60", "--speed-field SPEED_FT", 3)]
    [InlineData("length_km,speed", "3.218688,30 mph", "", 4)]
    [InlineData("length_km,time_h", "3,0.1", "--time-field time_h", 6)]
    [InlineData("length_km,所要時間(秒)", "3,150", "--time-field 所要時間(秒)", 2.5)]
    [InlineData("length_km,free_flow_time", "30,1時間30分", "", 90)]
    [InlineData("延長(m),speed", "3000,60", "", 3)]
    [InlineData("length_yd,speed", "1000,60", "", 0.9144)]
    [InlineData("length_km,speed", "500 m,60", "", 0.5)]
    public void A_stated_unit_is_converted(string columns, string cells, string flags, double minutes)
    {
        using var result = Assign($"from,to,{columns}\na,b,{cells}\n", flags);
        Assert.Equal(minutes, result.Csv("od.csv")[0].Number("time"), 1e-9);
        Assert.DoesNotContain(result.Warnings, warning => warning.Contains("links.csv", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("time (km)", "3", "--time-field")]
    [InlineData("v", "3 min", "--speed-field")]
    public void Or_else_refused(string column, string cell, string option) => Assert.Contains(
        "cannot be turned into",
        Command.Error(
            "assign", "--roads", sketch.Folder.Write("links.csv", $"from,to,length_km,{column}\na,b,3,{cell}\n"), option, column));

    [Theory]
    [InlineData("length_km,time", "1.8,0.12", "--time-field time", "900 km/h")]
    [InlineData("length_km,time", "1.8,216", "--time-field time", "0.5 km/h")]
    [InlineData("length_km,speed", "1.8,50000", "", "unlikely")]
    [InlineData("length_km,speed,旅行速度", "2,60,20", "", "--speed-field \"旅行速度\"")]
    [InlineData("length_km,speed,free_flow_time", "2,60,10", "", "--speed-field \"speed\"")]
    [InlineData("length_km,length_m,speed", "2,900,60", "", "not length_m")]
    public void What_makes_no_sense_or_lost_to_another_column_is_named(string columns, string cells, string flags, string words)
    {
        using var result = Assign($"from,to,{columns}\na,b,{cells}\n", flags);
        Assert.Contains(result.Warnings, warning => warning.Contains(words, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("speed", 60.0, 0.0, "\"speed!=0\"")]
    [InlineData("speed", 60.0, null, "a part of 1")]
    [InlineData("free_flow_time", 1.0, null, "a part of 1")]
    public void A_part_of_a_link_without_a_speed_is_named(string field, double west, double? east, string words)
    {
        var roads = sketch.Roads(
            new Road(new Dictionary<string, double?> { [field] = west }, 0, 0, 1000, 0),
            new Road(new Dictionary<string, double?> { [field] = east }, 1000, 0, 2000, 0));
        using var result = Command.Run("assign", "--roads", roads, "--places", sketch.Places(0, 0, 2000, 0));
        Assert.Equal(2, result.Csv("od.csv")[0].Number("time"), 1e-3);
        Assert.Contains(result.Warnings, warning => warning.Contains(words, StringComparison.Ordinal));
    }

    // The usual model gives 0.81 / 2.34 = 0.346154.
    [Theory]
    [InlineData("congestion,reliability,source", "0.6,0.346154,section", "", true)]
    [InlineData("congestion,reliability,source", "2.34,0.346154,section", "", false)]
    [InlineData("congestion,reliability,source", "0.61347,0.346154,section", "", false)]
    [InlineData("congestion,reliability,source", "1.85,0.230837,section", "", false)]
    [InlineData("congestion,reliability", "1.2,0.9", "", true)]
    [InlineData("congestion,reliability", "2.34,0.35", "", false)]
    [InlineData("congestion,reliability", "1.2,0.9", "--reliability-field reliability", false)]
    [InlineData("congestion,混雑度", "1.2,0.9", "", true)]
    public void A_congestion_that_goes_unused_is_named(string columns, string cells, string flags, bool isNamed)
    {
        var links = sketch.Folder.Write("links.csv", $"id,from,to,{columns}\nx,a,b,{cells}\n");
        using var result = Command.Run("run", ["--roads", links, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Equal(isNamed, result.Warnings.Any(warning => warning.Contains("--congestion-field", StringComparison.Ordinal)));
    }

    private CommandResult Assign(string links, string flags) => Command.Run(
        "assign", ["--roads", sketch.Folder.Write("links.csv", links), .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
}
