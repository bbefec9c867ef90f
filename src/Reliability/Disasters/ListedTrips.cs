using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Disasters;

/// <summary>
/// A question about areas with every trip as a pair of its own. Where the trips are few, that opens the exact ways that know only
/// pairs: every outcome of a disaster, and every route within a limit.
/// </summary>
internal sealed class ListedTrips
{
    // By pair of areas: its trips, each with its share.
    private readonly List<WeightedPair>[] tripsOf;

    private ListedTrips(Question areas)
    {
        var problem = areas.Problem;
        var trips = new List<Pair>();
        tripsOf = [.. problem.Pairs.Select(_ => new List<WeightedPair>())];
        foreach (var (number, pair) in problem.Pairs.Index())
        {
            foreach (var (origin, destination, share) in problem.Areas![pair.Origin].TripsTo(problem.Areas[pair.Destination]))
            {
                tripsOf[number].Add(new(trips.Count, share));
                trips.Add(new(origin, destination, share * pair.Demand));
            }
        }

        Pair[] pairs = [.. trips];
        Question = new(new(problem.Graph, problem.Reliabilities, pairs), areas.IsLimited ? areas.Trips.Areas!.Listed(pairs) : null)
        {
            LinkKeys = areas.LinkKeys,
        };
    }

    public Question Question { get; }

    /// <summary>Null unless the question is about areas, and their trips are few.</summary>
    public static ListedTrips? Of(Question question, long mostTrips) =>
        question.Problem is { Areas: { } areas, Pairs: var pairs }
        && pairs.Sum(pair => (long)areas[pair.Origin].Nodes.Length * areas[pair.Destination].Nodes.Length) <= mostTrips
            ? new(question)
            : null;

    /// <summary>The pairs of areas from their trips. A mean of sampled intervals is wider than it need be, and so holds too.</summary>
    public Solution Summed(Solution listed) => listed with
    {
        Pairs = Array.ConvertAll(tripsOf, trips => WeightedMean.Of(listed.Pairs, trips)),
        PairMethods = null,
        Batches = null,
    };
}
