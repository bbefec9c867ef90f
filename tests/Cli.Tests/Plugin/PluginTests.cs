using System.IO.Compression;

namespace RoadRel.Cli.Tests.Plugin;

/// <summary>The plugin, built and installed from its zip, in real QGIS.</summary>
public sealed class PluginTests : IDisposable
{
    private static readonly string Sample = Path.GetDirectoryName(Roadrel.Sample)!;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Its_algorithms_run_load_styled_layers_cancel_and_explain_errors()
    {
        var python = Install();
        Roadrel.In(folder).Output("run", Roadrel.Sample, "--out", "expected");

        var (_, output, errors) = python.Run([Repository.PathOf("tests/Cli.Tests/Plugin/plugin_checks.py"), Sample, folder.Root]);

        Assert.True(output.TrimEnd().EndsWith("7 checks, 0 failed", StringComparison.Ordinal), output + errors);
    }

    [Fact]
    public void It_works_in_qgis_process()
    {
        Effort.RequireThorough();
        // Debian's wrapper script for it is broken.
        var process =
            Install() with
            {
                Executable = ExternalProgram.Require(
                File.Exists("/usr/bin/qgis_process.bin") ? "qgis_process.bin" : "qgis_process").Executable
            };
        process.Output("plugins", "enable", "roadrel");

        process.Output("run", "roadrel:run", "--", $"ROADS={Sample}/roads.shp", "SURVIVAL_PER_KM=0.99", $"OUTPUT={folder.PathOf("out")}");

        Assert.Equal(0.99, (double)Roadrel.Summary(folder.PathOf("out"))["options"]!["survival_per_km"]!);
    }

    [Fact]
    public void Its_metadata_has_what_the_plugin_repository_requires()
    {
        Install();
        var metadata = File.ReadLines(folder.PathOf("plugins/roadrel/metadata.txt")).Skip(1)
            .Select(line => line.Split('=', 2)).ToDictionary(cells => cells[0], cells => cells[1]);

        Assert.All(
            ["name", "description", "about", "qgisMinimumVersion", "author", "email", "repository"], key => Assert.NotEmpty(metadata[key]));
        Assert.Equal(Roadrel.In(folder).Output("--version").Trim(), metadata["version"]);
        Assert.All(["LICENSE", metadata["icon"]], name => Assert.True(File.Exists(folder.PathOf($"plugins/roadrel/{name}"))));
    }

    private ExternalProgram Install()
    {
        var python = Qgis.Python(folder);
        python.Output(Repository.PathOf("release/build.py"), "plugin", "--out", folder.Root);
        ZipFile.ExtractToDirectory(Directory.GetFiles(folder.Root, "*.zip").Single(), folder.PathOf("plugins"));
        return python with
        {
            Folder = folder.Root,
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
