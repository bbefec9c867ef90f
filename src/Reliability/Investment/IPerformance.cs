using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Investment;

/// <summary>Expected performance at some link reliabilities, and its derivative by each of them.</summary>
internal sealed record Slope(double Value, double[] Gradient);

/// <summary>What a plan is to raise: the mean, over the states of the network, of some measure of how well it serves.</summary>
internal interface IPerformance
{
    /// <summary>Whether <see cref="Explore"/> is exact. If not, its values are too noisy to compare, and only gradients count.</summary>
    bool IsExact { get; }

    /// <summary>About how often a search can afford to call <see cref="Explore"/>.</summary>
    int Explorations { get; }

    /// <summary>A quick look, to steer by.</summary>
    Slope Explore(double[] reliabilities);

    /// <summary>A close value that owes nothing to the luck of the search, to choose among its results by.</summary>
    double Judge(double[] reliabilities);

    /// <summary>The change from the present reliabilities to these.</summary>
    Gain GainOf(double[] reliabilities);

    /// <summary>Plans within a budget that no gradient leads to. Unless it is to be thorough, it adds to the plan given.</summary>
    IEnumerable<double[]> Starts(double[] from, double budget, bool thorough) => [];
}

/// <summary>A performance that is the demand-weighted mean of the pairs' reliabilities.</summary>
internal interface IPairPerformance : IPerformance
{
    /// <summary>The network as it is.</summary>
    Solution Before { get; }

    Solution Solve(double[] reliabilities);
}

/// <summary>A change in expected performance, with its bounds and what they rest on.</summary>
internal readonly record struct Gain(double Value, double Lower, double Upper, Basis Basis);
