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

    private sealed class HoldingDisk(string name) : Disk
    {
        public override bool IsHeld(string path) => Path.GetFileName(path) == name;
    }
}
