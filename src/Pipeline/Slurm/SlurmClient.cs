using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace RoadRel.Pipeline.Slurm;

/// <summary>Slurm's own commands, run without a shell.</summary>
internal static class SlurmClient
{
    /// <summary>Submits a script and returns the job's id.</summary>
    public static string Submit(string script, IEnumerable<string> options) =>
        Run("sbatch", ["--parsable", .. options], script).Trim().Split('\n')[^1].Split(';')[0];

    /// <summary>How many of these jobs and their array tasks have not ended. Needs no accounting database, as <c>sacct</c> would.</summary>
    public static int Unfinished(IReadOnlyList<string> jobs) =>
        Run("squeue", ["--noheader", "--all", "--array", "--me", "--format=%F"], "")
            .Split('\n', StringSplitOptions.TrimEntries).Count(jobs.Contains);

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
            return Process.Start(new ProcessStartInfo(program, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            })!;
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
