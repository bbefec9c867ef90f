using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace RoadRel.Pipeline.Slurm;

/// <summary>Slurm's own commands, run without a shell.</summary>
internal static class SlurmClient
{
    public static SlurmJob Submit(string script, IEnumerable<string> options) =>
        Run("sbatch", ["--parsable", .. options], script).Trim().Split('\n')[^1].Split(';') is var parts && parts.Length > 1
            ? new(parts[0], parts[1])
            : new(parts[0], null);

    /// <summary>Whether a refusal was for the length of the array. Slurm does not say what length it would take.</summary>
    public static bool IsOfArraySize(InputException refusal) =>
        refusal.Message.Contains("Invalid job array specification", StringComparison.Ordinal);

    /// <summary>How many of these jobs and their array tasks have not ended. Needs no accounting database, as <c>sacct</c> would.</summary>
    public static int Unfinished(IReadOnlyList<SlurmJob> jobs) =>
        Run("squeue", ["--noheader", "--all", "--array", "--me", "--format=%F", .. jobs[0].There], "")
            .Split('\n', StringSplitOptions.TrimEntries).Count(jobs.Select(job => job.Id).Contains);

    // The user's defaults for squeue would hide jobs. Those for sbatch are welcome, unless they make it wait or the index an array.
    private static bool Misleads(string variable) =>
        variable.StartsWith("SQUEUE_", StringComparison.Ordinal) || variable is "SBATCH_WAIT" or "SBATCH_ARRAY_INX";

    private static string Run(string program, IEnumerable<string> arguments, string input)
    {
        using var process = Start(program, arguments);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It has refused its arguments without reading, and its own message says why.
        }

        process.WaitForExit();
        return process.ExitCode == 0 ? output.Result : throw new InputException(
            $"Slurm refused the request. Check --partition, --time, --memory and --threads.\n{errors.Result.Trim()}",
            $"Slurm が要求を受け付けませんでした。--partition、--time、--memory、--threads を確認してください。\n{errors.Result.Trim()}");
    }

    private static Process Start(string program, IEnumerable<string> arguments)
    {
        try
        {
            var start = new ProcessStartInfo(program, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            };
            foreach (var variable in start.Environment.Keys.Where(Misleads).ToList())
                start.Environment.Remove(variable);
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InputException(
                new($"--slurm needs Slurm's {program} on the path. Run it on the cluster's login node, or leave out --slurm.",
                    $"--slurm には Slurm の {program} が必要です。クラスターのログインノードで実行するか、--slurm を外してください。"),
                error);
        }
    }
}
