using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Settings;
using RoadRel.Reliability.Classical.PathsAndCuts;
using RoadRel.Reliability.Classical.Restricted;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Studies.Scenarios;
using RoadRel.Support;

namespace RoadRel.Benchmarks.Classical;

/// <summary>Every method's error and time on single pairs, as the page of the manual that compares them.</summary>
internal sealed class MethodComparisonBenchmark : IBenchmark
{
    private static readonly SolveOptions Options = new() { Threads = 1, Importance = false };

    private static readonly (string Method, Setting? Flag, string Advice)[] Rows =
    [
        ("guaranteed", null, "Always, for results. It is both the fastest and the most accurate."),
        ("monte-carlo", null, "Where the network is too dense for a proof. One run serves all pairs, and gives importance."),
        ("restricted", null, "To sample a few pairs, above all reliable ones. Each pair costs a run, so for many `monte-carlo` wins."),
        ("boolean", null,
            "To show how much of an answer a list of routes and closures proves. Good on small networks; **poor on prefectures**, "
                + "whose likeliest routes are near copies of one another."),
        ("intersection", null,
            "For a figure that can be followed by hand. Usually within a few hundredths, without a bound, and worst on long trips."),
        ("intersection", MethodSettings.Extrapolate,
            "The same from fewer paths and cuts. It saves no time, since they are quickly found."),
        ("average", null, "Only to reproduce the thesis. **Poor**: it depends on how many sets are taken."),
        ("esary-proschan", null,
            "Only where all paths and cuts can be listed, up to some 20 links. **Poor** beyond that, as here, where it bounds nothing."),
        ("bundling", null, "Only to study merging. **Poor**, and slower than the proof."),
        ("path-cut-network", null, "The best of the three block methods, but **poor** beside `intersection`, and slower than the proof."),
        ("block-grid", null, "For a picture from region to region. **Poor** for a pair, which gets the figure of two block centres."),
    ];

    public string Name => "method-comparison";

    public string Page => "docs/method-comparison.md";

    public void Run(BenchmarkRun run)
    {
        var kyoto = Networks.Kyoto();
        Case[][] groups = [[.. kyoto.Pairs.Select(pair => new Case(new(kyoto.Graph, kyoto.Reliabilities, [pair])))],
            Prefectures("hazard"), Prefectures("congested")];
        run.Line("# Which method to use");
        run.Line();
        run.Line(
            "Leave `--method` at `auto`: it gives [guaranteed intervals](guaranteed.md), "
                + "and [samples](sampling.md) only where a proof would");
        run.Line("take too long. The [classical methods](classical-methods.md) are there to be compared and to reproduce published work.");
        run.Line();
        run.Line(
            "Each cell has the mean error, the worst error in brackets, and the mean time for one pair. Bounds add their mean width, and");
        run.Line("samplers the median of variance × seconds, where less is better.");
        run.Header("Method", $"Kyoto ({groups[0].Length} pairs)", $"Prefectures, hazard ({groups[1].Length})",
            $"Prefectures, congested ({groups[2].Length})", "When to use it");
        foreach (var (method, flag, advice) in Rows)
        {
            var solver = MethodCatalog.Method(new(method) { Extrapolates = flag == MethodSettings.Extrapolate }, ServiceRule.AnyRoute);
            solver.Solve(groups[0][0].Problem, Options);
            run.Row(
                [flag is null ? $"`{method}`" : $"`{method} {flag.Flag}`", .. groups.Select(cases => Cell(method, solver, cases)), advice]);
        }

        run.Line();
        run.Line(
            "Errors are absolute differences from the guaranteed value at a tolerance of 1e-7; for bounds, those of their midpoint. "
                + "Every method");
        run.Line(
            "has its default settings, one thread and no importance. Variances are those of the formulas, "
                + "at that value and a million samples.");
        run.Line(
            "Kyoto's topology is reconstructed (see `sample-data/README.md`). The prefectures are the trunk roads of 1995 (MLIT, 国土数値情報)");
        run.Line(
            $"in prefectures {Prefecture(0):00}, {Prefecture(1):00}, ... 47, one pair of municipal offices each, under two scenarios: "
                + "*hazard* is 0.99 a");
        run.Line("kilometre, and *congested* draws congestion at random from Fukuoka's census.");
    }

    private static int Prefecture(int index) => 2 + (5 * index);

    private static Case[] Prefectures(string scenario) =>
    [
        .. Networks.Rows(PublicData.PathOf("reference/prefectures/expected.csv")).Where(row => row[1] == scenario)
            .Select(row =>
                (Code: (int)Networks.Number(row[0]), Origin: (int)Networks.Number(row[2]), Destination: (int)Networks.Number(row[3])))
            .IntersectBy(Enumerable.Range(0, 46).Select(Prefecture), row => row.Code)
            .Select(row => Networks.Prefecture(row.Code, scenario) with { Pairs = [new(row.Origin, row.Destination)] })
            .Select(network => new Case(new(network.Graph, network.Reliabilities, network.Pairs))),
    ];

    private static string Cell(string method, IMethod solver, Case[] cases)
    {
        var estimates = new Estimate[cases.Length];
        double[] seconds =
            [.. cases.Select((each, index) => BenchmarkRun.Seconds(() => estimates[index] = solver.Solve(each.Problem, Options).Pairs[0]))];
        double[] errors = [.. cases.Zip(estimates, (each, estimate) => Math.Abs(estimate.Value - each.Truth))];
        var more = method is Solver.SamplesName or RestrictedMethod.Name
            ? "<br>variance × time "
                + $"{cases.Zip(seconds, (each, time) => each.Variance(method) * time).Order().ElementAt(cases.Length / 2):0.0e0}"
            : estimates.All(
                estimate => estimate.Basis <= Basis.Guaranteed) ? $"<br>width {Short(estimates.Average(estimate => estimate.Width))}" : "";
        return $"{Short(errors.Average())} ({Short(errors.Max())}), {1000 * seconds.Average():N0} ms{more}";
    }

    private static string Short(double value) => value < 0.001 ? $"{value:0e0}" : $"{value:F3}";

    private sealed record Case(Problem Problem)
    {
        public double Truth { get; } = new Solver(Strategy.Proof)
            .Solve(Problem, Options with { Tolerance = 1e-7 }).Pairs[0] is { Width: <= 1e-7 } truth
            ? truth.Value
            : throw new InvalidOperationException("The guaranteed interval is too wide to measure errors against.");

        public double Variance(string method)
        {
            if (method == Solver.SamplesName)
                return Truth * (1 - Truth) / Options.Samples;
            var region = RestrictedRegion.Of(
                PairSets.Of(Problem, Problem.Pairs[0], new(), RestrictedMethod.UsualCount), CancellationToken.None);
            return Math.Max(0, (region.ByPaths.Value + region.Mass.Value - Truth) * (Truth - region.ByPaths.Value)) / Options.Samples;
        }
    }
}
