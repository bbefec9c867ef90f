using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Within;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Graphs;
using RoadRel.Traffic.Arcs;

namespace RoadRel.Reliability.Tests.Disasters;

/// <summary>
/// A small disaster, and its truth by trying every draw, with routes by Bellman and Ford. It shares no algorithm with the product.
/// </summary>
internal sealed record DisasterCase(Graph Graph, Pair[] Pairs, Disaster Disaster, double? Ratio)
{
    private readonly Dictionary<int, bool[]> served = [];

    public Question Question
    {
        get
        {
            var arcs = Graph.Links.ToArray().SelectMany((link, index) =>
                new Arc[] { new(index, link.From, link.To, link.Length), new(index, link.To, link.From, link.Length) }.Take(
                    link.OneWay ? 1 : 2));
            var traffic = new TrafficProblem(new(Graph.NodeCount, Graph.LinkCount, arcs), Pairs, new());
            return new(new(Graph, Marginals.Of(Disaster), Pairs), Ratio is null ? null : Trips.Of(traffic, Array.ConvertAll(Pairs, Limit)));
        }
    }

    /// <summary>
    /// By the seed, with or without one-way links, a limit, several events and all pairs. Whole lengths make ties common.
    /// </summary>
    public static DisasterCase Random(int seed)
    {
        var (graph, reliabilities, pairs) = Networks.Random(seed, mostNodes: 7, mostLinks: 11, directed: seed % 3 == 0);
        var random = new SplitMix((ulong)seed, 1);
        double Chance() => random.Next(5) switch { 0 => 1, 1 or 2 => 0.5, _ => random.NextDouble() };
        Threat[] Threats() => [.. Enumerable.Range(0, 1 + random.Next(3)).Select(_ =>
        {
            int[] links = [.. Enumerable.Range(0, 1 + random.Next(3)).Select(_ => random.Next(graph.LinkCount)).Distinct()];
            return new Threat(links, Array.ConvertAll(links, _ => Chance()), random.Next(4) - 1);
        })];
        HazardEvent[] events =
            [.. Enumerable.Range(0, 1 + random.Next(2)).Select(_ => Threats())
                .Select(threats => new HazardEvent("", 1 + random.Next(3), () => threats))];
        return new(
            graph,
            seed % 5 == 0 ? [.. Enumerable.Range(0, graph.NodeCount)
                .SelectMany(to => Enumerable.Range(0, to).Select(from => new Pair(from, to)))] : pairs,
            new([.. reliabilities.Select((r, link) => link < 5 ? r : 1)], events, [.. Enumerable.Repeat(new Stretch([], []), 3)]),
            seed % 2 == 0 ? null : 1 + (random.Next(4) / 2.0));
    }

    /// <summary>The probability of each set of failed links, a bit for each, when these stretches are immune with these chances.</summary>
    public Dictionary<int, double> States(params double[] immunity)
    {
        var all = new List<(int Failed, double Probability)>();
        for (var held = 0; held < 1 << immunity.Length; held++)
        {
            var weight = immunity.Select((chance, stretch) => ((held >> stretch) & 1) == 1 ? chance : 1 - chance)
                .Aggregate(1.0, (a, b) => a * b);
            foreach (var each in weight == 0 ? [] : Disaster.Events)
            {
                List<(int Failed, double Probability)> states = [(0, weight * each.Weight / Disaster.Events.Sum(other => other.Weight))];
                foreach (var threat in each.Threats().Where(threat => threat.Stretch < 0 || ((held >> threat.Stretch) & 1) == 0)
                    .Concat(Disaster.Ordinary.Select((r, link) => new Threat([link], [1 - r]))))
                {
                    double[] edges = [.. threat.Chances.Concat([0, 1]).Distinct().Order()];
                    states = [.. states.SelectMany(state => edges.Zip(edges.Skip(1), (low, high) => (
                        state.Failed | threat.Links.Where((_, at) => (low + high) / 2 < threat.Chances[at] || high == threat.Chances[at])
                            .Sum(link => 1 << link),
                        state.Probability * (high - low))))];
                }

                all.AddRange(states);
            }
        }

        return all.AggregateBy(state => state.Failed, 0.0, (sum, state) => sum + state.Probability).ToDictionary();
    }

    public bool[] Served(int failed) => served.TryGetValue(failed, out var known)
        ? known
        : served[failed] = Array.ConvertAll(Pairs, pair => Time(pair, failed) is var time && double.IsFinite(time) && time <= Limit(pair));

    public double Share(int failed) =>
        Pairs.Where((_, pair) => Served(failed)[pair]).Sum(pair => pair.Demand) / Pairs.Sum(pair => pair.Demand);

    public double Mean(Func<int, double> figure, params double[] immunity) =>
        States(immunity).Sum(state => state.Value * figure(state.Key));

    private double Limit(Pair pair) => Ratio * Time(pair, 0) ?? double.PositiveInfinity;

    private double Time(Pair pair, int failed)
    {
        double[] times = [.. Enumerable.Range(0, Graph.NodeCount).Select(node => node == pair.Origin ? 0 : double.PositiveInfinity)];
        for (var step = 0; step < Graph.NodeCount * Graph.LinkCount; step++)
        {
            var (from, to, oneWay, length) = Graph.Links[step % Graph.LinkCount];
            if (((failed >> (step % Graph.LinkCount)) & 1) == 1)
                continue;
            times[to] = Math.Min(times[to], times[from] + length);
            times[from] = oneWay ? times[from] : Math.Min(times[from], times[to] + length);
        }

        return times[pair.Destination];
    }
}
