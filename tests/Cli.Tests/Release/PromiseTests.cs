using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace RoadRel.Cli.Tests.Release;

/// <summary>What was released keeps working. The fixtures are frozen: add to them, and never change them.</summary>
public sealed partial class PromiseTests : IDisposable
{
    private static readonly string Fixtures = Repository.PathOf("tests/Cli.Tests/Release/Fixtures");

    private readonly ScratchFolder folder = new();

    public PromiseTests()
    {
        var source = Path.Combine(Fixtures, "version-1");
        foreach (var path in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
            folder.Write(Path.GetRelativePath(source, path), File.ReadAllBytes(path));
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_commands_and_flags_on_record_are_all_there()
    {
        var roadrel = Roadrel.In(folder);
        var commands = CommandNames().Matches(roadrel.Output("--help").Split("Options:")[0].Split("Commands:")[1])
            .Select(match => match.Groups[1].Value);
        var today = commands.Select(command =>
            string.Join(' ', Flags().Matches(roadrel.Output(command, "--help")).Select(match => match.Groups[1].Value)
                .Order(StringComparer.Ordinal).Prepend(command)));

        AssertOnRecord("commands.txt", today);
    }

    [Fact]
    public void The_files_columns_and_summary_keys_on_record_are_all_there()
    {
        Effort.RequireThorough();
        string[] commands =
        [
            "run project.toml --fuzzy-spread 0.05", "inspect project.toml", "explain project.toml --from west --to east",
            "robustness project.toml",
            "assign project.toml", "travel-time project.toml", "invest project.toml --budget 1", "batch batch.toml", "compare results run",
        ];
        AssertOnRecord("outputs.txt", [.. commands.Select(command => command.Split(' ')).SelectMany(words =>
        {
            Roadrel.In(folder).Output([.. words, "--out", words[0]]);
            return Directory.GetFiles(folder.PathOf(words[0])).Order(StringComparer.Ordinal)
                .Select(path => $"{words[0]}/{Path.GetFileName(path)} " + Path.GetExtension(path) switch
                {
                    ".csv" => File.ReadLines(path).First(),
                    ".json" => string.Join(',', JsonNode.Parse(File.ReadAllText(path))!.AsObject().Select(entry => entry.Key)),
                    _ => "",
                });
        }).Select(line => line.TrimEnd())]);
    }

    [Fact]
    public void A_project_file_and_a_result_folder_of_version_1_still_open()
    {
        var roadrel = Roadrel.In(folder);
        roadrel.Output("run", "project.toml", "--out", "today");
        roadrel.Output("compare", "results", "today");
        Assert.Empty(CsvRow.ReadAll(folder.PathOf("changes/od-changes.csv")));

        // The old tables are inputs, and the old folder takes new results.
        roadrel.Output("run", "--roads", "results/links.csv", "--places", "results/places.csv", "--out", "again");
        roadrel.Output("run", "project.toml", "--out", "results");
        Assert.All(["today", "again", "results"], name =>
            Assert.Equal(0.865, (double)Roadrel.Summary(folder.PathOf(name))["network_reliability"]!["value"]!, 1e-12));
    }

    [Fact]
    public void A_batch_file_of_version_1_still_runs()
    {
        Roadrel.In(folder).Output("batch", "batch.toml");
        Assert.Equal([0.865, 0.97848],
            CsvRow.ReadAll(folder.PathOf("out/regions.csv")).Select(region => Math.Round(region.Number("reliability"), 12)));
    }

    [Theory]
    [InlineData("project.toml", "run project.toml")]
    [InlineData("batch.toml", "batch batch.toml")]
    [InlineData("results/summary.json", "compare results results")]
    [InlineData("results/.roadrel/manifest.json", "run project.toml --out results")]
    public void A_newer_format_is_refused_and_left_alone(string file, string command)
    {
        folder.Write(file, Version().Replace(File.ReadAllText(folder.PathOf(file)), "${1}2"));
        var before = FolderHashes.Of(folder.Root);

        var (code, _, errors) = Roadrel.In(folder).Run(command.Split(' '));

        Assert.Equal(2, code);
        Assert.Contains("Install a newer RoadRel", errors);
        Assert.Equal(before, FolderHashes.Of(folder.Root));
    }

    private static void AssertOnRecord(string file, IEnumerable<string> today)
    {
        var lines = today.Select(line => line.Split(' ', ',')).ToList();
        foreach (var recorded in File.ReadLines(Path.Combine(Fixtures, file)).Select(line => line.Split(' ', ',')))
        {
            // Columns keep their places, so new ones go last. Flags and keys only have to be there.
            var words = Assert.Single(lines, line => line[0] == recorded[0]);
            Assert.Equal(recorded, recorded[0].EndsWith(".csv", StringComparison.Ordinal)
                ? words.Take(recorded.Length) : words.Intersect(recorded));
        }
    }

    [GeneratedRegex(@"^  ([a-z-]+) ", RegexOptions.Multiline)]
    private static partial Regex CommandNames();

    [GeneratedRegex(@"^  (--[a-z-]+)", RegexOptions.Multiline)]
    private static partial Regex Flags();

    [GeneratedRegex("""(format_version"? ?[:=] ?)1""")]
    private static partial Regex Version();
}
