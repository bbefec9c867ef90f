using RoadRel.Analyses.Methods;
using RoadRel.Reliability.Classical.PathsAndCuts;
using RoadRel.Reliability.Solving;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Classical;

/// <summary>The search for paths and cuts between all offices of Fukuoka, and the whole command on the hardest pairs.</summary>
internal sealed class ExplainBenchmark : IBenchmark
{
    private const int Count = 100, PairsOfEachKind = 4;
    private const double MostSeconds = 5;

    public string Name => "explain";

    public void Run(BenchmarkRun run)
    {
        using var folder = new ScratchFolder();
        var study = Inputs.Scenario(Inputs.Fukuoka);
        var problem = new PosedScenario(study).Question.Problem;
        var searches = problem.Pairs.Index().AsParallel().Select(pair => Search.Of(problem, pair.Index))
            .OrderBy(search => search.Seconds).ToList();

        run.Line("# Explaining a pair in Fukuoka");
        run.Line();
        run.Line(
            $"The trunk roads of 1995 with the census of 2021 (both MLIT): {problem.Graph.LinkCount:N0} links, "
                + $"and {searches.Count:N0} pairs of offices.");
        run.Line($"Target: up to {Count} paths and {Count} cuts for any pair within {MostSeconds} s.");
        run.Line();
        run.Line(
            $"Over all pairs, each on one thread, the search takes {searches[searches.Count / 2].Seconds:F3} s at the median and "
                + $"{searches[^1].Seconds:F3} s at");
        run.Line(
            $"worst, and gives up on {searches.Count(search => search.GaveUp)}. Below is the whole command, with reading, "
                + "every method and writing, for the");
        run.Line("pairs with the slowest searches and those with the longest first routes.");
        run.Header("From", "To", "Links in the first route", "Seconds", "Peak MB");
        var slowest = 0.0;
        foreach (var search in searches.TakeLast(PairsOfEachKind).Union(searches.OrderBy(search => search.Links).TakeLast(PairsOfEachKind)))
        {
            var (from, to) = (study.Demand.OriginOf(search.Pair), study.Demand.DestinationOf(search.Pair)!);
            var (seconds, megabytes) = run.Command(
                ["explain", .. Inputs.Fukuoka, "--from", from.Id, "--to", to.Id, "--out", folder.PathOf("out")]);
            slowest = Math.Max(slowest, seconds);
            run.Row(from.Name, to.Name, $"{search.Links}", $"{seconds:F2}", $"{megabytes:F0}");
        }

        run.Line();
        run.Line(slowest <= MostSeconds ? "The target is met." : "The target is missed.");
    }

    private sealed record Search(int Pair, double Seconds, int Links, bool GaveUp)
    {
        public static Search Of(Problem problem, int pair)
        {
            var sets = PairSets.Of(problem, problem.Pairs[pair], new(), Count);
            var seconds = BenchmarkRun.Seconds(() => _ = (sets.Paths.IsComplete, sets.Cuts.IsComplete));
            return new(pair, seconds, sets.Paths.At(0)?.Links.Length ?? 0, sets.Cuts.GaveUp);
        }
    }
}
