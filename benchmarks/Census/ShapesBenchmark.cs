using RoadRel.Benchmarks.Guaranteed;

namespace RoadRel.Benchmarks.Census;

/// <summary>The time and memory of a whole run on the census's own network, drawn on the map.</summary>
internal sealed class ShapesBenchmark : IBenchmark
{
    public string Name => "shapes";

    public void Run(BenchmarkRun run)
    {
        run.Line("# Fukuoka's census network on the map");
        run.Line();
        run.Line("`run` on the table, N01 as `--shapes`, the municipalities and the offices, with importance, layers and report. The");
        run.Line("median of three. Targets: 10 s and 1 GB.");
        run.Header(RunResult.Columns);
        run.Row(Enumerable.Range(0, 3).Select(_ => RunResult.Of(run, CensusRun.Fukuoka(Inputs.Data("fukuoka/roads"))))
            .OrderBy(result => result.Seconds).ElementAt(1).Cells);
    }
}
