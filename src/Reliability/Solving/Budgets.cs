namespace RoadRel.Reliability.Solving;

/// <summary>
/// How much work each part of a solution may take. Work is counted from steps, in units of about a nanosecond of one recent core,
/// and never read from a clock, so that results repeat. The budgets of importance are for a million samples, and grow with more.
/// </summary>
internal static class Budgets
{
    public const double Second = 1e9;

    /// <summary>The work of joining one pair of rows, which is what a sweep counts.</summary>
    public const double WorkPerRow = 50;

    /// <summary>The work of visiting one arc, which is what a traffic assignment counts.</summary>
    public const double WorkPerArc = 2;

    /// <summary>For the sweeps of the pairs, and again for those of importance, where samples may follow.</summary>
    public const double Proof = 50 * Second;

    /// <summary>The same where only a proof will do.</summary>
    public const double ProofAlone = 150 * Second;

    /// <summary>The same where a proof is only there to be set beside other methods.</summary>
    public const double ProofToCompare = 5 * Second;

    /// <summary>The share of a proof's budget for factoring, which either ends soon or hardly ever.</summary>
    public const double FactoringShare = 0.03;

    /// <summary>For proving the gains of all stretches together.</summary>
    public const double ProofOfGains = 10 * Second;

    /// <summary>For each pass over all outcomes of a disaster.</summary>
    public const double Enumeration = 2 * Second;

    /// <summary>For sampling the pairs of an ordinary day, in place of a proof.</summary>
    public const double OrdinaryPairs = 12 * Second;

    /// <summary>For sampling any other pairs, and the distribution of loss.</summary>
    public const double Pairs = 2 * Second;

    /// <summary>What sampled pairs may take while their intervals are wider than 0.01.</summary>
    public const double WidePairs = 20 * Second;

    /// <summary>For sampling the importance of independent links, where only samples are allowed.</summary>
    public const double SampledImportance = 50 * Second;

    /// <summary>The same in place of a proof.</summary>
    public const double IndependentImportance = 24 * Second;

    /// <summary>What that may grow to while its errors miss their aim.</summary>
    public const double CloseImportance = 32 * Second;

    /// <summary>For sampling importance and gains in a disaster, where the components of a state tell everything.</summary>
    public const double ComponentImportance = 5 * Second;

    /// <summary>The same where each origin takes a search: within a limit, or among one-way links.</summary>
    public const double RouteImportance = 70 * Second;

    /// <summary>For the traffic of all states of a travel-time analysis.</summary>
    public const double TrafficStates = 200 * Second;

    /// <summary>Passes unnoticed, and buys an exact travel-time analysis where all states fit in it.</summary>
    public const double AllTrafficStates = 0.2 * Second;

    /// <summary>For the traffic of one set of states, of which a search for a plan draws several.</summary>
    public const double PlanTrafficStates = 3 * Second;

    /// <summary>A network that is exact at this price is searched exactly for a plan.</summary>
    public const double ExactLook = 0.015 * Second;

    /// <summary>For one look at a plan, where that is not exact. A search takes about a hundred.</summary>
    public const double Look = 0.12 * Second;

    /// <summary>For proving one between areas, where the fewest samples would cost as much.</summary>
    public const double LookBetweenAreas = 8 * Second;

    /// <summary>For sampling the value of a plan. A search judges about a dozen.</summary>
    public const double PlanSamples = 0.8 * Second;

    /// <summary>For proving it.</summary>
    public const double PlanProof = 2.5 * Second;

    /// <summary>For the exact value of every set of a few stretches.</summary>
    public const double PlanTable = 4 * Second;

    /// <summary>No budget brings the samples below this.</summary>
    public const long FewestSamples = 1024;

    /// <summary>The samples that a budget affords, but no more than were asked for.</summary>
    public static long Samples(double budget, double workPerSample, long asked) =>
        (long)Math.Min(asked, Math.Max(FewestSamples, budget / workPerSample));
}
