using RoadRel.Support;

namespace RoadRel.Benchmarks.Commands;

/// <summary>What a newcomer waits for, with the tool installed from its package.</summary>
internal sealed class StartBenchmark : IBenchmark
{
    public string Name => "start";

    public void Run(BenchmarkRun run)
    {
        using var folder = new ScratchFolder();
        var dotnet = new ExternalProgram("dotnet") { Folder = folder.Root };
        dotnet.Output("pack", Repository.PathOf("src/Cli"), "--output", "packages");
        dotnet.Output("tool", "install", "RoadRel.Tool", "--source", folder.PathOf("packages"), "--tool-path", "tool");
        var roadrel = dotnet with { Executable = folder.PathOf("tool/roadrel") };
        roadrel.Output("init", "sample");

        run.Line("# A first start");
        run.Line();
        run.Line("The .NET tool, installed from its package. Each time is the median of 11.");
        run.Header("Command", "Seconds", "Target");
        foreach (var (command, target) in new[] { ("--help", "0.2 s"), ("run sample/roadrel.toml", "3 s") })
        {
            var times = Enumerable.Range(0, 11).Select(_ => BenchmarkRun.Seconds(() => roadrel.Output(command.Split(' '))));
            run.Row($"`roadrel {command}`", $"{times.Order().ElementAt(5):F2}", target);
        }
    }
}
