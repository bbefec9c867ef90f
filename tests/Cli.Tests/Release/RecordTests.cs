using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace RoadRel.Cli.Tests.Release;

/// <summary>Nothing on record is gone, and nothing is there that is not on record.</summary>
public sealed partial class RecordTests : IDisposable
{
    private const string Add = $"Not on record. Add this line to {Record.AddedFolder}/FEATURE.txt, a file named after the feature:";
    private const string Remove = $"On record in {Record.AddedFolder}, but not there. Mend the line, or add a job that shows it:";

    private readonly ReleasedFiles files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void Every_command_and_flag_is_on_record()
    {
        var today = Commands();

        AssertNone(
        [
            .. Record.Broken(Record.ReleasedFlags, today),
            .. FlagLines(Record.Beyond(today, [.. Record.ReleasedFlags, .. Record.AddedFlags])).Select(line => $"{Add}\n{line}"),
            .. FlagLines(Record.Beyond(Record.AddedFlags, today)).Select(line => $"{Remove}\n{line}"),
            .. today.Where(command => command.Names.Contains("--out") && Record.Jobs.All(job => job.Command != command.Subject))
                .Select(command => $"{Add}\njob {command.Subject} {command.Subject} disaster/project.toml"),
        ]);
    }

    [Fact]
    public void Every_file_column_and_summary_key_is_on_record()
    {
        files.Copy(Repository.PathOf("sample-data/invented"), "sample");
        files.Copy(Repository.PathOf(Record.AddedFolder), "added");
        var jobs = Record.Jobs;
        var byJob = jobs.SelectMany(Results).ToList();
        Entry ByCommand(Entry entry)
        {
            var parts = entry.Subject.Split('/');
            return entry with { Subject = $"{jobs.Single(job => job.Name == parts[0]).Command}/{parts[1]}" };
        }

        var today = byJob.ConvertAll(ByCommand);
        List<Entry> recorded = [.. Record.ReleasedFiles.Select(ByCommand), .. Record.AddedFiles];
        AssertNone(
        [
            .. Record.Broken(Record.ReleasedFiles, byJob),
            .. Record.Beyond(today, recorded).Select(entry => $"{Add}\n{FileLine(entry)}"),
            .. Record.Beyond(Record.AddedFiles, today).Select(entry => $"{Remove}\n{FileLine(entry)}"),
        ]);
    }

    [Theory]
    [InlineData("run/od.csv a,b", 0, "")]
    [InlineData("run/od.csv a,b,c", 0, "file run/od.csv c")]
    [InlineData("run/od.csv a,c,b", 1, "file run/od.csv c")]
    [InlineData("run/od.csv a", 1, "")]
    [InlineData("run/map.qgs", 1, "file run/map.qgs")]
    public void A_loss_a_move_and_an_addition_are_all_noticed(string line, int broken, string toAdd)
    {
        Entry[] released = [Entry.Parse("run/od.csv a,b")];
        Entry[] today = [Entry.Parse(line)];

        Assert.Equal(broken, Record.Broken(released, today).Count());
        Assert.Equal(toAdd, string.Concat(Record.Beyond(today, released).Select(FileLine)));
    }

    private static void AssertNone(List<string> faults) => Assert.True(faults.Count == 0, string.Join('\n', faults));

    private static string FileLine(Entry entry) => $"file {entry.Subject} {string.Join(',', entry.Names)}".TrimEnd();

    private static IEnumerable<string> FlagLines(IEnumerable<Entry> commands) => commands
        .GroupBy(command => string.Join(' ', command.Names), command => command.Subject)
        .Select(group => $"flags {string.Join(',', group)} {group.Key}".TrimEnd());

    private static IEnumerable<string> NamesIn(string path) => Path.GetExtension(path) switch
    {
        ".csv" => File.ReadLines(path).First().Split(','),
        ".json" => Keys(JsonNode.Parse(File.ReadAllText(path))),
        ".geojson" => JsonNode.Parse(File.ReadAllText(path))!["features"]!.AsArray().SelectMany(feature => Keys(feature!["properties"])),
        _ => [],
    };

    private static IEnumerable<string> Keys(JsonNode? node) => node!.AsObject().Select(entry => entry.Key);

    private static List<string> Found(Regex pattern, string text) => [.. pattern.Matches(text).Select(match => match.Groups[1].Value)];

    [GeneratedRegex(@"^  ([a-z-]+) ", RegexOptions.Multiline)]
    private static partial Regex CommandNames();

    [GeneratedRegex(@"^  (--[a-z0-9-]+)", RegexOptions.Multiline)]
    private static partial Regex Flags();

    private List<Entry> Commands() => Found(CommandNames(), files.Output("--help").Split("Options:")[0].Split("Commands:")[1])
        .ConvertAll(command => new Entry(command, Found(Flags(), files.Output(command, "--help-all"))));

    private List<Entry> Results(Job job)
    {
        files.Output(job.Command, [.. job.Arguments, "--out", job.Name]);
        return [.. Directory.GetFiles(files.Folder.PathOf(job.Name)).Order(StringComparer.Ordinal)
            .Select(path => new Entry($"{job.Name}/{Path.GetFileName(path)}", [.. NamesIn(path).Distinct()]))];
    }
}
