using RoadRel.Support;

namespace RoadRel.Benchmarks.Guaranteed;

internal sealed class PrefecturesBenchmark : IBenchmark
{
    public string Name => "prefectures";

    public void Run(BenchmarkRun run)
    {
        run.Line("# Every pair and every link of 46 prefectures");
        run.Line();
        run.Line(
            "Whole `roadrel run --method guaranteed` commands on the trunk roads of 1995, with all pairs of "
                + "municipal offices and importance.");
        run.Line(
            "`hazard` is 0.99 a km; `congested` draws congestion from Fukuoka's census. Targets: intervals of "
                + "1e-4 and importance errors of");
        run.Line("1e-3, within 20 s on `hazard`, 60 s on `congested` and 4 GB.");
        run.Header("Scenario", "Bases", "Widest interval", "Largest importance error", "Median s", "Slowest s", "All 46, s", "Most MB");
        foreach (var scenario in (string[])["hazard", "congested"])
        {
            var results = Enumerable.Range(2, 46).Select(code => (Code: code, Run: RunResult.Of(run,
            [
                .. RunResult.Prefecture($"{code:00}", scenario), "--method", "guaranteed",
                "--places", PublicData.PathOf($"reference/prefectures/{code:00}.places.csv"),
            ]))).OrderBy(result => result.Run.Seconds).ToList();
            var all = results.ConvertAll(result => result.Run);
            var bases = all.SelectMany(one => one.Basis.Split(", ").Append(one.ImportanceBasis)).Distinct().Order(StringComparer.Ordinal);
            run.Row(
                $"`{scenario}`", string.Join(", ", bases), $"{all.Max(one => one.Widest):0.0e+0}",
                $"{all.Max(one => one.ImportanceError):0.0e+0}",
                $"{all[all.Count / 2].Seconds:F1}", $"{all[^1].Seconds:F1} (prefecture {results[^1].Code})",
                $"{all.Sum(one => one.Seconds):F0}",
                $"{all.Max(one => one.Megabytes):F0}");
        }
    }
}
