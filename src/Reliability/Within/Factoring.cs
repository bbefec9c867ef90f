using System.Runtime.CompilerServices;
using RoadRel.Reliability.Solving;

namespace RoadRel.Reliability.Within;

/// <summary>
/// The exact chance that trips are within their limits, for independent links. Take the fastest route that is left: either all its
/// undecided links work, or one of them is the first to fail, which leaves a smaller problem of the same kind. Exponential at worst.
/// </summary>
internal sealed class Factoring
{
    private readonly double[] reliabilities;
    private readonly TimeSearch search;
    private readonly double[] deadlines;
    private readonly double[] importance;

    // Links that have not failed; those of them that may work; and those that are known to.
    private readonly bool[] left, possible, working;
    private readonly double mostSteps;
    private (int Origin, int Vertex) trip;
    private long calls, backwardSteps;

    private Factoring(Trips trips, double[] reliabilities, double work)
    {
        (this.reliabilities, mostSteps) = (reliabilities, work / 50);
        (search, deadlines, importance) = (new(trips.Network), new double[trips.Network.VertexCount], new double[reliabilities.Length]);
        left = Array.ConvertAll(reliabilities, _ => true);
        (possible, working) = (Array.ConvertAll(reliabilities, r => r > 0), new bool[reliabilities.Length]);
    }

    private bool IsSpent => search.Steps + backwardSteps + (4 * calls) > mostSteps;

    /// <summary>Null if it takes more than so much work, in about nanoseconds.</summary>
    public static (Estimate[] Pairs, LinkImportance? Importance)? Solve(
        Trips trips, double[] reliabilities, double work, SolveOptions options)
    {
        var (factoring, backward, goals) = (new Factoring(trips, reliabilities, work), new TimeSearch(trips.Reversed), new List<double>());
        foreach (var origin in trips.Origins)
        {
            foreach (var goal in origin.Goals)
            {
                options.Cancellation.ThrowIfCancellationRequested();
                backward.Deadlines([goal], factoring.deadlines);
                (factoring.trip, factoring.backwardSteps) =
                    ((origin.Vertex, goal.Vertex), backward.Steps + (goals.Count * factoring.deadlines.LongLength / 50));
                goals.Add(factoring.Chance(options.Importance ? goal.Share : 0));
                if (factoring.IsSpent)
                    return null;
            }
        }

        // No value passes through more than three operations for each link, and no importance sums more terms than there were calls.
        var rounding = Rounding.After((4.0 * reliabilities.Length) + 4);
        var error = (3 * rounding) + Rounding.After(factoring.calls + (2.0 * trips.Positions.Length));
        return (
            Array.ConvertAll(trips.Positions, goal => Rounding.Exact(goals[goal], rounding)),
            options.Importance ? new(factoring.importance, Array.ConvertAll(reliabilities, _ => error), Basis.Exact) : null);
    }

    // The weight is the demand times the chance of what has been decided. Where it is above 0, importance is wanted, and so
    // the branches that cannot happen are followed too, for their value alone.
    private double Chance(double weight)
    {
        calls++;
        if (IsSpent || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            return calls = long.MaxValue / 8;
        search.From(trip.Origin, weight > 0 ? left : possible, deadlines);
        if (double.IsInfinity(search.Times[trip.Vertex]) || search.Times[trip.Vertex] > deadlines[trip.Vertex])
            return 0;
        var route = search.LinksBackFrom(trip.Vertex).Where(link => !working[link]).ToList();
        var (without, weights, decided) = (new double[route.Count], new double[route.Count], 0);
        for (; decided < route.Count && (weight > 0 || reliabilities[route[decided]] > 0); decided++)
        {
            (weights[decided], without[decided], weight) =
                (weight, Without(route[decided], weight), weight * reliabilities[route[decided]]);
        }

        var chance = decided == route.Count ? 1 : Chance(0);
        while (--decided >= 0)
        {
            var link = route[decided];
            importance[link] += weights[decided] * Math.Max(0, chance - without[decided]);
            chance = chance == without[decided] ? chance : (reliabilities[link] * chance) + ((1 - reliabilities[link]) * without[decided]);
            (working[link], possible[link]) = (false, reliabilities[link] > 0);
        }

        return chance;
    }

    // Leaves the link working.
    private double Without(int link, double weight)
    {
        left[link] = possible[link] = false;
        var chance = weight > 0 || reliabilities[link] < 1 ? Chance(weight * (1 - reliabilities[link])) : 0;
        left[link] = possible[link] = working[link] = true;
        return chance;
    }
}
