using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Solving;

/// <summary>What a method found for one pair.</summary>
internal sealed record PairAnswer(Estimate Estimate)
{
    /// <summary>The importance of every link to this pair, if it was asked for and the method has it.</summary>
    public LinkImportance? Importance { get; init; }

    public IReadOnlyList<Phrase> Warnings { get; init; } = [];

    /// <summary>The method behind the figure, where another did the work.</summary>
    public string? Method { get; init; }
}

/// <summary>Solves pairs side by side, and sums their answers in order, so that the threads change nothing.</summary>
internal static class PairByPair
{
    // Answers hold a figure for every link, so only this many are kept at a time.
    private const int Batch = 256;

    // A warning that quotes figures differs from pair to pair.
    private const int MostWarnings = 3;

    /// <summary>Each pair is solved with options of its own: no progress, and one thread unless it is alone.</summary>
    public static Solution Solve(string method, Problem problem, SolveOptions options, Func<Pair, SolveOptions, PairAnswer> solve)
    {
        var own = options with { Progress = null, Threads = problem.Pairs.Length == 1 ? options.Threads : 1 };
        var (estimates, methods, warnings) = (new List<Estimate>(), new List<string>(), new List<Phrase>());
        var importance = options.Importance
            ? new LinkImportance(new double[problem.Graph.LinkCount], new double[problem.Graph.LinkCount], Basis.Exact)
            : null;
        var done = 0;
        foreach (var pairs in problem.Pairs.Chunk(Batch))
        {
            var answers = new PairAnswer[pairs.Length];
            Parallel.For(0, pairs.Length, options.Parallel, pair =>
            {
                answers[pair] = solve(pairs[pair], own);
                options.Progress?.Report((double)Interlocked.Increment(ref done) / problem.Pairs.Length);
            });
            foreach (var (pair, answer) in pairs.Zip(answers))
            {
                estimates.Add(answer.Estimate);
                methods.Add(answer.Method ?? method);
                warnings.AddRange([.. answer.Warnings.Except(warnings).Take(MostWarnings - warnings.Count)]);
                importance = pair.Demand > 0 ? Add(importance, answer.Importance, pair.Demand / problem.TotalDemand) : importance;
            }
        }

        var commonest = methods.CountBy(name => name).MaxBy(count => count.Value).Key;
        return new(commonest, estimates, WeightedMean.Of(problem, estimates), WithRounding(importance, problem.Pairs.Length))
        {
            Warnings = warnings,
            PairMethods = methods.TrueForAll(name => name == commonest) ? null : methods,
        };
    }

    private static LinkImportance? Add(LinkImportance? sum, LinkImportance? term, double weight)
    {
        if (sum is null || term is null)
            return null;
        var errors = term.Errors is null ? null : sum.Errors;
        for (var link = 0; link < sum.Values.Length; link++)
        {
            sum.Values[link] += weight * term.Values[link];
            errors?[link] += weight * term.Errors![link];
        }

        return new(sum.Values, errors, sum.Basis > term.Basis ? sum.Basis : term.Basis);
    }

    private static LinkImportance? WithRounding(LinkImportance? sum, int pairs) => sum is { Errors: { } errors }
        ? sum with
        {
            Errors = [.. errors.Zip(sum.Values, (error, value) => error + ((error + Math.Abs(value)) * Rounding.After((2.0 * pairs) + 4)))],
        }
        : sum;
}
