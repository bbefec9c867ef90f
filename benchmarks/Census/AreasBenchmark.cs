using System.Diagnostics;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Run;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Census;

/// <summary>Fukuoka's municipalities from their population cells: the cost, and how little the answer hangs on where cells lie.</summary>
internal sealed class AreasBenchmark : IBenchmark
{
    private const double Metres = 300, MetresInDegree = 111_000;
    private const int Leading = 10;

    public string Name => "areas";

    public void Run(BenchmarkRun run)
    {
        var cells = Inputs.Data("fukuoka/population.csv");
        run.Line("# Reliability between areas");
        run.Line();
        run.Line("Fukuoka's census, drawn along OpenStreetMap, between its municipalities, from the population cells of 1 km. The figures");
        run.Line("are beyond loading, with the importance of every link and the gain of every section. Targets: 8 s, 1 GB and 0.005.");
        Cost(run, cells);

        using var folder = new ScratchFolder();
        var (before, after) = (CensusRun.Of(run, Flags(cells)), CensusRun.Of(run, Flags(folder.Write("moved.csv", Moved(cells)))));
        var (first, second) = (LeadingRoads(before), LeadingRoads(after));
        run.Line();
        run.Line($"With every cell moved {Metres} m in a random direction, the pairs keep a Spearman coefficient of");
        run.Line($"{after.Agreement(before):F3}, and {first.Intersect(second).Count()} of the {Leading} most important roads remain. "
            + "Targets: 0.9 and 7.");
        run.Header("Rank", "As published", "Moved");
        foreach (var (rank, road) in first.Index())
            run.Row($"{rank + 1}", road, second[rank]);
    }

    public static string[] Flags(string cells) =>
    [
        "--roads", CensusRun.Table, "--shapes", Inputs.Data("fukuoka/fukuoka.osm.pbf"), "--areas", CensusRun.Municipalities,
        "--places", cells,
    ];

    private static void Cost(BenchmarkRun run, string cells)
    {
        var context = Inputs.Context(Flags(cells));
        var study = RunAnalysis.Load(context);
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
        var (loaded, peak, processor) = (Environment.WorkingSet, Environment.WorkingSet, Environment.CpuUsage.TotalTime);
        var clock = Stopwatch.StartNew();
        var solving = Task.Run(() =>
        {
            var results = RunAnalysis.Solve(context, study, MethodSettings.Solver(context.Settings, study.Scenario.Network));
            return (results.Solution, results.Sections);
        });
        while (!solving.Wait(10))
            peak = Math.Max(peak, Environment.WorkingSet);
        var pairs = solving.Result.Solution.Pairs;
        run.Header("Pairs", "Of them proven", "Links", "Seconds", "Processor seconds", "Memory (MB)", "Widest interval");
        run.Row($"{pairs.Count:N0}", $"{pairs.Count(pair => pair.Basis is Basis.Guaranteed or Basis.Exact):N0}",
            $"{study.Scenario.Network.Links.Count:N0}", $"{clock.Elapsed.TotalSeconds:F1}",
            $"{(Environment.CpuUsage.TotalTime - processor).TotalSeconds:F1}", $"{(peak - loaded) / 1e6:N0}",
            $"{pairs.Max(pair => pair.Upper - pair.Lower):G2}");
    }

    private static string Moved(string cells)
    {
        var random = new Random(1);
        var rows = CsvRow.ReadAll(cells).Select(row =>
        {
            var (north, east) = Math.SinCos(2 * Math.PI * random.NextDouble());
            var lat = row.Number("lat") + (north * Metres / MetresInDegree);
            var lon = row.Number("lon") + (east * Metres / MetresInDegree / Math.Cos(double.DegreesToRadians(lat)));
            return FormattableString.Invariant($"{lon},{lat},{row["population"]}\n");
        });
        return "lon,lat,population\n" + string.Concat(rows);
    }

    // Each route counts once, by its leading link.
    private static List<string> LeadingRoads(CensusRun result) =>
    [
        .. result.Links.OrderByDescending(link => link.Number("importance")).DistinctBy(link => link["name"]).Take(Leading)
            .Select(link => link["name"]),
    ];
}
