using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Investment;

/// <summary>
/// Looks for the best plan within one budget by projected gradient ascent. Links in series need one another and parallel
/// ones compete, so the objective is not concave: it climbs from several starts, and claims no optimum.
/// </summary>
/// <param name="upgrades">What can be bought.</param>
/// <param name="performance">What is to be raised.</param>
/// <param name="budget">The most to spend.</param>
/// <param name="looked">Hears of each look at the performance.</param>
internal sealed class PlanSearch(Upgrades upgrades, IPerformance performance, double budget, Action looked)
{
    private const int Tranches = 12;
    private const int MostSteps = 80;

    private int looks;

    /// <summary>Adds to a plan in tranches, each spent where the return is then highest.</summary>
    public double[] Greedy(double[] start, int tranches = Tranches)
    {
        var (plan, spent) = (start, upgrades.Spent(start));
        for (var tranche = 1; tranche <= tranches && spent < budget; tranche++)
            plan = upgrades.Filled(plan, Look(plan).Return, spent + ((budget - spent) * tranche / tranches));
        return plan;
    }

    /// <summary>
    /// The tops that the starts lead to. Where looks are exact, the rest of them go into shaking the best and climbing again.
    /// </summary>
    public List<double[]> Improve(IReadOnlyList<double[]> starts, int mostLooks, ulong seed)
    {
        var end = looks + mostLooks;
        var tops = starts.Select(start => Climb(start, Math.Min(MostSteps, mostLooks / starts.Count))).ToList();
        if (!performance.IsExact)
            return tops.ConvertAll(top => top.Plan);
        var (best, random) = (tops.MaxBy(top => top.Slope.Value)!, new SplitMix(seed));
        for (var round = 0; looks < end && round < 10 * upgrades.Candidates.Length; round++)
        {
            if (Climb(Shaken(best.Plan, round, ref random), MostSteps / 4) is var top && Rise(best, top) > 0)
                best = Climb(top.Plan, MostSteps);
        }

        return [WithoutWaste(best).Plan];
    }

    // In turn: a fresh start; one link dropped; one, two or three links funded in full at the others' cost.
    private double[] Shaken(double[] plan, int round, ref SplitMix random)
    {
        var wanted = (double[])plan.Clone();
        var funded = Array.FindAll(upgrades.Candidates, link => plan[link] > 0);
        if (round % 5 == 0 || funded.Length == 0)
        {
            foreach (var link in upgrades.Candidates)
                wanted[link] = 4 * random.NextDouble();
        }
        else if (round % 5 == 1)
        {
            var dropped = funded[random.Next(funded.Length)];
            wanted[dropped] = 0;
            var without = Look(upgrades.Project(link => wanted[link], budget));
            return upgrades.Filled(without.Plan, link => link == dropped ? 0 : without.Return(link), budget);
        }

        for (var added = 1; added < round % 5; added++)
            wanted[upgrades.Candidates[random.Next(upgrades.Candidates.Length)]] = 2 + random.NextDouble();
        return upgrades.Project(link => wanted[link], budget);
    }

    // The step grows while it pays and shrinks when it does not. A long one moves whole links; a short one balances returns.
    private Spot Climb(double[] start, int steps)
    {
        var (here, length) = (Look(start), 2.0);
        for (var step = 1; step < steps && length > 1e-4; step++)
        {
            var (from, scale) = (here, upgrades.Candidates.Where(link => here.Plan[link] < 1).Select(here.Return).DefaultIfEmpty().Max());
            if (!(scale > 0))
                break;
            var plan = upgrades.Project(link => from.Plan[link] + Math.Min(length * from.Return(link) / scale, 1e4), budget);
            if (upgrades.Candidates.All(link => Math.Abs(plan[link] - from.Plan[link]) < 1e-7))
                break;
            var next = Look(plan);
            (here, length) = Rise(here, next) > 0 ? (next, Math.Min(3 * length, 1e3)) : (here, length / 4);
        }

        return here;
    }

    // Two noisy values differ by more than a step gains, but the trapezoid rule over the two gradients does not.
    private double Rise(Spot from, Spot to) => performance.IsExact
        ? to.Slope.Value - from.Slope.Value - (1e-14 * Math.Abs(from.Slope.Value))
        : upgrades.Candidates.Sum(
            link => (from.Slope.Gradient[link] + to.Slope.Gradient[link]) * (to.Reliabilities[link] - from.Reliabilities[link]));

    // One link at a time, since each of two certain parallel links is useless only while the other stays.
    private Spot WithoutWaste(Spot best)
    {
        foreach (var link in upgrades.Candidates.OrderByDescending(link => upgrades.Costs[link]))
        {
            if (upgrades.Spent(best.Plan, link) > 0 && Math.Abs(best.Slope.Gradient[link]) <= 1e-12 * Math.Abs(best.Slope.Value))
                best = Look([.. best.Plan.Select((share, other) => other == link ? 0 : share)]);
        }

        return best;
    }

    private Spot Look(double[] plan)
    {
        looks++;
        looked();
        var reliabilities = upgrades.Reliabilities(plan);
        var slope = performance.Explore(reliabilities);
        return new(plan, reliabilities, slope, link => slope.Gradient[link] * upgrades.Return(plan, link));
    }

    /// <summary>A plan, and the performance that a further unit of money would buy on each link.</summary>
    private sealed record Spot(double[] Plan, double[] Reliabilities, Slope Slope, Func<int, double> Return);
}
