using RoadRel.Support;

namespace RoadRel.Benchmarks.Census;

/// <summary>What <c>sensitivity</c> costs beside one run, and how far its variants move Fukuoka's answer.</summary>
internal sealed class SensitivityBenchmark : IBenchmark
{
    public string Name => "sensitivity";

    public void Run(BenchmarkRun run)
    {
        using var folder = new ScratchFolder();
        var flags = AreasBenchmark.Flags(Inputs.Data("fukuoka/population.csv"));
        var load = run.Command(["inspect", .. flags, "--out", folder.PathOf("check")]).Seconds;
        var one = run.Command(["run", .. flags, "--out", folder.PathOf("run")]).Seconds;
        var all = run.Command(["sensitivity", .. flags, "--out", folder.PathOf("doubts")]).Seconds;
        var variants = CsvRow.ReadAll(folder.PathOf("doubts/variants.csv"));
        run.Line("# Other assumptions in Fukuoka");
        run.Line();
        run.Line(
            "Whole commands on the study of [areas](areas.md), in seconds. `inspect` stands for a load, and what `run` takes beyond it");
        run.Line("for a solve. Target: one load, and one solve for each variant, the base included.");
        run.Line("Each variant is solved once, but the normal model and a limit on time are far harder to solve than the base.");
        run.Header("Variants", "`inspect`", "`run`", "`sensitivity`", "Target");
        run.Row($"{variants.Count}", $"{load:F1}", $"{one:F1}", $"{all:F1}", $"{load + (variants.Count * (one - load)):F1}");
        run.Header("Variant", "Network reliability", "Basis");
        foreach (var variant in variants)
            run.Row($"`{variant["name"]}`", $"{variant.Number("network_reliability"):F4}", variant["basis"]);
    }
}
