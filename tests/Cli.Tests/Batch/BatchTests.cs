namespace RoadRel.Cli.Tests.Batch;

public sealed class BatchTests : IDisposable
{
    private readonly SmallBatch batch = new();

    public void Dispose() => batch.Dispose();

    [Fact]
    public void Only_what_changed_is_computed_again()
    {
        Effort.RequireThorough();
        Dictionary<string, DateTime> Times() =>
            batch.Hashes("out").Keys.ToDictionary(name => name, name => File.GetLastWriteTimeUtc(batch.Folder.PathOf($"out/{name}")));

        Assert.Equal("Regions: 4 computed, 0 unchanged, 0 failed", Summary());
        var times = Times();
        batch.Folder.Write("roads/a.csv", Roadrel.Grid(3, 0.9));
        Assert.Equal("Regions: 0 computed, 4 unchanged, 0 failed", Summary());
        Assert.Equal(times, Times());

        batch.Folder.Write("roads/a.csv", Roadrel.Grid(3, 0.8));
        Assert.Equal("Regions: 1 computed, 3 unchanged, 0 failed", Summary());
    }

    [Fact]
    public void A_key_is_unused_only_if_no_analysis_of_the_batch_takes_it()
    {
        batch.Folder.Write("both.toml", """
            roads = "roads/a.csv"
            analyses = ["run", "sensitivity"]
            budget = 3

            [[region]]
            name = "a"

            [[variant]]
            name = "weaker"
            reliability = 0.5
            """);

        var result = new InProcess(batch.Folder).Run("batch", "both.toml", "--out", "out");

        Assert.Equal(0, result.ExitCode);
        var unused = result.Errors.Split('\n').Where(line => line.Contains("has no such option", StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(unused);
        Assert.All(unused, line => Assert.Matches(@"a: budget \([^,]*\) had no effect", line));
        var variants = CsvRow.ReadAll(batch.Folder.PathOf("out/a/sensitivity/variants.csv"));
        Assert.Equal(["base", "weaker"], variants.Select(variant => variant["name"]));
    }

    [Fact]
    public void So_is_what_was_deleted_forced_or_given_other_options()
    {
        Effort.RequireThorough();
        batch.Run("out");
        File.Delete(batch.Folder.PathOf("out/b/od.csv"));
        Assert.Equal("Regions: 1 computed, 3 unchanged, 0 failed", Summary());
        Assert.Equal("Regions: 4 computed, 0 unchanged, 0 failed", Summary("--force"));
        Assert.Equal("Regions: 4 computed, 0 unchanged, 0 failed", Summary("--tolerance", "1e-3"));
    }

    [Fact]
    public void A_bad_region_keeps_its_last_results_while_the_others_finish()
    {
        Effort.RequireThorough();
        var before = batch.Run("out");
        batch.Folder.Write("roads/a.csv", "from,to,reliability\n1,2,7\n");
        batch.Folder.Write("roads/b.csv", "from,to,reliability\n1,2,0.5\n");

        var (code, output, _) = batch.Program.Run(SmallBatch.Arguments("out"));

        Assert.Equal(3, code);
        Assert.Contains("a.csv, row 2", output);
        Assert.Empty(before.Where(file => Path.GetDirectoryName(file.Key) == "a").Except(batch.Hashes("out")));
        var regions = CsvRow.ReadAll(batch.Folder.PathOf("out/regions.csv"));
        Assert.Equal(["京都 ok", "a failed", "b ok", "c ok"], regions.Select(region => $"{region["region"]} {region["status"]}"));
        Assert.Equal(0.5, regions[2].Number("reliability"), 1e-12);
        Assert.Equal((0.825994455397 + 0.824975437480 + 0.758351813863 + 0.935619537083) / 4, regions[0].Number("reliability"), 1e-4);
    }

    [Fact]
    public void Killed_at_any_moment_it_leaves_whole_files_and_the_next_run_ends_undisturbed()
    {
        Effort.RequireThorough();
        batch.WithHistory = false;
        string[][] options = [["--reliability", "0.7"], ["--reliability", "0.8"]];
        var editions = options.Select((flags, index) => batch.Run($"whole{index}", flags)).ToList();
        var (random, mixed) = (new Random(1), 0);
        batch.Run("out", options[0]);
        for (var round = 1; round <= 12; round++)
        {
            // Each kill waits for a region to be done, so that it falls amid the work on a machine of any speed.
            using var process = batch.Program.Start(SmallBatch.Arguments("out", [.. options[round % 2], "--force"]));
            for (var notes = random.Next(1, 5); notes > 0 && process.StandardError.ReadLine() is { } line;)
                notes -= line.StartsWith("note:", StringComparison.Ordinal) ? 1 : 0;
            Thread.Sleep(random.Next(40));
            process.Kill();
            process.WaitForExit();

            var left = batch.Hashes("out");
            AssertWhole(left, editions);
            mixed += editions.Exists(left.SequenceEqual) ? 0 : 1;
            if (round % 3 == 0)
                Assert.Equal(editions[round % 2], batch.Run("out", options[round % 2]));
        }

        Assert.True(mixed > 0, "No kill came while the batch was at work.");
    }

    [Fact]
    public void Two_at_once_do_not_mix()
    {
        Effort.RequireThorough();
        batch.WithHistory = false;
        var editions = new[] { "0.7", "0.8" }.Select(reliability => batch.Run(reliability, "--reliability", reliability)).ToList();

        Parallel.ForEach(["0.7", "0.8"], reliability => batch.Program.Output(SmallBatch.Arguments("out", "--reliability", reliability)));

        Assert.Contains(editions, batch.Hashes("out").SequenceEqual);
    }

    [Fact]
    public void A_full_disk_loses_nothing()
    {
        Effort.RequireThorough();
        batch.WithHistory = false;
        var (old, fresh) = (batch.Run("old", "--reliability", "0.7"), batch.Run("new"));
        using var disk = new SmallDisk(batch.Folder.PathOf("disk"));
        foreach (var room in new[] { 0, 40_000, 200_000 })
        {
            Assert.Equal(old, batch.Run("disk/out", "--reliability", "0.7"));

            Assert.NotEqual(0, disk.RunWithRoom(room, batch.Program, SmallBatch.Arguments("disk/out")).ExitCode);

            AssertWhole(batch.Hashes("disk/out"), [old, fresh]);
            Assert.Equal(fresh, batch.Run("disk/out"));
        }
    }

    private string Summary(params string[] flags) => batch.Program.Output(SmallBatch.Arguments("out", flags)).Split('\n')[0].TrimEnd();

    private static void AssertWhole(SortedDictionary<string, string> left, List<SortedDictionary<string, string>> editions)
    {
        Assert.Equal(editions[0].Keys, left.Keys);
        Assert.All(left, file => Assert.True(editions.Exists(edition => edition[file.Key] == file.Value), file.Key));
    }
}
