using System.Text.RegularExpressions;

namespace RoadRel.Cli.Tests.Manual;

/// <summary>Someone who types the commands of a page, in an awkward folder and a foreign locale.</summary>
internal sealed partial class Reader : IDisposable
{
    private readonly ScratchFolder folder = new();

    public Reader() =>
        Program = Roadrel.In(folder, "de_DE.UTF-8") with { Folder = Directory.CreateDirectory(folder.PathOf("道路 の 計画")).FullName };

    public ExternalProgram Program { get; }

    public void Dispose() => folder.Dispose();

    public static string Text(string page) => File.ReadAllText(Repository.PathOf(page));

    public static List<string> CommandsOf(string page, string program = "roadrel ") =>
        [.. Blocks().Matches(Text(page)).SelectMany(block => block.Groups[1].Value.Split('\n'))
            .Where(line => line.StartsWith(program, StringComparison.Ordinal))];

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Blocks();

    /// <param name="page">Whose commands to run.</param>
    /// <param name="withinFlags">Added to the commands with <c>--within</c>, which sample for minutes on a real prefecture.</param>
    public void Follow(string page, params string[] withinFlags)
    {
        foreach (var words in CommandsOf(page).Select(command => command.Split(' ')[1..]))
        {
            Program.Output(words.Contains("--within") ? [.. words, .. withinFlags] : words);
            Assert.True(
                words[0] == "init" || File.Exists(Path.Combine(Program.Folder!, words[Array.IndexOf(words, "--out") + 1], "report.html")));
        }
    }

    public void Copy(string source, string target)
    {
        foreach (var path in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
            folder.Write(Path.Combine(Program.Folder!, target, Path.GetRelativePath(source, path)), File.ReadAllBytes(path));
    }
}
