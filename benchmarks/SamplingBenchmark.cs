using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Support;
using RoadRel.Topology.Graphs;

namespace RoadRel.Benchmarks;

/// <summary>The sampler against a plain union-find loop, and on the networks that are too dense for a proven interval.</summary>
internal sealed class SamplingBenchmark : IBenchmark
{
    private const int Million = 1_000_000;
    private const int PlainSamples = 50_000;

    public string Name => "sampling";

    public void Run(BenchmarkRun run)
    {
        var fukuoka = Networks.Prefecture(40, "congested");
        run.Line("# Sampling");
        run.Line();
        run.Line($"Fukuoka's reference network on `congested`: {fukuoka.Graph.LinkCount:N0} links and {fukuoka.Pairs.Length:N0} pairs.");
        run.Line("The plain loop draws a number for each link, joins working links by union-find and compares the roots of each pair.");
        run.Line("Times are the best of three, set-up included.");
        AgainstPlainLoop(run, fukuoka);

        run.Line();
        run.Line(
            "Harder networks, on two cores, with importance. The grids have all pairs of 36 evenly spread places. On the one-way grid");
        run.Line("the streets alternate in direction.");
        run.Header("Network", "Samples", "Seconds", "Largest importance error");
        Hard(run, "Fukuoka, a demand of its own for each pair", fukuoka with { Pairs = Uneven(fukuoka.Pairs) }, 100_000);
        Hard(run, "100×100 grid, r = 0.6", Grid(100, 0.6, oneWay: false), 50_000);
        Hard(run, "100×100 grid, r = 0.5", Grid(100, 0.5, oneWay: false), 50_000);
        Hard(run, "40×40 one-way grid, r = 0.9", Grid(40, 0.9, oneWay: true), 50_000);
    }

    private static void AgainstPlainLoop(BenchmarkRun run, TestNetwork network)
    {
        var plain = Best(() => PlainLoop(network)) * Million / PlainSamples;
        var (one, two) = (Time(threads: 1, importance: false), Time(threads: 2, importance: false));
        run.Header("Method", "Cores", "Seconds a million samples", "Times as fast as the plain loop");
        Row("Plain loop", 1, plain);
        Row("Sampler", 1, one);
        Row("Sampler", 2, two);
        Row("Sampler with importance", 1, Time(threads: 1, importance: true));
        Row("Sampler with importance", 2, Time(threads: 2, importance: true));
        run.Line();
        run.Line($"Target, 10 times the plain loop on one core: {Verdict(plain / one, 10)}.");
        run.Line($"Target, 1.7 times faster again on two: {Verdict(one / two, 1.7)}.");

        double Time(int threads, bool importance) =>
            Best(() =>
                new Solver(Strategy.Samples)
                    .Solve(ProblemOf(network), new() { Samples = Million, Threads = threads, Importance = importance }));

        void Row(string method, int cores, double seconds) => run.Row(method, $"{cores}", $"{seconds:F3}", $"{plain / seconds:F1}");
    }

    private static void Hard(BenchmarkRun run, string name, TestNetwork network, int samples)
    {
        var (problem, error) = (ProblemOf(network), 0.0);
        var seconds = BenchmarkRun.Seconds(
            () => error = new Solver(Strategy.Samples).Solve(problem, new() { Samples = samples, Threads = 2 }).Importance!.Errors!.Max());
        run.Row(name, $"{samples:N0}", $"{seconds:F2}", $"{error:F4}");
    }

    private static long[] PlainLoop(TestNetwork network)
    {
        var (graph, reliabilities, pairs) = network;
        var places = pairs.SelectMany(pair => new[] { pair.Origin, pair.Destination }).Distinct().ToArray();
        var (sets, roots, connected) = (new DisjointSets(graph.NodeCount), new int[graph.NodeCount], new long[pairs.Length]);
        var random = new SplitMix(1);
        for (var sample = 0; sample < PlainSamples; sample++)
        {
            sets.Reset();
            for (var link = 0; link < reliabilities.Length; link++)
            {
                if (random.NextDouble() < reliabilities[link])
                    sets.Union(graph.Links[link].From, graph.Links[link].To);
            }

            foreach (var place in places)
                roots[place] = sets.Find(place);
            for (var pair = 0; pair < pairs.Length; pair++)
                connected[pair] += roots[pairs[pair].Origin] == roots[pairs[pair].Destination] ? 1 : 0;
        }

        return connected;
    }

    private static TestNetwork Grid(int side, double reliability, bool oneWay)
    {
        var grid = Networks.Grid(side, side, reliability);
        int[] lines = [.. Enumerable.Range(0, 6).Select(line => ((2 * line) + 1) * side / 12)];
        int[] places = [.. lines.SelectMany(row => lines.Select(column => (row * side) + column))];
        Pair[] pairs = [.. places.SelectMany(from => places.Where(to => oneWay ? to != from : to > from).Select(to => new Pair(from, to)))];
        return new(oneWay ? new(side * side, grid.Graph.Links.ToArray().Select(Alternating)) : grid.Graph, grid.Reliabilities, pairs);

        Link Alternating(Link link) => (link.To == link.From + 1 ? link.From / side : link.From) % 2 == 0
            ? new(link.From, link.To, OneWay: true)
            : new(link.To, link.From, OneWay: true);
    }

    private static Pair[] Uneven(Pair[] pairs) => [.. pairs.Select((pair, index) => pair with { Demand = 1 + (index % 7) })];

    private static Problem ProblemOf(TestNetwork network) => new(network.Graph, network.Reliabilities, network.Pairs);

    private static double Best(Action action) => Enumerable.Range(0, 3).Min(_ => BenchmarkRun.Seconds(action));

    private static string Verdict(double ratio, double target) => $"{(ratio >= target ? "met" : "missed")} ({ratio:F2})";
}
