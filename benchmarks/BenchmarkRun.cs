using System.Diagnostics;
using System.Text;
using RoadRel.Support;

namespace RoadRel.Benchmarks;

/// <summary>The clock, the options and the Markdown page of one benchmark.</summary>
internal sealed class BenchmarkRun(IReadOnlyDictionary<string, string> options)
{
    private readonly StringBuilder page = new();

    public string Page => page.ToString();

    /// <summary>The value of an option such as <c>--peer PATH</c>.</summary>
    public string? Option(string name) => options.GetValueOrDefault(name);

    public static double Seconds(Action action)
    {
        var start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Times a whole <c>roadrel</c> command, which must succeed, and watches its memory.</summary>
    public (double Seconds, double Megabytes) Command(params IEnumerable<string> arguments)
    {
        var executable = Option("roadrel")
            ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "roadrel.exe" : "roadrel");
        var start = Stopwatch.GetTimestamp();
        using var process = new ExternalProgram(executable).Start(arguments);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        long peak = 0;
        while (!process.WaitForExit(10))
            peak = Math.Max(peak, PeakMemory(process));
        var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        return process.ExitCode == 0
            ? (seconds, peak / 1e6)
            : throw new InvalidOperationException($"roadrel ended with {process.ExitCode}:\n{output.Result}\n{errors.Result}");
    }

    public void Line(string text = "")
    {
        Console.WriteLine(text);
        page.Append(text).Append('\n');
    }

    public void Header(params string[] cells)
    {
        Line();
        Row(cells);
        Row([.. cells.Select(_ => "---")]);
    }

    public void Row(params string[] cells) => Line($"| {string.Join(" | ", cells)} |");

    private static long PeakMemory(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (InvalidOperationException)
        {
            return 0; // It has just ended.
        }
    }
}
