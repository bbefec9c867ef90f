using System.Text.Json.Nodes;

namespace RoadRel.Cli.Tests;

public sealed class CompareTests : IDisposable
{
    private const string Links = "id,from,to,reliability\nx,A,B,0.9\ny,A,B,0.5\nz,C,D,0.8\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void It_lists_what_a_closure_and_new_roads_change_and_nothing_else()
    {
        var roadrel = new InProcess(folder);
        var pairs = folder.Write("pairs.csv", "origin,destination\nA,B\nC,D\n");
        roadrel.Output("run", "--roads", folder.Write("old.csv", Links + "gone,D,E,1\n"), "--pairs", pairs, "--out", "old");
        roadrel.Output(
            "run", "--roads", folder.Write("new.csv", Links + "built,D,F,1\n"), "--pairs", pairs, "--out", "new", "--close", "x");

        roadrel.Output("compare", "old", "new", "--out", "changes");

        var pair = Assert.Single(CsvRow.ReadAll(folder.PathOf("changes/od-changes.csv")));
        Assert.Equal(("A", "fell", -0.45), (pair["origin"], pair["change"], Math.Round(pair.Number("difference"), 12)));
        var links = CsvRow.ReadAll(folder.PathOf("changes/link-changes.csv")).ToDictionary(link => link["id"], link => link["change"]);
        Assert.Equal(["built", "gone", "x", "y"], links.Keys.Order());
        Assert.Equal(("added", "removed", "closed"), (links["built"], links["gone"], links["x"]));
    }

    [Fact]
    public void Sampled_runs_are_paired_so_that_a_change_far_below_their_own_errors_is_seen()
    {
        var roadrel = new InProcess(folder);
        string[] sampled =
            ["--pairs", folder.Write("pairs.csv", "origin,destination\nA,B\nC,D\n"), "--method", "monte-carlo", "--samples", "20000"];
        roadrel.Output(["run", "--roads", folder.Write("old.csv", Links), "--out", "old", .. sampled]);
        var withBypass = Links.Replace("x,A", "bypass,D,C,0.02\nx,A", StringComparison.Ordinal);
        roadrel.Output(["run", "--roads", folder.Write("new.csv", withBypass), "--out", "new", .. sampled]);

        var screen = roadrel.Output("compare", "old", "new", "--out", "changes");

        var pair = Assert.Single(CsvRow.ReadAll(folder.PathOf("changes/od-changes.csv")));
        Assert.Equal(("C", "rose"), (pair["origin"], pair["change"]));
        Assert.InRange(0.2 * 0.02, pair.Number("difference_lower"), pair.Number("difference_upper"));
        var network = Summary()["network_difference"]!;
        Assert.InRange(0.2 * 0.02 / 2, (double)network["lower"]!, (double)network["upper"]!);
        Assert.Contains("Added: bypass", screen);
        Assert.Contains("Places that gain most: ", screen);
        Assert.Empty(Summary()["warnings"]!.AsArray());

        var record = folder.PathOf("old/batches.bin");
        File.WriteAllBytes(record, File.ReadAllBytes(record)[..20]);
        roadrel.Output("compare", "old", "new", "--out", "changes");

        Assert.Empty(CsvRow.ReadAll(folder.PathOf("changes/od-changes.csv")));
        Assert.Contains("old keeps no record of its samples", Assert.Single(Summary()["warnings"]!.AsArray())!.ToString());
    }

    [Theory]
    [InlineData("--detour", "1.5", "limits on detours")]
    [InlineData("--within", "1.5", "limits on time")]
    [InlineData("--pairs", "weighted.csv", "different pairs or weights")]
    public void Runs_that_asked_different_questions_are_warned_of(string flag, string value, string warning)
    {
        var roadrel = new InProcess(folder);
        folder.Write("weighted.csv", "origin,destination,demand\nA,B,1\nC,D,2\n");
        string[] run = ["run", "--roads", folder.Write("roads.csv", Links)];
        string[] pairs = ["--pairs", folder.Write("pairs.csv", "origin,destination\nA,B\nC,D\n")];
        roadrel.Output([.. run, .. pairs, "--out", "old"]);
        roadrel.Output([.. run, .. flag == "--pairs" ? [] : pairs, flag, value, "--out", "new"]);

        roadrel.Output("compare", "old", "new", "--out", "changes");

        Assert.Contains(warning, Assert.Single(Summary()["warnings"]!.AsArray())!.ToString());
    }

    [Fact]
    public void Noise_within_the_intervals_is_no_change()
    {
        Effort.RequireThorough();
        var roadrel = Roadrel.In(folder);
        roadrel.Output("run", Roadrel.Sample, "--out", "proven");
        roadrel.Output("run", Roadrel.Sample, "--out", "rough", "--method", "monte-carlo", "--seed", "2");

        roadrel.Output("compare", "proven", "rough");

        Assert.NotEqual(File.ReadAllText(folder.PathOf("proven/od.csv")), File.ReadAllText(folder.PathOf("rough/od.csv")));
        Assert.Empty(CsvRow.ReadAll(folder.PathOf("changes/od-changes.csv")));
        Assert.Empty(CsvRow.ReadAll(folder.PathOf("changes/link-changes.csv")));
    }

    private JsonNode Summary() => JsonNode.Parse(File.ReadAllText(folder.PathOf("changes/summary.json")))!;
}
