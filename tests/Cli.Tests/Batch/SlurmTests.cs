using System.Text.RegularExpressions;

namespace RoadRel.Cli.Tests.Batch;

/// <summary>These run only on the private cluster that <c>.ci/slurm</c> starts, never on one that the machine belongs to.</summary>
public sealed class SlurmTests
{
    private static readonly string[] AwkwardNames = ["two words", "it's \"so\"", "$(touch owned)`touch owned`", "../up", "%j"];

    public SlurmTests() =>
        Assert.SkipWhen(Environment.GetEnvironmentVariable("ROADREL_SLURM") is null, "Needs Slurm: run eval \"$(.ci/slurm start)\" first.");

    [Fact]
    public void The_cluster_gives_the_bytes_of_one_machine_and_names_stay_text()
    {
        using var batch = new SmallBatch(
            string.Concat(AwkwardNames.Select(name => $"[[region]]\nname = '''{name}'''\nroads = 'roads/a.csv'\n")));

        var there = batch.Run("deep/there", "--slurm", "--wait", "--partition", "short", "--time", "10", "--memory", "1G");

        Assert.Equal(batch.Run("deep/here"), there);
        Assert.Empty(AwkwardNames.Except(CsvRow.ReadAll(batch.Folder.PathOf("deep/there/regions.csv")).Select(region => region["region"])));
        Assert.Equal(["here", "there"], Directory.GetFileSystemEntries(batch.Folder.PathOf("deep")).Select(Path.GetFileName).Order());
        Assert.Empty(Directory.GetFiles(batch.Folder.Root, "owned", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_cancelled_task_alone_is_submitted_again()
    {
        using var batch = new SmallBatch();
        var (sbatch, scancel, squeue) =
            (ExternalProgram.Require("sbatch"), ExternalProgram.Require("scancel"), ExternalProgram.Require("squeue"));

        // A job on both nodes keeps the array waiting until one of its tasks has been cancelled.
        var blocker = sbatch.Output("--parsable", "--nodes=2", "--output=/dev/null", "--wrap", "sleep 300").Trim();
        while (squeue.Output("--noheader", "--format=%T", "--jobs", blocker).Trim() != "RUNNING")
            Thread.Sleep(100);
        var jobs = Regex.Match(batch.Program.Output(SmallBatch.Arguments("out", "--slurm", "--time", "7")), @"scancel (\d+) (\d+)").Groups;
        Assert.Equal("7:00", squeue.Output("--noheader", "--format=%l", "--jobs", jobs[1].Value).Trim());
        scancel.Output($"{jobs[1]}_2", blocker);
        while (squeue.Output("--noheader", "--format=%F").Split('\n').Contains(jobs[2].Value))
            Thread.Sleep(200);
        Assert.Single(CsvRow.ReadAll(batch.Folder.PathOf("out/regions.csv")), region => region["status"] == "failed");

        Assert.Contains("1 computed, 3 unchanged, 0 failed", batch.Program.Output(SmallBatch.Arguments("out", "--slurm", "--wait")));
        Assert.Equal(batch.Run("here"), batch.Hashes("out"));
    }

    [Fact]
    public void A_request_that_Slurm_refuses_is_an_input_error()
    {
        using var batch = new SmallBatch();
        var (code, _, errors) = batch.Program.Run(SmallBatch.Arguments("out", "--slurm", "--partition", "nowhere"));
        Assert.Equal(2, code);
        Assert.Contains("--partition", errors);
    }
}
