using RoadRel.Support;

namespace RoadRel.Benchmarks.Guaranteed;

internal sealed class OnePairBenchmark : IBenchmark
{
    public string Name => "one-pair";

    public void Run(BenchmarkRun run)
    {
        var peer = run.Option("peer") is { } path ? new ExactPeer(path) : null;
        var (ours, theirs) = (new List<RunResult>(), new List<(double Seconds, double? Value)>());
        var agreed = 0;
        using var folder = new ScratchFolder();
        foreach (var row in Networks.Rows(PublicData.PathOf("reference/prefectures/expected.csv")).Where(row => row[1] == "hazard"))
        {
            var pairs = folder.Write("pair.csv", $"origin,destination\n{row[2]},{row[3]}\n");
            ours.Add(RunResult.Of(
                run, [.. RunResult.Prefecture(row[0], "hazard"), "--pairs", pairs, "--method",
                    "guaranteed", "--tolerance", "1e-9", "--no-importance"]));
            if (peer is null)
                continue;
            var network = Networks.Prefecture((int)Networks.Number(row[0]), "hazard");
            theirs.Add(peer.Solve(network with { Pairs = [new((int)Networks.Number(row[2]), (int)Networks.Number(row[3]))] }));
            agreed += Math.Abs((theirs[^1].Value ?? -1) - Networks.Number(ours[^1].Pairs[0][^5])) <= 1e-9 + ExactPeer.LastDigit ? 1 : 0;
        }

        run.Line("# One pair to nine places, beside an exact solver");
        run.Line();
        run.Line(
            "One distant pair in each of 46 prefectures at 0.99 a km. RoadRel runs as a whole command from the link table, to a tolerance of");
        run.Line(
            "1e-9. reliability_tdzdd (Kawahara) is exact; it is given the reduced network in an annealed edge order, neither of which it is");
        run.Line(
            $"timed for, and is stopped after {ExactPeer.MostSeconds} s. Targets: at most 5 s each, and a tenth of the other's total.");
        run.Header("Solver", "Finished", "Slowest s", "All 46, s");
        var total = ours.Sum(one => one.Seconds);
        run.Row("RoadRel", $"{ours.Count(one => one.Widest <= 1e-9)}", $"{ours.Max(one => one.Seconds):F2}", $"{total:F1}");
        if (peer is null)
            return;
        var (finished, theirTotal) = (theirs.Count(one => one.Value is not null), theirs.Sum(one => one.Seconds));
        run.Row("reliability_tdzdd", $"{finished}", $"{theirs.Max(one => one.Seconds):F2}", $"{theirTotal:F1}");
        run.Line();
        run.Line(
            $"RoadRel takes 1/{theirTotal / total:F1} of the time. The answers agree on {agreed} of the {finished} that both finished.");
    }
}
