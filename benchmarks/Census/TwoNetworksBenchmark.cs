namespace RoadRel.Benchmarks.Census;

/// <summary>How far the ways of building Fukuoka from one census agree.</summary>
internal sealed class TwoNetworksBenchmark : IBenchmark
{
    public string Name => "two-networks";

    public void Run(BenchmarkRun run)
    {
        var shapes = CensusRun.Fukuoka(Inputs.Data("fukuoka/roads"));
        (string Name, string[] Flags)[] ways =
        [
            ("The table, N01 as `--shapes`", shapes),
            ("N01 as `--roads`, the table as `--census`", Inputs.Fukuoka),
            ("The table alone, each office at its town's main junction",
                ["--roads", CensusRun.Table, "--places", Inputs.Data("fukuoka/offices.csv")]),
            ("The first, with `--model speed`", [.. shapes, "--model", "speed"]),
        ];
        var results = Array.ConvertAll(ways, way => CensusRun.Of(run, way.Flags));
        run.Line("# Fukuoka built in several ways");
        run.Line();
        run.Line($"Spearman's coefficient compares the ranking of the {results[0].Pairs.Count:N0} pairs of municipal offices with that");
        run.Line("of the first row.");
        run.Header("Network", "Length (km)", "Mean reliability", "Spearman", "Most important road");
        foreach (var ((name, _), result) in ways.Zip(results))
        {
            run.Row(
                name, $"{result.Links.Sum(link => link.Number("length_km")):N0}", $"{result.Pairs.Values.Average():F3}",
                $"{result.Agreement(results[0]):F2}", result.Links.MaxBy(link => link.Number("importance"))!["name"]);
        }
    }
}
