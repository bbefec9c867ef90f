using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Robustness;

/// <summary>The share of connected node pairs that is left when some number of links is removed at random.</summary>
/// <param name="Mean">Its mean.</param>
/// <param name="Least">The least that was seen.</param>
/// <param name="Greatest">The greatest that was seen.</param>
/// <param name="Quantiles">At each of <see cref="StableConnectedness.Levels"/>.</param>
internal readonly record struct CurvePoint(double Mean, double Least, double Greatest, double[] Quantiles);

/// <summary>The stable-connectedness curve of Oyama and Morohosi. It ignores reliabilities and directions.</summary>
/// <param name="Points">One for each number of links removed, from none to all.</param>
/// <param name="Orders">How many random orders of the links were tried; null if every set of links was.</param>
internal sealed record StableConnectedness(IReadOnlyList<CurvePoint> Points, int? Orders)
{
    public const int MostLinksEnumerated = 20;

    // In values held at once, at four bytes each. A large network varies little from order to order, and needs few.
    private const double UsualValues = 3e6;
    private const double MostValues = 1e8;
    private const int UsualOrders = 10_000;
    private const int FewestOrders = 20;

    public static IReadOnlyList<double> Levels { get; } = [0.05, 0.25, 0.5, 0.75, 0.95];

    /// <summary>O(2^m m) for a small network, else nearly O(m) for each order. Some link must join two nodes.</summary>
    public static StableConnectedness Of(Graph graph, long? orders, SolveOptions options)
    {
        var links = graph.LinkCount;
        if (links <= MostLinksEnumerated)
            return Summarise(EverySet(graph, options), null, options);
        var wanted = Math.Min(orders ?? UsualOrders, Math.Max(FewestOrders, (orders is null ? UsualValues : MostValues) / links));
        return Summarise(RandomOrders(graph, (int)wanted, options), (int)wanted, options);
    }

    // The pairs that a link connects, if it joins two components.
    private static long Join(DisjointSets sets, Link link)
    {
        var pairs = (long)sets.SizeOf(link.From) * sets.SizeOf(link.To);
        return sets.Union(link.From, link.To) ? pairs : 0;
    }

    private static float[][] EverySet(Graph graph, SolveOptions options)
    {
        var (links, sets) = (graph.LinkCount, new DisjointSets(graph.NodeCount));
        var byRemoved = Enumerable.Range(0, links + 1).Select(_ => new List<float>()).ToArray();
        for (var kept = 0u; kept < 1u << links; kept++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            sets.Reset();
            long pairs = 0;
            for (var left = kept; left != 0; left &= left - 1)
                pairs += Join(sets, graph.Links[(int)uint.TrailingZeroCount(left)]);
            byRemoved[links - (int)uint.PopCount(kept)].Add(pairs);
        }

        return Array.ConvertAll(byRemoved, counts => counts.ToArray());
    }

    // Adding links in a random order passes through a random set of every size (Newman and Ziff, 2000).
    private static float[][] RandomOrders(Graph graph, int orders, SolveOptions options)
    {
        var (links, done) = (graph.LinkCount, 0);
        var byRemoved = Enumerable.Range(0, links + 1).Select(_ => new float[orders]).ToArray();
        Parallel.For(0, orders, options.Parallel, order =>
        {
            var (random, sets, left) = (new SplitMix(options.Seed, (ulong)order), new DisjointSets(graph.NodeCount), graph.Links.ToArray());
            long pairs = 0;
            for (var removed = links - 1; removed >= 0; removed--)
            {
                var drawn = random.Next(removed + 1);
                byRemoved[removed][order] = pairs += Join(sets, left[drawn]);
                left[drawn] = left[removed];
            }

            options.Progress?.Report((double)Interlocked.Increment(ref done) / orders);
        });
        return byRemoved;
    }

    private static StableConnectedness Summarise(float[][] byRemoved, int? orders, SolveOptions options)
    {
        var (points, intact) = (new CurvePoint[byRemoved.Length], (double)byRemoved[0][0]);
        Parallel.For(0, points.Length, options.Parallel, removed =>
        {
            var counts = byRemoved[removed];
            Array.Sort(counts);
            points[removed] = new(
                counts.Sum(count => (double)count) / (counts.Length * intact), counts[0] / intact, counts[^1] / intact,
                [.. Levels.Select(level => counts[(int)Math.Ceiling((level * counts.Length) - 1e-9) - 1] / intact)]);
        });
        return new(points, orders);
    }
}
