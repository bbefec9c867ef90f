using System.IO.Compression;
using System.Text.RegularExpressions;

namespace RoadRel.Cli.Tests.Plugin;

/// <summary>The plugin, built and installed from its zip, in real QGIS.</summary>
public sealed partial class PluginTests : IDisposable
{
    private static readonly Lazy<byte[]> Zip = new(BuildZip);

    private readonly ScratchFolder folder = new();

    public static MatrixTheoryData<string, QgisBuild> Sweeps { get; } =
        new(["format_checks", "algorithm_checks", "whatif_checks"], Enum.GetValues<QgisBuild>());

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(QgisBuild.System)]
    [InlineData(QgisBuild.Newest)]
    public void It_runs_and_renews_the_map(QgisBuild build) => Check("quick_checks", build);

    [Theory]
    [MemberData(nameof(Sweeps))]
    public void It_passes_its_checks(string checks, QgisBuild build)
    {
        Effort.RequireThorough();
        Check(checks, build);
    }

    [Fact]
    public void Its_metadata_has_what_the_plugin_repository_requires()
    {
        Install(QgisBuild.System);
        var metadata = File.ReadLines(folder.PathOf("plugins/roadrel/metadata.txt")).Skip(1)
            .Select(line => line.Split('=', 2)).ToDictionary(cells => cells[0], cells => cells[1]);

        Assert.All(
            ["name", "description", "about", "qgisMinimumVersion", "author", "email", "repository"], key => Assert.NotEmpty(metadata[key]));
        Assert.Equal(Roadrel.In(folder).Output("--version").Trim(), metadata["version"]);
        Assert.All(["LICENSE", metadata["icon"]], name => Assert.True(File.Exists(folder.PathOf($"plugins/roadrel/{name}"))));
    }

    [GeneratedRegex(@"(?m)^Ran [1-9]\d* tests? in \S+\s+OK\r?$")]
    private static partial Regex Verdict();

    private static byte[] BuildZip()
    {
        using var scratch = new ScratchFolder();
        Qgis.Python(scratch).Output(Repository.PathOf("release/build.py"), "plugin", "--out", scratch.Root);
        return File.ReadAllBytes(Directory.GetFiles(scratch.Root, "*.zip").Single());
    }

    private void Check(string checks, QgisBuild build)
    {
        var (_, output, errors) = Install(build).Run(["-m", "unittest", checks]);

        // QGIS may crash as Python takes it apart, so the verdict counts and not the exit code.
        Assert.True(Verdict().IsMatch(errors), output + errors);
    }

    private ExternalProgram Install(QgisBuild build)
    {
        var python = Qgis.Python(folder, build);
        using var zip = new MemoryStream(Zip.Value);
        ZipFile.ExtractToDirectory(zip, folder.PathOf("plugins"));
        return python with
        {
            Folder = Repository.PathOf("tests/Cli.Tests/Plugin"),
            Variables = new Dictionary<string, string?>(python.Variables)
            {
                ["LC_ALL"] = "C.UTF-8",
                ["QGIS_PLUGINPATH"] = folder.PathOf("plugins"),
                ["TMPDIR"] = folder.Root,
                ["PATH"] = string.Join(Path.PathSeparator, Path.GetDirectoryName(python.Executable),
                    AppContext.BaseDirectory, Environment.GetEnvironmentVariable("PATH")),
            },
        };
    }
}
