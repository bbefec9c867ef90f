using RoadRel.Reliability.Auto;
using RoadRel.Reliability.Guaranteed;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Investment;

/// <summary>The share of demand that stays connected: network reliability, whose gradient is the links' importance.</summary>
internal sealed class ConnectedDemand : IPairPerformance
{
    // A few milliseconds. A network that is exact at this price is searched exactly.
    private const double ExactWork = 3e5;

    // Links times samples in one look: a tenth of a second.
    private const double LookSize = 6e7;

    // With one-way links a sample costs many times more. A look then takes about a fifth of a second, by a loose proof or by fewer samples.
    private const double OneWayProofWork = 4e6, OneWayTolerance = 1e-3, OneWaySampleWork = 2e8;

    private readonly Problem problem;
    private readonly SolveOptions options;
    private readonly long lookSamples;
    private bool provesLooks;
    private readonly List<(double[] Reliabilities, Solution Solution)> solved = [];

    public ConnectedDemand(Problem problem, SolveOptions options)
    {
        (this.problem, this.options) = (problem, options with { Progress = null, Importance = true });
        IsExact = Exactly(problem.Reliabilities) is not null;
        Before = new AutoMethod().Solve(problem, IsExact ? this.options with { Tolerance = 0 } : this.options);
        solved.Add((problem.Reliabilities, Before));
        provesLooks = problem.Graph.IsDirected;
        var affordable = problem.Graph.IsDirected ? OneWaySampleWork / new ImportanceSampler(problem).WorkPerSample : double.MaxValue;
        lookSamples = (long)Math.Clamp(Math.Min(LookSize / problem.Graph.LinkCount, affordable), 2 * Lanes.Count, 200_000);
    }

    /// <summary>The network as it is, with importance.</summary>
    public Solution Before { get; }

    public bool IsExact { get; }

    public int Explorations => IsExact ? Math.Clamp(80_000 / problem.Graph.LinkCount, 300, 4000) : 160;

    public Slope Explore(double[] reliabilities)
    {
        if (reliabilities.SequenceEqual(problem.Reliabilities))
            return new(Before.Network.Value, Before.Importance!.Values);
        if (IsExact && Exactly(reliabilities) is { } exact)
            return exact;
        if (provesLooks && Loosely(reliabilities) is { } proven)
            return proven;
        provesLooks = false;
        var sampled = new MonteCarloMethod().Solve(At(reliabilities), options with { Samples = lookSamples });
        return new(sampled.Network.Value, sampled.Importance!.Values);
    }

    public double Judge(double[] reliabilities) => Solve(reliabilities).Network.Value;

    // No link gets worse, so the gain is at least 0.
    public Gain GainOf(double[] reliabilities)
    {
        var (before, after) = (Before.Network, Solve(reliabilities).Network);
        var (lower, upper) = (Math.BitDecrement(after.Lower - before.Upper), Math.BitIncrement(after.Upper - before.Lower));
        return new(Math.Max(0, after.Value - before.Value), Math.Max(0, lower), Math.Max(0, upper),
            before.Basis > after.Basis ? before.Basis : after.Basis);
    }

    /// <summary>Every pair's reliability, as <c>run</c> would find it.</summary>
    public Solution Solve(double[] reliabilities)
    {
        if (solved.Find(known => known.Reliabilities.SequenceEqual(reliabilities)).Solution is { } solution)
            return solution;
        var tolerance = IsExact ? 0 : options.Tolerance;
        solved.Add((reliabilities, new AutoMethod().Solve(At(reliabilities), options with { Importance = false, Tolerance = tolerance })));
        return solved[^1].Solution;
    }

    private Problem At(double[] reliabilities) => new(problem.Graph, reliabilities, problem.Pairs);

    private Slope? Loosely(double[] reliabilities)
    {
        var proof = Proof.Of(At(reliabilities), OneWayProofWork, OneWayTolerance, options with { Tolerance = OneWayTolerance });
        return proof.LacksImportance ? null : new(WeightedMean.Of(problem, proof.Pairs).Value, proof.Importance!.Values);
    }

    private Slope? Exactly(double[] reliabilities)
    {
        var proof = Proof.Of(At(reliabilities), ExactWork, 0, options with { Tolerance = 0, Threads = 1 });
        return proof.Importance is { Basis: Basis.Exact } importance && Array.TrueForAll(proof.Pairs, pair => pair.Basis == Basis.Exact)
            ? new(WeightedMean.Of(problem, proof.Pairs).Value, importance.Values)
            : null;
    }
}
