using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Solvers;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.Auto;

/// <summary>The names by which the analyses still call the solver.</summary>
internal class NamedSolver(Solver solver) : IMethod
{
    public Solver Solver => solver;

    public Solution Solve(Problem problem, SolveOptions options) => solver.Solve(problem, options);
}

internal sealed class AutoMethod() : NamedSolver(new())
{
    public const string Name = Solver.AutoName;
}

internal sealed class GuaranteedMethod(double rows = 3e9) : NamedSolver(new(Strategy.Proof) { ProofWork = 50 * rows })
{
    public const string Name = Solver.ProofName;
}

internal sealed class MonteCarloMethod() : NamedSolver(new(Strategy.Samples))
{
    public const string Name = Solver.SamplesName;
}

internal sealed record RiskMethod
{
    public bool Proves { get; init; } = true;

    public IMethod? Independent { get; init; }

    public bool LimitsWork { get; init; } = true;

    public bool WantsLosses { get; init; } = true;

    public RiskSolution Solve(Question question, Disaster disaster, SolveOptions options)
    {
        var solver = (Independent as NamedSolver)?.Solver
            ?? new Solver(Proves ? Strategy.Auto : Strategy.Samples) { Classical = Independent };
        return (solver with { LimitsWork = LimitsWork, WantsLosses = WantsLosses }).Solve(question, disaster, options);
    }
}
