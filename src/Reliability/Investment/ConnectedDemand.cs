using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Investment;

/// <summary>The share of demand that stays connected: network reliability, whose gradient is the links' importance.</summary>
internal sealed class ConnectedDemand : IPairPerformance
{
    // The work of a sample for each link, where all are two-way.
    private const double WorkPerLink = 2;
    private const long MostLookSamples = 200_000;

    // With one-way links or areas a sample costs many times more, so a loose proof is tried first.
    private const double LooseTolerance = 1e-3;

    private readonly Problem problem;
    private readonly SolveOptions options;
    private readonly long lookSamples;
    private bool provesLooks;
    private readonly List<(double[] Reliabilities, Solution Solution)> solved = [];

    public ConnectedDemand(Problem problem, SolveOptions options)
    {
        (this.problem, this.options) = (problem, options with { Progress = null, Importance = true });
        IsExact = Exactly(problem.Reliabilities) is not null;
        Before = new Solver().Solve(problem, IsExact ? this.options with { Tolerance = 0 } : this.options);
        solved.Add((problem.Reliabilities, Before));
        provesLooks = problem.Graph.IsDirected || problem.Areas is not null;
        var work = problem.Areas is not null ? WorkPerLink * problem.Graph.LinkCount * problem.Areas.Count
            : problem.Graph.IsDirected ? new ImportanceSampler(problem).WorkPerSample
            : WorkPerLink * problem.Graph.LinkCount;
        lookSamples = Budgets.Samples(Budgets.Look, work, MostLookSamples);
    }

    /// <summary>The network as it is, with importance.</summary>
    public Solution Before { get; }

    public bool IsExact { get; }

    public int Explorations => IsExact ? Math.Clamp(80_000 / problem.Graph.LinkCount, 300, 4000)
        : problem.Areas is null ? 160
        : Math.Clamp(400_000 / problem.Graph.LinkCount, 24, 160);

    public Slope Explore(double[] reliabilities)
    {
        var look = reliabilities.SequenceEqual(problem.Reliabilities) ? Before : null;
        look ??= IsExact ? Exactly(reliabilities) : null;
        look ??= provesLooks ? Loosely(reliabilities) : null;
        provesLooks &= look is not null;
        look ??= new Solver(Strategy.Samples).Solve(problem.With(reliabilities), options with { Samples = lookSamples });
        return new(look.Network.Value, look.Importance!.Values);
    }

    public double Judge(double[] reliabilities) => Solve(reliabilities).Network.Value;

    public Gain GainOf(double[] reliabilities)
    {
        // No link gets worse, so the gain is at least 0.
        var gain = Difference.OfNetwork(Before, Solve(reliabilities), problem.Pairs.Select(pair => pair.Demand));
        return new(Math.Max(0, gain.Value), Math.Max(0, gain.Lower), Math.Max(0, gain.Upper), gain.Basis);
    }

    /// <summary>Every pair's reliability, as <c>run</c> would find it.</summary>
    public Solution Solve(double[] reliabilities)
    {
        if (solved.Find(known => known.Reliabilities.SequenceEqual(reliabilities)).Solution is { } solution)
            return solution;
        var tolerance = IsExact ? 0 : options.Tolerance;
        solution = new Solver().Solve(problem.With(reliabilities), options with { Importance = false, Tolerance = tolerance });
        solved.Add((reliabilities, solution));
        return solution;
    }

    private Solution? Loosely(double[] reliabilities)
    {
        var solver = new Solver { ProofWork = problem.Areas is null ? 2 * Budgets.Look : Budgets.LookBetweenAreas };
        return solver.TryProve(problem.With(reliabilities), options with { Tolerance = LooseTolerance });
    }

    private Solution? Exactly(double[] reliabilities)
    {
        var proven = new Solver { ProofWork = Budgets.ExactLook }
            .TryProve(problem.With(reliabilities), options with { Tolerance = 0, Threads = 1 });
        return proven?.Importance?.Basis == Basis.Exact ? proven : null;
    }
}
