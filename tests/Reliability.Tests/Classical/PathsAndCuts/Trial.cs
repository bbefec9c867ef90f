using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Tests.Classical.PathsAndCuts;

internal static class Trial
{
    public static Solution On(this IMethod method, TestNetwork network, SolveOptions? options = null) =>
        method.Solve(new(network.Graph, network.Reliabilities, network.Pairs), options ?? new());
}

/// <summary>Brute force as a method, so that a method that calls another can be tested by itself.</summary>
internal sealed class BruteForceMethod : IMethod
{
    public Solution Solve(Problem problem, SolveOptions options)
    {
        var (pairs, network, importance) = BruteForce.Solve(new(problem.Graph, problem.Reliabilities, problem.Pairs));
        return new("brute-force", [.. pairs.Select(Estimate.Exactly)], Estimate.Exactly(network),
            new(importance, new double[importance.Length], Basis.Exact));
    }
}
