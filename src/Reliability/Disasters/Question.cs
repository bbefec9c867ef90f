using System.Collections.Concurrent;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Reliability.Within;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Disasters;

/// <summary>
/// What is asked of each state of the network: whether pairs are connected, or whether they are so within a limit of time.
/// </summary>
internal sealed class Question
{
    private readonly Lazy<Trips> trips, balanced;
    private readonly Lazy<Judging> judging;
    private readonly ConcurrentDictionary<int, double[]> deadlines = [];

    /// <param name="problem">The network and the pairs. A link whose reliability is 1 here must work in every state.</param>
    /// <param name="limited">The same pairs with their limits; null asks for any route.</param>
    public Question(Problem problem, Trips? limited = null)
    {
        (Problem, IsLimited) = (problem, limited is not null);
        trips = new(() => limited ?? Trips.Unlimited(problem));
        balanced = new(() => Trips.Balanced());
        judging = new(() => limited is null ? Connected(problem) : new(null, limited.Positions, limited.Shares, LaneRoutes.For(limited)));
    }

    public Problem Problem { get; }

    public bool IsLimited { get; }

    /// <summary>Whether the components of a state tell everything.</summary>
    public bool IsUndirected => !IsLimited && !Problem.Graph.IsDirected;

    public Trips Trips => trips.Value;

    /// <summary>The trips that <see cref="NewStakes"/> weighs.</summary>
    public Trips Balanced => balanced.Value;

    /// <summary>The network with its certain links contracted; null with a limit.</summary>
    public PairLayout? Contracted => judging.Value.Layout;

    /// <summary>For each pair, its number among the distinct ones that a judge tells of.</summary>
    public int[] Positions => judging.Value.Positions;

    /// <summary>Each distinct pair's share of the demand.</summary>
    public double[] Shares => judging.Value.Shares;

    /// <summary>Whether a pair is served in every state, because only certain links lie between its ends.</summary>
    public bool IsCertain(int pair) =>
        (Contracted?.Pairs[Positions[pair]] ?? Problem.Pairs[pair]) is var ends && ends.Origin == ends.Destination;

    public IJudge NewJudge(LinkStates states) => judging.Value.NewJudge(states);

    public RouteStakes NewStakes() => new(Balanced, deadlines);

    private static Judging Connected(Problem problem)
    {
        var (links, sure) = (problem.Graph.Links.ToArray(), new DisjointSets(problem.Graph.NodeCount));
        foreach (var (link, _) in links.Zip(problem.Reliabilities).Where(link => link.Second == 1 && !link.First.OneWay))
            sure.Union(link.From, link.To);
        var layout = new PairLayout(new(
            new(problem.Graph.NodeCount, links.Select(link => link with { From = sure.Find(link.From), To = sure.Find(link.To) })),
            problem.Reliabilities,
            Array.ConvertAll(problem.Pairs, pair => new Pair(sure.Find(pair.Origin), sure.Find(pair.Destination), pair.Demand))));
        return new(layout, layout.Positions, Array.ConvertAll(layout.Pairs, pair => pair.Demand), states => new Parted(layout, states));
    }

    private sealed record Judging(PairLayout? Layout, int[] Positions, double[] Shares, Func<LinkStates, IJudge> NewJudge);

    private sealed class Parted(PairLayout layout, LinkStates states) : IJudge
    {
        private readonly PartedPairs parted = new(layout, states);
        private double work;

        public double Work => parted.Work + work;

        public void Judge(int count, LossTally tally)
        {
            var lanes = Lanes.First(count);
            parted.Start(lanes);
            for (var origin = 0; origin < layout.Places.Length; origin++)
            {
                if (layout.From(origin).IsEmpty)
                    continue;
                var apart = parted.From(origin, lanes);
                for (var pair = layout.FirstPair[origin]; pair < layout.FirstPair[origin + 1]; pair++)
                    tally.Add(pair, apart[layout.Pairs[pair].Destination]);
            }

            work += layout.Pairs.Length * (20 + (LossTally.WorkPerPair * count / Lanes.Count));
        }
    }
}
