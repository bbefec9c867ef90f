using RoadRel.Pipeline.Tests.Run;

namespace RoadRel.Pipeline.Tests.Settings;

/// <summary>A setting that was given and had no effect is named, and no other is.</summary>
public sealed class UnusedSettingTests : IDisposable
{
    private const string NoEffect = " had no effect: ";

    private readonly ScratchFolder folder = new();

    private string Links => folder.Write(
        "links.csv", "id,from,to,length_km,congestion,capacity,speed\nx,A,B,2,1.2,900,40\ny,B,C,3,1.5,900,40\nz,A,C,9,1,900,40\n");

    private string Pairs => folder.Write("pairs.csv", "origin,destination,demand\nA,C,100\n");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("run", "", "")]
    [InlineData("run", "--paths 5", "--paths")]
    [InlineData("run", "--method boolean --paths 5 --samples 10", "--samples")]
    [InlineData("run", "--method average --set-rule disjoint --cuts 3", "--set-rule")]
    [InlineData("run", "--method monte-carlo --samples 500 --tolerance 0.1", "--tolerance")]
    [InlineData("run", "--model normal --model-threshold 2 --model-cv 0.3", "--model-threshold")]
    [InlineData("run", "--reliability 0.9 --model normal", "--model")]
    [InlineData("run", "--hazard-field congestion --hazard-probability 0.5 --model speed", "--model")]
    [InlineData("run", "--speed 30", "--speed")]
    [InlineData("run", "--snap 5 --weight-field people", "--snap --weight-field")]
    [InlineData("invest", "--budget 1 --zones NOSUCH --penalty 5", "--penalty --zones")]
    [InlineData("assign", "--survival-per-km 0.9 --delay bpr --davidson-j 0.3 --bpr-beta 2", "--survival-per-km --davidson-j")]
    [InlineData("travel-time", "--demand fixed --gamma 0.1 --delay none --bpr-alpha 1", "--bpr-alpha --gamma")]
    [InlineData("robustness", "--reliability 0.5", "--reliability --pairs")]
    public void Flags_that_nothing_uses_are_named(string command, string flags, string named)
    {
        using var result = Command.Run(
            command, ["--roads", Links, "--pairs", Pairs, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Equal(named, string.Join(' ', Named(result.Warnings)));
    }

    [Theory]
    [InlineData("invest", "detour (p.toml) zones (p.toml)")]
    [InlineData("run", "zones (p.toml) budget (p.toml)")]
    [InlineData("travel-time", "detour (p.toml) budget (p.toml)")]
    public void Keys_of_other_commands_are_named_with_their_file(string command, string named)
    {
        var file = folder.Write("p.toml", $"roads = '{Links}'\npairs = '{Pairs}'\ndetour = 1.5\nbudget = 1\nzones = ['B']\n");
        var warnings = Project.Open(file).Run(command, folder.PathOf("out"), TestContext.Current.CancellationToken);
        Assert.Equal(named, string.Join(' ', Named(warnings)));
    }

    [Fact]
    public void A_disaster_says_nothing_of_the_model_that_it_does_not_use()
    {
        using var result = Command.Run(
            "run", [.. Runs.SampleFlags, "--model", "speed", "--hazard", Runs.Invented("landslides.geojson"), "--no-importance"]);
        Assert.Equal(["--model"], Named(result.Warnings));
        Assert.DoesNotContain(
            "peak", result.Screen + result.Summary["notes"] + File.ReadAllText(result.PathOf("report.html")).Replace("off-peak", ""));
    }

    private static IEnumerable<string> Named(IEnumerable<string> warnings) =>
        warnings.Where(warning => warning.Contains(NoEffect)).SelectMany(warning => warning.Split(NoEffect)[0].Split(", "));
}
