using System.Text.RegularExpressions;
using RoadRel.Analyses.Inputs;
using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;
using RoadRel.Support;
using RoadRel.Topology.Graphs;
using RoadRel.Traffic.Arcs;
using RoadRel.Traffic.Equilibrium;

namespace RoadRel.Benchmarks.Traffic;

/// <summary>The equilibrium of Chicago Sketch against tap-b, and what a warm start saves.</summary>
internal sealed partial class AssignBenchmark : IBenchmark
{
    private const double Gap = 1e-10;
    private const int Repeats = 3;
    private const int Failures = 12;

    public string Name => "assign";

    private static string Network => PublicData.PathOf("data/tntp/Chicago-Sketch/ChicagoSketch_net.tntp");

    private static string Trips => PublicData.PathOf("data/tntp/Chicago-Sketch/ChicagoSketch_trips.tntp");

    public void Run(BenchmarkRun run)
    {
        using var folder = new ScratchFolder();
        var roads = folder.Write("net.tntp", File.ReadAllText(Network)
            .Replace("<END OF METADATA>", "<TOLL FACTOR> 0.02\n<DISTANCE FACTOR> 0.04\n<END OF METADATA>"));
        folder.Write("trips.tntp", File.ReadAllBytes(Trips));
        var problem = Load(roads);
        run.Line("# Equilibrium assignment");
        run.Line();
        run.Line(
            $"Chicago Sketch ({problem.Network.Arcs.Length:N0} arcs, {problem.Pairs.Length:N0} pairs) to a relative gap of 1e-10, "
                + "on one thread.");
        AgainstPeer(run, problem, folder);
        WarmAgainstCold(run, problem);
    }

    private static void AgainstPeer(BenchmarkRun run, TrafficProblem problem, ScratchFolder folder)
    {
        var (ours, theirs) = (new List<Timing>(), new List<Timing>());
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            var objective = 0.0;
            var solving = BenchmarkRun.Seconds(() => objective = Solved(new(problem), []).Objective());
            var (whole, _) = run.Command(
                "assign", "--roads", folder.PathOf("net.tntp"), "--pairs", folder.PathOf("trips.tntp"),
                "--threads", "1", "--out", folder.PathOf("out"));
            ours.Add(new(solving, whole, objective));
            if (run.Option("peer") is { } peer)
                theirs.Add(Peer(Path.GetFullPath(peer), folder));
        }

        run.Line(
            $"Each time is the least of {Repeats} runs, taken in turn. "
                + "A whole command reads the files and writes its results; ours writes a");
        run.Line(
            "table of pairs and a report too. The target is at most twice the time of tap-b, a C implementation of Dial's Algorithm B,");
        run.Line("whose time for solving is the one that it prints.");
        run.Header("Solver", "Solving (s)", "Whole command (s)", "Objective");
        foreach (var (name, runs) in new[] { ("RoadRel", ours), ("tap-b", theirs) }.Where(solver => solver.Item2.Count > 0))
            run.Row(name, $"{runs.Min(one => one.Solving):F2}", $"{runs.Min(one => one.Whole):F2}", $"{runs[0].Objective:F6}");
        if (theirs.Count > 0)
        {
            string Ratio(Func<Timing, double> seconds) => $"{ours.Min(seconds) / theirs.Min(seconds):F2}";
            run.Row("RoadRel ÷ tap-b", Ratio(one => one.Solving), Ratio(one => one.Whole), "");
        }
    }

    private static void WarmAgainstCold(BenchmarkRun run, TrafficProblem problem)
    {
        var (intact, warm, random) = (Solved(new(problem), []), new Assignment(problem), new SplitMix(1, 0));
        var used = problem.Network.Arcs.Where((_, arc) => intact.Flows[arc] > 0).Select(arc => arc.Link).Distinct().ToList();
        int[] failures = [.. Enumerable.Range(0, Failures).Select(_ => used[random.Next(used.Count)])];
        run.Line();
        run.Line("## After one failure");
        run.Line();
        run.Line(
            $"{Failures} links that carry traffic are drawn at random, and each is closed in turn. A warm solve starts from a copy of the");
        run.Line(
            "intact equilibrium, and the copying is timed too. The aim is 3 times. Sampled states of `travel-time` use the looser gap.");
        run.Header("Gap", "Cold, mean (s)", "Warm, mean (s)", "Cold ÷ warm", "Greatest relative difference in objective");
        foreach (var gap in new[] { Gap, 1e-6 })
        {
            var (coldSeconds, warmSeconds, difference) = (0.0, 0.0, 0.0);
            foreach (var link in failures)
            {
                Assignment? cold = null;
                coldSeconds += BenchmarkRun.Seconds(() => cold = Solved(new(problem), [link], gap));
                warmSeconds += BenchmarkRun.Seconds(() =>
                {
                    warm.CopyFrom(intact);
                    Solved(warm, [link], gap);
                });
                difference = Math.Max(difference, Math.Abs((warm.Objective() / cold!.Objective()) - 1));
            }

            run.Row($"{gap:0e0}", $"{coldSeconds / Failures:F3}", $"{warmSeconds / Failures:F3}",
                $"{coldSeconds / warmSeconds:F1}", $"{difference:0e0}");
        }
    }

    private static Assignment Solved(Assignment assignment, int[] closed, double gap = Gap)
    {
        assignment.Close(closed);
        return assignment.Solve(gap) ? assignment : throw new InvalidOperationException($"The gap stopped at {assignment.RelativeGap}.");
    }

    private static Timing Peer(string executable, ScratchFolder folder)
    {
        folder.Write("parameters.txt", "<NETWORK FILE> net.tntp\n<TRIPS FILE> trips.tntp\n<FILE PATH> ./\n<CONVERGENCE GAP> 1e-10\n");
        var output = "";
        var whole = BenchmarkRun.Seconds(() => output = new ExternalProgram(executable) { Folder = folder.Root }.Output("parameters.txt"));
        var last = Iteration().Matches(output)[^1];
        return new(Networks.Number(last.Groups[2].Value), whole, Networks.Number(last.Groups[1].Value));
    }

    private static TrafficProblem Load(string roads)
    {
        var context = Inputs.Context("--roads", roads, "--pairs", Trips);
        var options = InputSettings.Options(context) with { Service = TrafficSettings.Rule(context.Settings, Delay.Bpr) };
        return new TrafficSetup(InputSettings.Load(context, options).Scenario).Problem;
    }

    [GeneratedRegex(@"obj ([\d.]+), time ([\d.]+)")]
    private static partial Regex Iteration();

    private sealed record Timing(double Solving, double Whole, double Objective);
}
