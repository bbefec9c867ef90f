namespace RoadRel.Cli.Tests.Batch;

/// <summary>Clusters that the private one cannot imitate. Scripts stand in for Slurm's commands, and nothing else is on the path.</summary>
public sealed class SlurmMockTests : IDisposable
{
    private readonly SmallBatch batch = new();

    public void Dispose() => batch.Dispose();

    [Fact]
    public void More_regions_than_an_array_holds_go_in_several()
    {
        var result = Run("""case "$*" in *--array=0-[2-9]*) echo "Invalid job array specification" >&2; exit 1;; esac; echo $id""", "");

        Assert.Equal(0, result.ExitCode);
        Assert.Equal(
            ["--array=0-3", "--array=0-1", "--array=0-1", "--dependency=afterany:2:3"], Calls("sbatch").Select(call => call.Split(' ')[1]));
        Assert.Equal(4, Calls("script2").Concat(Calls("script3")).Where(line => line.Contains(") step=")).Select(line => line.Split('=')[1])
            .Distinct().Count());
        Assert.Contains("scancel 2 3 4", result.Output);
    }

    [Fact]
    public void A_cluster_without_arrays_is_named() =>
        Assert.Contains("MaxArraySize", Run("""echo "Invalid job array specification" >&2; exit 1""", "").Errors);

    [Fact]
    public void A_refused_index_says_what_is_already_queued()
    {
        var result = Run("""case "$*" in *--array=*) echo 101;; *) echo QOSMaxSubmitJobPerUserLimit >&2; exit 1;; esac""", "");

        Assert.Equal(2, result.ExitCode);
        Assert.Matches("(?s)QOSMaxSubmit.*already queued.*scancel 101", result.Errors);
    }

    [Fact]
    public void The_wait_asks_the_cluster_that_took_the_jobs_whatever_the_environment_filters()
    {
        Run(
            """[ -z "$SBATCH_WAIT$SBATCH_ARRAY_INX" ] && echo "$id;other" """,
            """case "$id $SQUEUE_STATES $*" in "1  "*--clusters=other*) printf 'CLUSTER: other\n1\n2\n';; esac""", "--wait");

        Assert.Equal(2, Calls("squeue").Length);
        Assert.Contains("--clusters=other", Calls("sbatch")[1]);
    }

    private string[] Calls(string name) => File.ReadAllLines(batch.Folder.PathOf($"{name}.calls"));

    // Each script notes its arguments and its input, and finds the number of the call in $id.
    private ProgramResult Run(string sbatch, string squeue, params string[] flags)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs a POSIX shell.");
        foreach (var (name, body) in new[] { ("sbatch", sbatch), ("squeue", squeue) })
        {
            var path = batch.Folder.Write($"bin/{name}", $"""
                #!/bin/sh
                echo "$@" >>{name}.calls
                id=0; while read -r line; do id=$((id + 1)); done <{name}.calls
                while read -r line; do printf '%s\n' "$line" >>script$id.calls; done
                {body}
                """);
            if (!OperatingSystem.IsWindows())
                File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        var variables = new Dictionary<string, string?>(batch.Program.Variables)
        {
            ["PATH"] = batch.Folder.PathOf("bin"),
            ["SQUEUE_STATES"] = "RUNNING",
            ["SBATCH_WAIT"] = "1",
            ["SBATCH_ARRAY_INX"] = "0-9",
        };
        return (batch.Program with { Variables = variables }).Run(SmallBatch.Arguments("out", ["--slurm", .. flags]));
    }
}
