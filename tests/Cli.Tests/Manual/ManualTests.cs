using System.Text.RegularExpressions;
using RoadRel.Pipeline;

namespace RoadRel.Cli.Tests.Manual;

/// <summary>The manual's commands run as they stand. Those that start with <c>dotnet</c> are run by the scripts in <c>.ci</c>.</summary>
public sealed partial class ManualTests : IDisposable
{
    private static readonly string[] Pages =
    [
        "README.md", "README.ja.md", "sample-data/README.md",
        .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}"),
    ];

    private readonly ScratchFolder folder = new();
    private readonly ExternalProgram roadrel;

    public ManualTests() =>
        roadrel = Roadrel.In(folder, "de_DE.UTF-8") with { Folder = Directory.CreateDirectory(folder.PathOf("道路 の 計画")).FullName };

    public static TheoryData<string> PagesOnTheSamples =>
        [.. Pages.Where(page => !page.Contains("walkthrough") && CommandsOf(page).Count > 0
            && !(page.StartsWith("docs", StringComparison.Ordinal) && Pages.Contains(page.Replace(".md", ".ja.md"))))];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(PagesOnTheSamples))]
    public void The_commands_on_the_samples_run(string page)
    {
        if (page != "README.md")
            Effort.RequireThorough();
        roadrel.Output("init", "sample");
        Copy(Repository.PathOf("sample-data/kyoto-1985"), "sample-data/kyoto-1985");
        Follow(page);
    }

    [Fact]
    public void The_walk_through_runs_on_the_downloads()
    {
        Copy(PublicData.PathOf("data/fukuoka"), ".");
        Follow("docs/walkthrough.ja.md");
    }

    [Fact]
    public void The_disaster_walk_through_runs_on_the_downloads()
    {
        Effort.RequireThorough();
        Copy(PublicData.PathOf("data/noto/landslides"), "landslides");
        foreach (var (source, name) in new[]
        {
            ("noto/N10-20_16-17.fgb", "roads.fgb"), ("noto/population.geojson", "population.geojson"),
            ("japan/offices/17.csv", "offices.csv"),
        })
        {
            File.Copy(PublicData.PathOf($"data/{source}"), Path.Combine(roadrel.Folder!, name));
        }

        const string Page = "docs/disaster-walkthrough.ja.md";
        File.WriteAllText(Path.Combine(roadrel.Folder!, "noto.toml"), Text(Page).Split("```toml")[1].Split("```")[0]);
        Follow(Page);
    }

    [Theory]
    [InlineData("walkthrough")]
    [InlineData("disaster-walkthrough")]
    [InlineData("inputs")]
    [InlineData("outputs")]
    [InlineData("disasters")]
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

    private static string Text(string page) => File.ReadAllText(Repository.PathOf(page));

    private static List<string> CommandsOf(string page, string program = "roadrel ") =>
        [.. Blocks().Matches(Text(page)).SelectMany(block => block.Groups[1].Value.Split('\n'))
            .Where(line => line.StartsWith(program, StringComparison.Ordinal))];

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Blocks();

    [GeneratedRegex(@"\]\((?!https:|#)([^)#]+)")]
    private static partial Regex Links();

    private void Follow(string page)
    {
        foreach (var words in CommandsOf(page).Select(command => command.Split(' ')[1..]))
        {
            roadrel.Output(words);
            Assert.True(
                words[0] == "init" || File.Exists(Path.Combine(roadrel.Folder!, words[Array.IndexOf(words, "--out") + 1], "report.html")));
        }
    }

    private void Copy(string source, string target)
    {
        foreach (var path in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
            folder.Write(Path.Combine(roadrel.Folder!, target, Path.GetRelativePath(source, path)), File.ReadAllBytes(path));
    }
}
