using System.Collections.Concurrent;
using RoadRel.Reliability.Sampling;
using RoadRel.Topology.Graphs;
using RoadRel.Traffic.Arcs;

namespace RoadRel.Reliability.Within;

/// <summary>The time that a trip may take: so many times its usual time on these roads with none failed, and so much more.</summary>
internal sealed record TripLimit(TrafficNetwork UsualRoads, double Ratio, double Allowance)
{
    public double For(double usualTime) => Ratio == 0 ? Allowance : (Ratio * usualTime) + Allowance;
}

/// <summary>
/// The trips between areas, each with a limit of its own. They are too many to list, so they are made when they are drawn.
/// </summary>
internal sealed class AreaTrips
{
    private readonly ConcurrentBag<TimeSearch> idleSearches = [];

    /// <param name="roads">The roads, on which nothing congests.</param>
    /// <param name="areas">Their nodes.</param>
    /// <param name="pairs">Pairs of areas.</param>
    /// <param name="limit">Null asks for any route.</param>
    public AreaTrips(TrafficNetwork roads, IReadOnlyList<WeightedNodes> areas, Pair[] pairs, TripLimit? limit)
    {
        Roads = roads;
        Areas = areas;
        Pairs = pairs;
        Limit = limit;
        Usual = limit is { Ratio: > 0 } ? Trips.Plain(limit.UsualRoads) : null;
    }

    public TrafficNetwork Roads { get; }

    public IReadOnlyList<WeightedNodes> Areas { get; }

    public Pair[] Pairs { get; }

    public TripLimit? Limit { get; }

    /// <summary>The roads that usual times go by, as <see cref="Trips.Plain"/> gives them; null if no limit depends on those.</summary>
    public TrafficNetwork? Usual { get; }

    /// <summary>The same limits for some pairs of nodes.</summary>
    public Trips Listed(Pair[] trips)
    {
        var limits = trips.Select(trip => trip.Origin).Distinct().ToDictionary(origin => origin, LimitsFrom);
        return Trips.Of(Roads, trips, Array.ConvertAll(trips, trip => limits[trip.Origin](trip.Destination)));
    }

    /// <summary>
    /// Draws a node, from a uniform number, by the demand that starts there, and makes all its trips. Safe for several threads.
    /// </summary>
    /// <param name="isSymmetric">Whether a trip is like its return. Each is then seen from both ends, which lessens the variance.</param>
    public Func<double, Origin> OriginAt(bool isSymmetric)
    {
        var returns = Pairs.Where(_ => isSymmetric).Select(pair => new Pair(pair.Destination, pair.Origin, pair.Demand));
        var pairsFrom = Pairs.Concat(returns).Where(pair => pair.Demand > 0).ToLookup(pair => pair.Origin);
        var total = pairsFrom.Sum(area => area.Sum(pair => pair.Demand));
        var starts = pairsFrom.SelectMany(area =>
        {
            var demand = area.Sum(pair => pair.Demand);
            return Areas[area.Key].Nodes.Zip(Areas[area.Key].Shares, (node, share) => (Area: area.Key, Node: node, Demand: share * demand));
        }).ToList();
        var cumulative = DrawnEnds.Cumulative(starts.Select(start => start.Demand));
        return uniform =>
        {
            var (area, node, _) = starts[DrawnEnds.IndexAt(cumulative, uniform)];
            return OriginOf(node, pairsFrom[area], total);
        };
    }

    private Origin OriginOf(int start, IEnumerable<Pair> pairs, double totalDemand)
    {
        var shares = new double[Roads.VertexCount];
        foreach (var (_, area, demand) in pairs)
        {
            var (nodes, own) = (Areas[area].Nodes, Areas[area].Shares);
            for (var index = 0; index < nodes.Length; index++)
                shares[nodes[index]] += own[index] * demand / totalDemand;
        }

        var limitTo = LimitsFrom(start);
        var goals = new List<Goal>();
        for (var node = 0; node < shares.Length; node++)
        {
            if (shares[node] > 0)
                goals.Add(new(Roads.EndOf(new(start, node)), Trips.Loosened(limitTo(node)), shares[node]));
        }

        return new(start, [.. goals], Origin.Drawn);
    }

    private Func<int, double> LimitsFrom(int start)
    {
        if (Usual is null)
            return _ => Limit?.Allowance ?? double.PositiveInfinity;
        if (!idleSearches.TryTake(out var search))
            search = new(Usual);
        search.From(start, null, null);
        double[] times = [.. search.Times];
        idleSearches.Add(search);
        return node => Limit!.For(times[Limit.UsualRoads.EndOf(new(start, node))]);
    }
}
