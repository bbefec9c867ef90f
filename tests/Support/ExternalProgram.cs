using System.Diagnostics;
using System.Text;

namespace RoadRel.Support;

internal sealed record ProgramResult(int ExitCode, string Output, string Errors);

/// <summary>Another program, run without a shell.</summary>
internal sealed record ExternalProgram(string Executable)
{
    public IReadOnlyDictionary<string, string?> Variables { get; init; } = new Dictionary<string, string?>();

    public string? Folder { get; init; }

    /// <summary>Finds a program such as <c>ogr2ogr</c> on the path. Skips the test if it is not installed.</summary>
    public static ExternalProgram Require(string name)
    {
        var found = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"Needs {name} on the path.");
        return new(found!);
    }

    public Process Start(params IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(Executable, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            WorkingDirectory = Folder ?? "",
        };
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        return Process.Start(start)!;
    }

    public ProgramResult Run(IEnumerable<string> arguments, string input = "")
    {
        using var process = Start(arguments);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return new(process.ExitCode, output.Result, errors.Result);
    }

    /// <summary>Runs the program, fails unless it ends with 0, and returns what it printed.</summary>
    public string Output(params IEnumerable<string> arguments)
    {
        var result = Run(arguments);
        Assert.True(result.ExitCode == 0, $"{Executable} ended with {result.ExitCode}:\n{result.Output}\n{result.Errors}");
        return result.Output;
    }
}
