using RoadRel.Reliability.Classical.BooleanBounds;
using RoadRel.Reliability.Solving;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Classical;

/// <summary>How far Boolean bounds close in on the Kyoto pairs with more paths and cuts.</summary>
internal sealed class BooleanBenchmark : IBenchmark
{
    private const double WidestWanted = 0.05, MostSeconds = 10;

    public string Name => "boolean";

    public void Run(BenchmarkRun run)
    {
        run.Line("# Boolean bounds on Kyoto");
        run.Line();
        run.Line(
            "The four pairs of `sample-data/kyoto-1985` (a reconstructed topology), on one thread. Times include the search for paths and");
        run.Line($"cuts, and importance. Target: under {WidestWanted} wide within {MostSeconds} s a pair, with 1,000 of each.");
        run.Header("Pair", "Paths and cuts", "Lower", "Upper", "Width", "Seconds");
        var (kyoto, met) = (Networks.Kyoto(), true);
        Estimate Solve(int pair, int count) =>
            new BooleanMethod(new(count, count))
                .Solve(new Problem(kyoto.Graph, kyoto.Reliabilities, [kyoto.Pairs[pair]]), new() { Threads = 1 }).Pairs[0];
        Solve(0, 100);
        foreach (var (index, pair) in kyoto.Pairs.Index())
        {
            foreach (var count in (int[])[10, 100, 1000])
            {
                var bounds = default(Estimate);
                var seconds = BenchmarkRun.Seconds(() => bounds = Solve(index, count));
                met &= count < 1000 || (bounds.Width < WidestWanted && seconds <= MostSeconds);
                run.Row($"{pair.Origin + 1}–{pair.Destination + 1}", $"{count:N0}", $"{bounds.Lower:F5}",
                    $"{bounds.Upper:F5}", $"{bounds.Width:F4}", $"{seconds:F3}");
            }
        }

        run.Line();
        run.Line(met ? "The target is met." : "The target is missed.");
    }
}
