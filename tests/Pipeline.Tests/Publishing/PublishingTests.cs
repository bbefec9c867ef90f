using RoadRel.Analyses;
using RoadRel.Pipeline.Execution;
using RoadRel.Pipeline.Publishing;
using RoadRel.Pipeline.Tests.Run;

namespace RoadRel.Pipeline.Tests.Publishing;

public sealed class PublishingTests : IDisposable
{
    private static readonly string[] Old = [.. Runs.KyotoFlags, "--reliability", "0.9"];
    private static readonly string[] New = [.. Runs.KyotoFlags, "--no-importance"];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_disk_that_fails_at_any_step_leaves_each_file_old_or_new_and_the_next_run_finishes()
    {
        Effort.RequireThorough();
        var (old, fresh, failures) = (Publish(Old, Disk.Real, "old"), Publish(New, Disk.Real, "new"), 0);
        for (var disk = new FailingDisk(0); ; disk = new(++failures))
        {
            var name = $"out{failures}";
            Publish(Old, Disk.Real, name);
            if (Record.Exception(() => Publish(New, disk, name)) is not { } error)
                break;
            Assert.Contains("free disk space", Assert.IsType<InputException>(error).Message);
            var left = FolderHashes.Of(folder.PathOf(name));
            Assert.All(left, file => Assert.True(old.Contains(file) || fresh.Contains(file), file.Key));
            Assert.Empty(fresh.Keys.Except(left.Keys));
            Assert.Equal(fresh, Publish(New, Disk.Real, name));
        }

        Assert.True(failures > fresh.Count);
    }

    [Fact]
    public void A_file_that_another_program_holds_stops_all_from_being_replaced_until_it_is_let_go()
    {
        var (old, fresh) = (Publish(Old, Disk.Real, "out"), Publish(New, Disk.Real, "new"));

        Assert.Matches(
            "od.csv is open.*Excel", Assert.Throws<InputException>(() => Publish(New, new HoldingDisk("od.csv"), "out")).Message);
        Assert.Equal(old, FolderHashes.Of(folder.PathOf("out")));

        ResultFolder.Open(folder.PathOf("out"), new RecordingObserver(), Disk.Real, TestContext.Current.CancellationToken).Dispose();
        Assert.Equal(fresh, FolderHashes.Of(folder.PathOf("out")));
    }

    [Fact]
    public void Files_that_are_not_ours_are_never_touched()
    {
        var (notes, taken) = (folder.Write("out/notes.txt", "mine"), folder.Write("taken/od.csv", "mine too"));
        Publish(Old, Disk.Real, "out");
        Publish(New, Disk.Real, "out");

        Assert.Contains("did not write", Assert.Throws<InputException>(() => Publish(Old, Disk.Real, "taken")).Message);
        Assert.Equal(("mine", "mine too"), (File.ReadAllText(notes), File.ReadAllText(taken)));
    }

    [Theory]
    [InlineData("linked/od.csv")]
    [InlineData("trips.csv")]
    [InlineData("deep/inner/trips.csv")]
    public void An_input_is_not_replaced_through_a_link(string way)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        var old = Publish(Old, Disk.Real, "out");
        Directory.CreateSymbolicLink(folder.PathOf("linked"), "out");
        File.CreateSymbolicLink(folder.PathOf("trips.csv"), "linked/od.csv");
        Directory.CreateDirectory(folder.PathOf("deep"));
        Directory.CreateSymbolicLink(folder.PathOf("deep/inner"), Directory.CreateDirectory(folder.PathOf("elsewhere")).FullName);
        File.CreateSymbolicLink(folder.PathOf("elsewhere/trips.csv"), "../out/od.csv");

        Assert.All(["out", "linked"], name =>
            Assert.Contains("which is an input", Assert.Throws<InputException>(() => PublishFile(name, "run", way)).Message));
        Assert.Equal(old, FolderHashes.Of(folder.PathOf("out")));
    }

    [Fact]
    public void Another_letter_case_is_the_same_input_only_where_the_file_system_says_so()
    {
        PublishFile("out", "run");
        var isSame = File.Exists(folder.PathOf("out/OD.csv"));
        folder.Write("out/OD.csv", "mine");
        folder.Write("other/od.csv", "mine too");

        Assert.Equal(isSame, Record.Exception(() => PublishFile("out", "run", "out/OD.csv", "other/od.csv")) is InputException);
        Assert.Equal("mine", File.ReadAllText(folder.PathOf("out/OD.csv")));
    }

    [Fact]
    public void Replacing_the_results_of_another_command_is_announced()
    {
        Assert.Empty(PublishFile("out", "run"));
        Assert.Empty(PublishFile("out", "run"));
        Assert.Contains("results of run. Of these, inspect replaces od.csv", PublishFile("out", "inspect").Single().English);
    }

    [Fact]
    public void The_folder_is_flushed_after_the_renames_and_before_the_manifest()
    {
        var disk = new NotingDisk();

        Publish(New, disk, "out");

        Assert.Equal(["summary.json", "flush out", "manifest.json", "flush .roadrel"], disk.Steps[^5..^1]);
    }

    private List<Phrase> PublishFile(string name, string command, params string[] inputs)
    {
        using var results =
            ResultFolder.Open(folder.PathOf(name), new RecordingObserver(), Disk.Real, TestContext.Current.CancellationToken);
        File.WriteAllText(Path.Join(results.Staging, "od.csv"), $"{Guid.NewGuid()}");
        results.Publish(command, Provenance.Unknown, inputs.Select(folder.PathOf));
        return results.Replaced;
    }

    private SortedDictionary<string, string> Publish(string[] flags, Disk disk, string name)
    {
        var analysis = AnalysisCatalog.Named("run");
        var settings = Command.Flags(analysis.AllSettings(), [.. flags, "--out", folder.PathOf(name)]);
        new AnalysisRunner(analysis, settings, new RecordingObserver(), TestContext.Current.CancellationToken) { Disk = disk }.Run();
        return FolderHashes.Of(folder.PathOf(name));
    }

    private sealed class FailingDisk(int steps) : Disk
    {
        public override void Flush(string path) => Step();

        public override void FlushFolder(string path) => Step();

        public override void Replace(string source, string target)
        {
            Step();
            base.Replace(source, target);
        }

        public override void Delete(string path)
        {
            Step();
            base.Delete(path);
        }

        private void Step() => steps = steps > 0 ? steps - 1 : throw new IOException("No space left on device");
    }

    private sealed class NotingDisk : Disk
    {
        public List<string> Steps { get; } = [];

        public override void FlushFolder(string path) => Steps.Add($"flush {Path.GetFileName(path)}");

        public override void Replace(string source, string target)
        {
            Steps.Add(Path.GetFileName(target));
            base.Replace(source, target);
        }
    }

    private sealed class HoldingDisk(string name) : Disk
    {
        public override bool IsHeld(string path) => Path.GetFileName(path) == name;
    }
}
