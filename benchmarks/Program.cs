using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using RoadRel.Benchmarks;
using RoadRel.Support;

var all = typeof(IBenchmark).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal).ToList();
var words = args.Where(word => word != "--record").ToArray();
if (all.Find(benchmark => benchmark.Name == words.FirstOrDefault()) is not { } chosen || words.Length % 2 == 0)
{
    Console.Error.WriteLine("Usage: dotnet run --project benchmarks -- NAME [--record] [--roadrel PATH] [--peer PATH]");
    Console.Error.WriteLine($"Names: {string.Join(", ", all.Select(benchmark => benchmark.Name))}");
    return 2;
}

var run = new BenchmarkRun(words.Skip(1).Chunk(2).ToDictionary(option => option[0].TrimStart('-'), option => option[1]));
chosen.Run(run);
var given = string.Concat(words.Skip(1).Chunk(2).Select(option => $" {option[0]} PATH"));
run.Line();
run.Line($"Measured by `dotnet run --project benchmarks -- {chosen.Name}{given}` on "
    + $"{Environment.ProcessorCount} cores ({Processor()}, {(Vector512.IsHardwareAccelerated ? "with" : "without")} AVX-512), "
    + $"{RuntimeInformation.FrameworkDescription}.");
if (args.Contains("--record"))
{
    var page = Repository.PathOf(chosen.Page);
    Directory.CreateDirectory(Path.GetDirectoryName(page)!);
    File.WriteAllText(page, run.Page);
}

return 0;

static string Processor() =>
    (File.Exists("/proc/cpuinfo") ? File.ReadLines("/proc/cpuinfo") : [])
    .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':')[1].Trim()
    ?? RuntimeInformation.ProcessArchitecture.ToString();
