using System.Text.RegularExpressions;

namespace RoadRel.Cli.Tests.Release;

/// <summary>What was released keeps working. The fixtures are frozen: add new ones, and never change them.</summary>
public sealed partial class PromiseTests : IDisposable
{
    private readonly ReleasedFiles roadrel = new();

    private ScratchFolder Folder => roadrel.Folder;

    public void Dispose() => roadrel.Dispose();

    [Fact]
    public void A_project_file_and_a_result_folder_of_version_1_still_open()
    {
        roadrel.Output("run", "project.toml", "--out", "today");
        roadrel.Output("compare", "results", "today", "--out", "changes");
        Assert.Empty(CsvRow.ReadAll(Folder.PathOf("changes/od-changes.csv")));

        // The old tables are inputs, and the old folder takes new results.
        roadrel.Output("run", "--roads", "results/links.csv", "--places", "results/places.csv", "--out", "again");
        roadrel.Output("run", "project.toml", "--out", "results");
        Assert.All(["today", "again", "results"], name =>
            Assert.Equal(0.865, (double)Roadrel.Summary(Folder.PathOf(name))["network_reliability"]!["value"]!, 1e-12));
    }

    [Fact]
    public void A_batch_file_of_version_1_still_runs()
    {
        roadrel.Output("batch", "batch.toml", "--out", "out");
        Assert.Equal([0.865, 0.97848],
            CsvRow.ReadAll(Folder.PathOf("out/regions.csv")).Select(region => Math.Round(region.Number("reliability"), 12)));
    }

    // Both towns are cut off when the slope and the river close the two roads to the hospital: 1 - 0.3 × 0.5.
    [Fact]
    public void A_project_file_with_hazard_tables_and_its_results_still_open()
    {
        roadrel.Output("run", "disaster/project.toml", "--out", "today");
        roadrel.Output("compare", "disaster/results", "today", "--out", "changes");

        Assert.Empty(CsvRow.ReadAll(Folder.PathOf("changes/od-changes.csv")));
        var summary = Roadrel.Summary(Folder.PathOf("changes"));
        Assert.Equal(0.85, (double)summary["network_reliability_old"]!["value"]!, 1e-12);
        Assert.Equal(0.85, (double)summary["network_reliability_new"]!["value"]!, 1e-12);
    }

    [Theory]
    [InlineData("results", "run disaster/project.toml")]
    [InlineData("plan", "invest disaster/project.toml --budget 1")]
    public void The_results_of_a_disaster_take_new_ones(string stored, string command)
    {
        var words = command.Split(' ');
        roadrel.Output(words[0], [.. words[1..], "--out", $"disaster/{stored}"]);
        roadrel.Output(words[0], [.. words[1..], "--out", "fresh"]);

        Assert.Equal(FolderHashes.Of(Folder.PathOf("fresh")), FolderHashes.Of(Folder.PathOf($"disaster/{stored}")));
    }

    // The plan holds the road by the river open.
    [Fact]
    public void The_tables_of_a_plan_are_still_inputs()
    {
        roadrel.Output("run", "--roads", "disaster/plan/links.csv", "--places", "disaster/plan/places.csv",
            "--facilities", "disaster/hospitals.csv", "--out", "again");

        Assert.Equal(1, (double)Roadrel.Summary(Folder.PathOf("again"))["network_reliability"]!["value"]!, 1e-12);
    }

    [Fact]
    public void An_index_shows_the_stored_results_of_a_region_that_cannot_be_computed()
    {
        roadrel.Copy(Folder.PathOf("disaster/results"), "out/rain");
        Folder.Write("disaster/slope.geojson", "{");

        Assert.Equal(3, roadrel.Run("batch", "disaster/batch.toml", "--out", "out").ExitCode);

        var region = Assert.Single(CsvRow.ReadAll(Folder.PathOf("out/regions.csv")));
        Assert.Equal(0.85, region.Number("reliability"), 1e-12);
        Assert.Equal(4, region.Number("links"));
    }

    [Theory]
    [InlineData("project.toml", "run project.toml --out out")]
    [InlineData("batch.toml", "batch batch.toml --out out")]
    [InlineData("results/summary.json", "compare results results --out changes")]
    [InlineData("results/.roadrel/manifest.json", "run project.toml --out results")]
    public void A_newer_format_is_refused_and_left_alone(string file, string command)
    {
        Folder.Write(file, Version().Replace(File.ReadAllText(Folder.PathOf(file)), "${1}2"));
        var words = command.Split(' ');
        var before = FolderHashes.Of(Folder.Root);

        var (code, _, errors) = roadrel.Run(words[0], words[1..]);

        Assert.Equal(2, code);
        Assert.Contains("Install a newer RoadRel", errors);
        Assert.Equal(before, FolderHashes.Of(Folder.Root));
    }

    [GeneratedRegex("""(format_version"? ?[:=] ?)1""")]
    private static partial Regex Version();
}
