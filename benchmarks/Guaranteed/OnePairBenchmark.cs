using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Support;
using RoadRel.Topology.Graphs;

namespace RoadRel.Benchmarks.Guaranteed;

/// <summary>One pair to nine places in each prefecture, beside an exact solver.</summary>
internal sealed class OnePairBenchmark : IBenchmark
{
    public string Name => "one-pair";

    public void Run(BenchmarkRun run)
    {
        var peer = run.Option("peer") is { } path ? new ExactPeer(path) : null;
        List<(string Name, BenchmarkRun Run, List<RunResult> Results)> builds =
            [("RoadRel, plain build", new(new Dictionary<string, string>()), [])];
        if (run.Option("roadrel") is not null)
            builds.Insert(0, ("RoadRel, single file", run, []));
        var (theirs, agreed) = (new List<(double Seconds, double? Value)>(), 0);
        var solving = new List<(double Seconds, double Widest)>();
        using var folder = new ScratchFolder();
        foreach (var row in Networks.Rows(PublicData.PathOf("reference/prefectures/expected.csv")).Where(row => row[1] == "hazard"))
        {
            string[] options =
            [
                .. RunResult.Prefecture(row[0], "hazard"), "--pairs", folder.Write("pair.csv", $"origin,destination\n{row[2]},{row[3]}\n"),
                "--method", "guaranteed", "--tolerance", "1e-9", "--no-importance",
            ];
            builds.ForEach(build => build.Results.Add(RunResult.Of(build.Run, options)));
            var pair = new Pair((int)Networks.Number(row[2]), (int)Networks.Number(row[3]));
            var network = Networks.Prefecture((int)Networks.Number(row[0]), "hazard") with { Pairs = [pair] };
            solving.Add(Solve(network));
            if (peer is null)
                continue;
            theirs.Add(peer.Solve(network));
            var ours = builds[0].Results[^1].LastValue;
            agreed += Math.Abs((theirs[^1].Value ?? -1) - ours) <= 1e-9 + ExactPeer.LastDigit ? 1 : 0;
        }

        run.Line("# One pair to nine places, beside an exact solver");
        run.Line();
        run.Line("One distant pair in each of 46 prefectures at 0.99 a km. RoadRel runs as a whole command from the link table, to a");
        run.Line("tolerance of 1e-9. Its single file is compiled ahead, "
            + "while the plain build spends much of each run on compiling itself.");
        run.Line("Solving alone is timed in a running process, from the unreduced network, with the search for a tree.");
        run.Line("reliability_tdzdd (Kawahara) is exact; it is given the reduced network in an annealed edge order, neither of which it");
        run.Line($"is timed for, and is stopped after {ExactPeer.MostSeconds} s. Targets: 5 s each, and a hundredth of its total.");
        run.Header("Solver", "Finished", "Slowest s", "All 46, s", "Share of the other's time");
        var (finished, theirTotal) = (theirs.Count(one => one.Value is not null), theirs.Sum(one => one.Seconds));
        var ourRows = builds.Select(build => (build.Name, build.Results.ConvertAll(result => (result.Seconds, result.Widest))));
        foreach (var (name, results) in ourRows.Append(("RoadRel, solving alone", solving)))
        {
            var total = results.Sum(one => one.Seconds);
            run.Row(
                name, $"{results.Count(one => one.Widest <= 1e-9)}", $"{results.Max(one => one.Seconds):F2}", $"{total:F1}",
                peer is null ? "" : $"1/{theirTotal / total:F1}");
        }

        if (peer is null)
            return;
        run.Row("reliability_tdzdd", $"{finished}", $"{theirs.Max(one => one.Seconds):F2}", $"{theirTotal:F1}", "");
        run.Line();
        run.Line($"The answers agree on {agreed} of the {finished} that both finished.");
    }

    private static (double Seconds, double Widest) Solve(TestNetwork network)
    {
        var (problem, widest) = (new Problem(network.Graph, network.Reliabilities, network.Pairs), 1.0);
        var seconds = BenchmarkRun.Seconds(() =>
            widest = new Solver(Strategy.Proof).Solve(problem, new() { Tolerance = 1e-9, Importance = false }).Pairs[0].Width);
        return (seconds, widest);
    }
}
