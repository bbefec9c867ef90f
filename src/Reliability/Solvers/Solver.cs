using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Guaranteed;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.Solvers;

/// <summary>What the solver may do for the pairs.</summary>
internal enum Strategy
{
    /// <summary>Prove what the budget allows, and sample the rest.</summary>
    Auto,

    /// <summary>Prove, however wide the bounds. Importance, gains and losses may still be sampled.</summary>
    Proof,

    /// <summary>Sample everything.</summary>
    Samples,
}

/// <summary>
/// Decides between proof and sample for every figure, within the <see cref="Budgets"/>, and says what fell short. It may be used from
/// many threads, and no answer depends on the calls before it.
/// </summary>
internal sealed record Solver(Strategy Strategy = Strategy.Auto) : IMethod
{
    public const string AutoName = "auto";
    public const string ProofName = "guaranteed";
    public const string SamplesName = "monte-carlo";

    /// <summary>Finds the pairs and the links in the solver's place, where links fail independently and any route will do.</summary>
    public IMethod? Classical { get; init; }

    /// <summary>
    /// Whether the pairs may take fewer samples than the options say, where those are costly or more than the tolerance needs.
    /// </summary>
    public bool LimitsWork { get; init; } = true;

    public bool WantsLosses { get; init; } = true;

    /// <summary>The work for proving the pairs, and again for importance.</summary>
    public double ProofWork { get; init; } = Strategy == Strategy.Proof ? Budgets.ProofAlone : Budgets.Proof;

    /// <summary>Up to so many trips between areas may be solved as pairs of their own.</summary>
    public long MostListedTrips { get; init; } = 2000;

    /// <summary>The solver that a name asks for; null for the name of a classical method.</summary>
    public static Solver? Named(string name) => name switch
    {
        AutoName => new(Strategy.Auto),
        ProofName => new(Strategy.Proof),
        SamplesName => new(Strategy.Samples),
        _ => null,
    };

    public Solution Solve(Problem problem, SolveOptions options) =>
        (this with { WantsLosses = false }).Solve(new(problem), Disaster.None(problem.Reliabilities), options).Solution;

    /// <param name="question">Its reliabilities are the marginals of the disaster.</param>
    /// <param name="disaster">What closes links.</param>
    /// <param name="options">The tolerance, the samples and the rest.</param>
    /// <exception cref="InputException">Only a proof will do, and there is none.</exception>
    public RiskSolution Solve(Question question, Disaster disaster, SolveOptions options)
    {
        Solution? classical = null;
        if (Classical is not null && !question.IsLimited && disaster.IsIndependent())
            classical = Classical.Solve(question.Problem, WantsLosses ? options.Part(0, 0.5) : options);
        if ((question.IsLimited || WantsLosses || !disaster.IsIndependent()) && ListedTrips.Of(question, MostListedTrips) is { } trips)
        {
            var listed = Solve(trips.Question, disaster, options);
            return listed with { Solution = trips.Summed(listed.Solution) };
        }

        var core = question.IsLimited || IsOrdinaryDay(disaster) ? null : new ExposedCore(question, disaster);
        var answer = new SolverRun(this, core?.Question ?? question, core?.Disaster ?? disaster, options).Solve(classical);
        options.Progress?.Report(1);
        if (core is null || classical is not null || answer.Solution.Importance is null)
            return answer;
        return answer with { Solution = answer.Solution with { Importance = core.Expand(answer.Solution.Importance) } };
    }

    /// <summary>What holding each stretch open would add to a network reliability that is known already.</summary>
    public Estimate[] Gains(Question question, Disaster disaster, Estimate network, SolveOptions options) =>
        new SolverRun(this, question, disaster, options).Gains(network);

    /// <summary>Null unless the pairs are proven to the tolerance, and importance closely if it is asked for.</summary>
    public Solution? TryProve(Problem problem, SolveOptions options)
    {
        var proof = Proof.Of(problem, ProofWork, options.Tolerance, options);
        return proof.LacksImportance || !proof.Pairs.All(options.Accepts)
            ? null
            : new(ProofName, proof.Pairs, WeightedMean.Of(problem, proof.Pairs), proof.Importance);
    }

    /// <summary>The same for the pairs alone, in a disaster that may be milder than the question's marginals say.</summary>
    public Solution? TryProve(Question question, Disaster disaster, SolveOptions options)
    {
        var figures = Enumeration.Of(question, disaster, options.Cancellation)?.Pairs()
            ?? Conditioning.Prove(question, disaster, ProofWork, options with { Importance = false })?.Figures;
        return figures is null ? null : new(ProofName, figures.Pairs, figures.Network, null);
    }

    public static bool IsOrdinaryDay(Disaster disaster) => disaster.Events is [var only] && only.Threats().Count == 0;

    /// <summary>
    /// The narrower interval. That can miss the truth only where the sample does. Where a wide proof stands, because the sample is
    /// wider still or just misses it, its value is the point nearest to the sample: its middle may be far from the truth.
    /// </summary>
    public static Estimate Narrower(Estimate proven, Estimate sampled)
    {
        var meets = sampled.Lower <= proven.Upper && proven.Lower <= sampled.Upper;
        if (meets && sampled.Width < proven.Width)
            return sampled.Within(proven);
        return proven.Width <= Math.Min(sampled.Width, Proof.SampledWidth)
            ? proven
            : new(Math.Clamp(sampled.Value, proven.Lower, proven.Upper), proven.Lower, proven.Upper, proven.Basis);
    }
}
