namespace RoadRel.Reliability.Investment;

/// <summary>
/// Chooses whole projects within a budget. Their worth together may be more or less than the sum of their worths, but no set may be worth
/// less than a part of it. A set is a rising list of the projects' numbers, and each is valued once.
/// </summary>
/// <param name="costs">By project.</param>
/// <param name="worthOf">What a set adds to the empty one.</param>
internal sealed class BestSet(IReadOnlyList<double> costs, Func<int[], double> worthOf)
{
    /// <summary>Up to so many projects, the best set is found.</summary>
    public const int MostForOptimum = 15;

    // Worths and sums of costs that differ by a smaller share differ by rounding.
    private const double Rounding = 1e-9;

    private readonly Dictionary<string, double> known = [];

    public bool IsOptimal => costs.Count <= MostForOptimum;

    private IEnumerable<int> All => Enumerable.Range(0, costs.Count);

    public double CostOf(IEnumerable<int> set) => set.Sum(project => costs[project]);

    public double WorthOf(IEnumerable<int> projects)
    {
        int[] set = [.. projects.Order()];
        var key = string.Join(',', set);
        return known.TryGetValue(key, out var worth) ? worth : known[key] = set.Length == 0 ? 0 : worthOf(set);
    }

    /// <summary>The usual way: down the list by each project's own worth for its cost, taking what still fits.</summary>
    public int[] ByRatio(double budget)
    {
        var set = new List<int>();
        foreach (
            var project in All.Where(project => WorthOf([project]) > 0).OrderByDescending(project => Ratio(WorthOf([project]), project)))
        {
            if (Fits([.. set, project], budget))
                set.Add(project);
        }

        return [.. set.Order()];
    }

    /// <summary>Never worse than <see cref="ByRatio"/>, and without any project that adds nothing.</summary>
    public int[] Within(double budget)
    {
        List<int> affordable = [.. All.Where(project => Fits([project], budget))];
        int[] bestAlone = [.. affordable.OrderByDescending(project => WorthOf([project])).Take(1)];
        int[][] starts =
        [
            ByRatio(budget), Filled([], affordable, budget), Filled(bestAlone, affordable, budget),
            Filled(Thinned(affordable, budget), affordable, budget),
        ];
        var best = starts.MaxBy(WorthOf)!;
        if (IsOptimal)
            Branch([], [.. affordable.OrderByDescending(project => Ratio(WorthOf([project]), project))], budget, ref best);
        foreach (var project in best.OrderByDescending(project => costs[project]).ToList())
        {
            int[] without = [.. best.Except([project])];
            best = IsBetter(best, without) ? best : without;
        }

        return [.. best.Order()];
    }

    private bool Fits(IEnumerable<int> set, double budget) => CostOf(set) <= budget * (1 + Rounding);

    private bool IsBetter(IEnumerable<int> one, IEnumerable<int> other) => WorthOf(one) > WorthOf(other) * (1 + Rounding);

    private double Ratio(double worth, int project) => worth <= 0 ? 0 : worth / costs[project];

    // Adds whatever adds most for its cost. Only the leader is valued anew, which is enough unless projects need each other.
    private int[] Filled(int[] start, List<int> affordable, double budget)
    {
        List<int> set = [.. start];
        var queue = new PriorityQueue<(int Project, int SetSize), (double, int)>(
            affordable.Except(start).Select(project => ((project, 0), (-Ratio(WorthOf([project]), project), project))));
        while (queue.TryDequeue(out var next, out _))
        {
            if (!Fits([.. set, next.Project], budget))
                continue;
            var added = WorthOf([.. set, next.Project]) - WorthOf(set);
            if (next.SetSize != set.Count)
                queue.Enqueue((next.Project, set.Count), (-Ratio(added, next.Project), next.Project));
            else if (IsBetter([.. set, next.Project], set))
                set.Add(next.Project);
        }

        return [.. set];
    }

    // From all projects, drops whatever is missed least for its cost. That keeps projects which need each other together.
    private int[] Thinned(List<int> affordable, double budget)
    {
        List<int> set = [.. affordable];
        (double, int) Missed(int project) => (Ratio(WorthOf(set) - WorthOf(set.Except([project])), project), project);
        while (!Fits(set, budget))
        {
            var queue = new PriorityQueue<int, (double, int)>(set.Select(project => (project, Missed(project))).ToList());

            // Valuing all anew after each drop would take too long, so that is done only when a third has gone.
            for (var left = (2 * set.Count / 3) + 1; set.Count >= left && !Fits(set, budget)
                && queue.TryDequeue(out var least, out var was);)
            {
                var now = Missed(least);
                if (now.CompareTo(was) > 0)
                    queue.Enqueue(least, now);
                else
                    set.Remove(least);
            }
        }

        return [.. set];
    }

    // No set of this branch is worth more than the one with all that could still be added.
    private void Branch(int[] taken, int[] open, double budget, ref int[] best)
    {
        open = Array.FindAll(open, project => Fits([.. taken, project], budget));
        int[] most = [.. taken, .. open];
        if (!IsBetter(most, best))
            return;
        if (Fits(most, budget))
        {
            best = most;
            return;
        }

        Branch([.. taken, open[0]], open[1..], budget, ref best);
        Branch(taken, open[1..], budget, ref best);
    }
}
