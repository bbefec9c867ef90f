namespace RoadRel.Cli.Tests;

public sealed class SessionTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_summary_goes_to_the_output_and_progress_to_the_errors()
    {
        var (code, output, errors) = Roadrel.In(folder).Run(["run", Roadrel.Sample]);

        Assert.Equal(0, code);
        Assert.Matches(
            @"(?s)^Network reliability: 0\.9.*imputed.*Weakest pairs.*Most important roads.*out.map\.qgs.*out.report\.html", output);
        Assert.All(errors.TrimEnd().Split('\n'), line => Assert.StartsWith("progress: ", line));
    }

    [Theory]
    [InlineData("rnu", "Did you mean run?")]
    [InlineData("run --road a.shp", "Did you mean --roads?")]
    [InlineData("run", "--roads PATH is needed")]
    [InlineData("run --roads", "--roads needs a value")]
    [InlineData("run --roads [km].shp", "[km].shp, which does not exist")]
    [InlineData("run --roads a.shp --tolerance 2", "--tolerance must be")]
    [InlineData("run a.toml b.toml", "Unexpected argument b.toml")]
    [InlineData("compare out", "compare needs NEW")]
    [InlineData("run --roads none.shp --lang ja", "見つかりません")]
    public void Bad_usage_ends_with_2_and_one_plain_message(string arguments, string message)
    {
        var (code, output, errors) = Roadrel.In(folder).Run(arguments.Split(' '));

        Assert.Equal((2, ""), (code, output));
        Assert.Contains(message, Assert.Single(errors.TrimEnd().Split('\n')));
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public void A_flag_wins_over_the_project_file()
    {
        folder.Write("links.csv", "from,to\nA,B\n");
        folder.Write("p.toml", "roads = 'links.csv'\nreliability = 0.5\nout = 'there'");
        Assert.Contains("reliability: 0.2500", new InProcess(folder).Output("run", "p.toml", "--reliability", "0.25"));
        Assert.True(File.Exists(folder.PathOf("there/od.csv")));
    }

    [Fact]
    public void The_locale_sets_the_language_but_no_name_or_number_in_a_table()
    {
        Effort.RequireThorough();
        var japanese = Roadrel.In(folder, "ja_JP.UTF-8").Output("run", Roadrel.Sample, "--out", "結果 ja");
        Roadrel.In(folder, "de_DE.UTF-8").Output("run", Roadrel.Sample, "--out", "de");

        Assert.Contains("ネットワーク信頼度", japanese);
        Assert.All(["od.csv", "links.csv", "places.csv", "od.geojson"], file =>
            Assert.Equal(File.ReadAllBytes(folder.PathOf($"de/{file}")), File.ReadAllBytes(folder.PathOf($"結果 ja/{file}"))));
    }

    [Theory]
    [InlineData("monte-carlo")]
    [InlineData("guaranteed")]
    public void Narrower_vectors_give_the_same_bytes(string method)
    {
        Effort.RequireThorough();
        string[] run = ["run", Roadrel.Sample, "--method", method, "--samples", "3000"];
        Roadrel.In(folder).Output([.. run, "--out", "wide"]);
        foreach (var wider in new[] { "DOTNET_EnableAVX512", "DOTNET_EnableAVX2", "DOTNET_EnableHWIntrinsic" })
        {
            (Roadrel.In(folder) with { Variables = new Dictionary<string, string?> { ["LC_ALL"] = "C", [wider] = "0" } })
                .Output([.. run, "--out", "narrow"]);
            Assert.Equal(FolderHashes.Of(folder.PathOf("wide")), FolderHashes.Of(folder.PathOf("narrow")));
        }
    }

    [Fact]
    public void A_signal_ends_the_run_with_130_and_leaves_the_earlier_results()
    {
        var shell = ExternalProgram.Require("sh");
        Roadrel.In(folder).Output("run", Roadrel.AnyProject);
        var before = FolderHashes.Of(folder.PathOf("out"));
        using var process = Roadrel.In(folder).Start("run", Roadrel.AnyProject, "--method", "monte-carlo", "--samples", "1e11");
        while (process.StandardError.ReadLine() is { } line && !line.Contains("Computing"))
            Assert.StartsWith("progress", line);

        // A test runner in the background hands on an ignored SIGINT. The program treats this signal in the same way.
        shell.Output("-c", $"kill -TERM {process.Id}");
        process.WaitForExit();

        Assert.Equal(130, process.ExitCode);
        Assert.Equal(before, FolderHashes.Of(folder.PathOf("out")));
    }

    [Fact]
    public void Init_replaces_nothing()
    {
        Roadrel.In(folder).Output("init", "demo");
        var edited = folder.Write("demo/roadrel.toml", "# mine");

        Assert.Equal(2, Roadrel.In(folder).Run(["init", "demo"]).ExitCode);
        Assert.Equal("# mine", File.ReadAllText(edited));
    }
}
