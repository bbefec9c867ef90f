using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RoadRel.Pipeline;

namespace RoadRel.Cli.Tests;

public sealed partial class HelpTests
{
    [Fact]
    public void The_short_help_has_at_most_25_options_and_the_whole_help_all()
    {
        foreach (var command in CommandCatalog.All)
        {
            var all = command.Settings.Where(setting => !setting.IsHidden).Select(setting => setting.Flag).Order().ToList();
            var page = Help(command.Name, "--help");

            Assert.Equal(all, FlagsIn(Help(command.Name, "--help-all")).Order());
            Assert.InRange(FlagsIn(page).Count, 1, 25);
            Assert.Equal(FlagsIn(page).Count < all.Count, page.Contains("--help-all", StringComparison.Ordinal));
        }
    }

    [Theory]
    [InlineData("run", "--hazard", "Disasters")]
    [InlineData("run", "--facilities", "Places")]
    [InlineData("invest", "--budget", "What to compute")]
    [InlineData("explain", "--from", "What to compute")]
    public void The_short_help_has_what_a_command_needs_in_its_group(string command, string flag, string heading) =>
        Assert.Contains(flag, FlagsIn(Help(command, "--help").Split($"\n{heading}:\n")[1].Split("\n\n")[0]));

    [Fact]
    public void The_notices_name_every_package_that_the_program_ships()
    {
        var libraries = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "roadrel.deps.json")))!["libraries"]!;
        var shipped = libraries.AsObject().Where(library => (string?)library.Value!["type"] == "package")
            .Select(library => library.Key.Replace('/', ' ')).ToList();
        var missing = string.Join(", ", shipped.Except(Help("help", "notices").Split('\n')));

        Assert.Contains(shipped, package => package.StartsWith("ProjNET ", StringComparison.Ordinal));
        Assert.True(missing == "", $"Run python3 release/notices.py for {missing}.");
    }

    private static string Help(params string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        Assert.Equal(ExitCode.Done, new Session(output, TextWriter.Null, Language.English).Run(arguments, CancellationToken.None));
        return output.ToString();
    }

    private static List<string> FlagsIn(string page) => [.. Flags().Matches(page).Select(match => match.Groups[1].Value)];

    [GeneratedRegex(@"^  (--[a-z0-9-]+)", RegexOptions.Multiline)]
    private static partial Regex Flags();
}
