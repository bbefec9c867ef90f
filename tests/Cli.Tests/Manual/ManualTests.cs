using System.Text.RegularExpressions;
using RoadRel.Pipeline;
using static RoadRel.Cli.Tests.Manual.Reader;

namespace RoadRel.Cli.Tests.Manual;

/// <summary>The manual's commands run as they stand. Those that start with <c>dotnet</c> are run by the scripts in <c>.ci</c>.</summary>
public sealed partial class ManualTests
{
    private static readonly string[] Pages =
    [
        "README.md", "README.ja.md", "sample-data/README.md",
        .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}"),
    ];

    public static TheoryData<string> PagesOnTheSamples =>
        [.. Pages.Where(page => !page.Contains("walkthrough") && CommandsOf(page).Count > 0
            && !(page.StartsWith("docs", StringComparison.Ordinal) && Pages.Contains(page.Replace(".md", ".ja.md"))))];

    [Theory]
    [MemberData(nameof(PagesOnTheSamples))]
    public void The_commands_on_the_samples_run(string page)
    {
        Effort.RequireThorough();
        using var reader = new Reader();
        reader.Program.Output("init", "sample");
        reader.Copy(Repository.PathOf("sample-data/kyoto-1985"), "sample-data/kyoto-1985");
        reader.Follow(page);
    }

    [Theory]
    [InlineData("walkthrough")]
    [InlineData("disaster-walkthrough")]
    [InlineData("inputs")]
    [InlineData("outputs")]
    [InlineData("disasters")]
    [InlineData("restore")]
    public void A_Japanese_page_has_the_commands_of_the_English(string page)
    {
        Assert.NotEmpty(CommandsOf($"docs/{page}.md"));
        Assert.Equal(CommandsOf($"docs/{page}.md").Select(command => command + " --lang ja"), CommandsOf($"docs/{page}.ja.md"));
    }

    [Fact]
    public void Both_READMEs_build_and_install_alike() =>
        Assert.Equal(CommandsOf("README.md", "dotnet "), CommandsOf("README.ja.md", "dotnet "));

    [Fact]
    public void Every_link_leads_to_a_file() => Assert.All(
        Pages.SelectMany(
            page => Links().Matches(Text(page)).Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))),
        target => Assert.True(File.Exists(Repository.PathOf(target)), target));

    [Fact]
    public void The_manual_names_every_flag()
    {
        var manual = string.Concat(Pages.Select(Text));
        Assert.All(
            CommandCatalog.All.SelectMany(command => command.Settings).Where(setting => !setting.IsHidden)
                .Select(setting => setting.Flag).Distinct(),
            flag => Assert.True(manual.Contains(flag, StringComparison.Ordinal), flag));
    }

    [GeneratedRegex(@"\]\((?!https:|#)([^)#]+)")]
    private static partial Regex Links();
}
