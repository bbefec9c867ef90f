using System.Text.Json.Nodes;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Disasters;

/// <summary>What a run with facilities says of each place.</summary>
/// <param name="CutOff">The chance, in the order of the places; null for one that is counted apart.</param>
/// <param name="Seconds">Of the whole command.</param>
internal sealed record Isolation(List<double?> CutOff, double Seconds)
{
    /// <summary>How many are cut off on average.</summary>
    public double People { get; init; }

    public static Isolation Of(BenchmarkRun run, params string[] flags)
    {
        using var folder = new ScratchFolder();
        var (seconds, _) = run.Command(["run", .. flags, "--out", folder.Root]);
        var places = JsonNode.Parse(File.ReadAllText(folder.PathOf("places.geojson")))!["features"]!.AsArray();
        var summary = JsonNode.Parse(File.ReadAllText(folder.PathOf("summary.json")))!;
        return new([.. places.Select(place => 1 - (double?)place!["properties"]!["reliability"])], seconds)
        {
            People = (double)summary["expected_isolated"]!["value"]!,
        };
    }
}
