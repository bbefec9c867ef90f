namespace RoadRel.Cli.Tests.Release;

/// <summary>A use of a command whose results are on record. They go to a folder with its name.</summary>
internal sealed record Job(string Name, string Command, IReadOnlyList<string> Arguments);

/// <summary>The names that a command takes as flags, or that a result file holds as columns, properties or keys.</summary>
/// <param name="Subject">A command, or a file as <c>JOB/FILE</c>.</param>
/// <param name="Names">In their order.</param>
internal sealed record Entry(string Subject, IReadOnlyList<string> Names)
{
    public static Entry Parse(string line)
    {
        var words = line.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        return new(words[0], words[1..]);
    }
}

/// <summary>The flags and outputs of the releases, which are frozen, and of what has been added since.</summary>
internal static class Record
{
    public const string AddedFolder = "tests/Cli.Tests/Release/Added";

    public static string Fixtures { get; } = Repository.PathOf("tests/Cli.Tests/Release/Fixtures");

    public static IReadOnlyList<Entry> ReleasedFlags => [.. Released("commands.txt").Select(Entry.Parse)];

    public static IReadOnlyList<Entry> ReleasedFiles => [.. Released("outputs.txt").Select(Entry.Parse)];

    public static IReadOnlyList<Entry> AddedFlags => [.. Added("flags").Select(line => line.Split(' '))
        .SelectMany(words => words[0].Split(',').Select(name => new Entry(name, words[1..])))];

    /// <summary>These are named <c>COMMAND/FILE</c>, and hold for every job of that command.</summary>
    public static IReadOnlyList<Entry> AddedFiles => [.. Added("file").Select(Entry.Parse)];

    public static IReadOnlyList<Job> Jobs => [.. Released("jobs.txt").Concat(Added("job")).Select(line => line.Split(' '))
        .Select(words => new Job(words[0], words[1], words[2..]))];

    /// <summary>What was released and is gone. Columns keep their places; flags and keys only have to be there.</summary>
    public static IEnumerable<string> Broken(IEnumerable<Entry> released, IReadOnlyList<Entry> today)
    {
        foreach (var entry in released)
        {
            var names = today.FirstOrDefault(other => other.Subject == entry.Subject)?.Names;
            if (names is null)
                yield return $"{entry.Subject} was released, and is gone.";
            else if (entry.Names.Except(names).Any())
                yield return $"{entry.Subject} has lost what was released: {string.Join(',', entry.Names.Except(names))}";
            else if (entry.Subject.EndsWith(".csv", StringComparison.Ordinal) && !names.Take(entry.Names.Count).SequenceEqual(entry.Names))
                yield return $"{entry.Subject} must begin with its released columns: {string.Join(',', entry.Names)}";
        }
    }

    /// <summary>The subjects and names that the others lack.</summary>
    public static IEnumerable<Entry> Beyond(IEnumerable<Entry> entries, IEnumerable<Entry> others)
    {
        var known = others.ToLookup(entry => entry.Subject);
        return entries.GroupBy(entry => entry.Subject)
            .Select(group => new Entry(group.Key, [.. NamesOf(group).Except(NamesOf(known[group.Key]))]))
            .Where(entry => entry.Names.Count > 0 || !known.Contains(entry.Subject));
    }

    private static IEnumerable<string> NamesOf(IEnumerable<Entry> entries) => entries.SelectMany(entry => entry.Names);

    private static IEnumerable<string> Released(string name) =>
        Directory.GetFiles(Fixtures, name, SearchOption.AllDirectories).Order(StringComparer.Ordinal).SelectMany(File.ReadLines);

    private static IEnumerable<string> Added(string kind) =>
        Directory.GetFiles(Repository.PathOf(AddedFolder), "*.txt").Order(StringComparer.Ordinal).SelectMany(File.ReadLines)
            .Where(line => line.StartsWith($"{kind} ", StringComparison.Ordinal)).Select(line => line[kind.Length..].Trim());
}
