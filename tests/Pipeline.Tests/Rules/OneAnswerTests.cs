using System.Globalization;
using System.Text.Json.Nodes;
using RoadRel.Pipeline.Tests.Inputs;

namespace RoadRel.Pipeline.Tests.Rules;

/// <summary>One question has one answer, whichever command or the library is asked.</summary>
public sealed class OneAnswerTests
{
    private static readonly CancellationToken Cancellation = TestContext.Current.CancellationToken;

    public static TheoryData<int, double> Questions =>
        [.. Enumerable.Range(0, Effort.Cases(4, 24))
            .Select(seed => (seed, seed % 4 < 2 ? double.PositiveInfinity : 1.3 + (0.1 * (seed % 7)) + 0.013))];

    [Theory]
    [MemberData(nameof(Questions))]
    public void Every_command_and_the_library_give_what_brute_force_gives(int seed, double ratio)
    {
        using var lattice = new Lattice(seed);
        var hasLimit = double.IsFinite(ratio);
        var theta = hasLimit ? ratio.ToString(CultureInfo.InvariantCulture) : "1.5";
        string[] closed = [.. lattice.Closed.Select(Lattice.Id)];
        string[] flags = [.. lattice.Flags, "--tolerance", "0", .. closed.SelectMany(id => new[] { "--close", id })];
        string[] limited = hasLimit ? [.. flags, "--within", theta] : flags;
        var project = lattice.Project.With("tolerance", 0).With("within", hasLimit ? [theta] : []);

        using var run = Command.Run("run", limited);
        using var invest = Command.Run("invest", [.. limited, "--budget", "1"]);
        using var times = Command.Run("travel-time", [.. flags, "--theta", theta]);
        using var explain = Command.Run("explain", [.. limited, "--from", "p2", "--to", "p0", "--samples", "1000"]);
        var library = project.Load(Cancellation).Close(closed).Solve(Cancellation);

        var truth = lattice.Network(ratio);
        Assert.Equal(truth, Value(run.Summary["network_reliability"]), 1e-9);
        Assert.Equal(truth, Value(invest.Summary["network_reliability_before"]), 1e-9);
        Assert.Equal(truth, Value(times.Summary[hasLimit ? "network_reliability" : "connected"]), 1e-9);
        Assert.Equal(Value(run.Summary["network_reliability"]), library.NetworkReliability.Value);
        Assert.Equal(lattice.Pair(2, 0, ratio), Value(explain.Summary["reliability"]), 1e-9);
        Assert.Equal(Trips(run), Trips(times));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_direction_of_a_divided_road_takes_its_own_time(bool keepsDirections)
    {
        using var sketch = new Sketch();
        Road east = new(new { name = "Route 1", oneway = "yes", speed = 60 }, 0, 0, 10_000, 0);
        Road west = new(new { name = "Route 1", oneway = "yes", speed = 10 }, 10_000, 0, 9_900, 15, 100, 15, 0, 0);
        string[] flags =
        [
            "--roads", sketch.Roads(east, west), "--places", sketch.Places(0, 0, 10_000, 0), "--reliability", "0.9",
            .. keepsDirections ? new[] { "--oneway-field", "oneway" } : [],
        ];

        using var run = Command.Run("run", [.. flags, "--within", "20min"]);
        using var times = Command.Run("travel-time", flags);

        Assert.Equal(["a b", "b a"], Trips(run));
        Assert.Equal([0.9, 0], run.Csv("od.csv").Select(row => Math.Round(row.Number("reliability"), 9)));
        Assert.Equal([10, 60], times.Csv("od.csv").Select(row => Math.Round(row.Number("usual_time"))));
    }

    [Theory]
    [InlineData("run")]
    [InlineData("travel-time")]
    public void Where_no_road_has_a_figure_the_closures_are_the_only_failures(string command)
    {
        using var folder = new ScratchFolder();
        string[] flags = ["--roads", folder.Write("links.csv", "id,from,to\nx,A,B\ny,A,B\nz,B,C\n")];

        using var result = Command.Run(command, [.. flags, "--close", "x,z"]);

        Assert.Equal([1, 0, 0], result.Csv("od.csv").Select(row => Math.Round(row.Number("reliability"), 9)));
        Assert.Contains("only the closed roads cannot be used", File.ReadAllText(result.PathOf("report.html")));
        Assert.Contains("No road has a figure", Command.Error(command, flags));
    }

    private static double Value(JsonNode? estimate) => (double)estimate!["value"]!;

    private static List<string> Trips(CommandResult result) =>
        result.Csv("od.csv").ConvertAll(row => $"{row["origin"]} {row["destination"]}");
}
