namespace RoadRel.Reliability.Investment;

/// <summary>How a link's reliability answers to spending the share x of its cost.</summary>
internal enum Response
{
    /// <summary>The share x of the way to 1.</summary>
    Linear,

    /// <summary>The share 1 − (1 − x)² of the way: the first half of the cost buys three quarters of the gain.</summary>
    Diminishing,
}

/// <summary>What can be bought. A plan is, for each link, the share of its cost that is spent.</summary>
/// <param name="Present">Each link's reliability now.</param>
/// <param name="Costs">What it takes to make each certain; infinite if it cannot be improved.</param>
/// <param name="Response">What less than that buys.</param>
internal sealed record Upgrades(double[] Present, double[] Costs, Response Response)
{
    private const double Whole = 1 - 1e-9;

    /// <summary>The links that money can improve.</summary>
    public int[] Candidates { get; } =
        [.. Enumerable.Range(0, Costs.Length).Where(link => Present[link] < 1 && double.IsFinite(Costs[link]))];

    /// <summary>The plan that spends nothing, and so takes only what is free.</summary>
    public double[] Nothing => Plan(link => Costs[link] == 0 ? 1 : 0);

    public double[] Plan(Func<int, double> shareOf)
    {
        var plan = new double[Costs.Length];
        foreach (var link in Candidates)
            plan[link] = shareOf(link);
        return plan;
    }

    public double Spent(double[] plan, int link) => plan[link] > 0 ? plan[link] * Costs[link] : 0;

    public double Spent(double[] plan) => Candidates.Sum(link => Spent(plan, link));

    public double[] Reliabilities(double[] plan) => [.. Present.Select((present, link) =>
        plan[link] == 0
            ? present
            : 1 - ((1 - present) * (Response == Response.Linear ? 1 - plan[link] : (1 - plan[link]) * (1 - plan[link]))))];

    /// <summary>The reliability that a further unit of money buys.</summary>
    public double Return(double[] plan, int link) =>
        Costs[link] == 0 ? 0 : (1 - Present[link]) * (Response == Response.Linear ? 1 : 2 * (1 - plan[link])) / Costs[link];

    /// <summary>The nearest plan within the budget, with distance weighted by cost: every share is lowered alike until it fits.</summary>
    public double[] Project(Func<int, double> wanted, double budget)
    {
        var shares = Plan(wanted);
        double ShareOf(int link, double cut) => Costs[link] == 0 ? 1 : Math.Clamp(shares[link] - cut, 0, 1);
        bool Fits(double cut) => Candidates.Sum(link => ShareOf(link, cut) * Costs[link]) <= budget;
        var (tooSmall, enough) = (0.0, Fits(0) ? 0 : shares.Max());
        while ((tooSmall + enough) / 2 is var middle && middle > tooSmall && middle < enough && enough - tooSmall > 1e-14)
            (tooSmall, enough) = Fits(middle) ? (tooSmall, middle) : (middle, enough);
        return Plan(link => ShareOf(link, enough));
    }

    /// <summary>
    /// Adds to a plan link by link, the highest score first, each in full while the budget lasts. A score of 0 gets nothing.
    /// </summary>
    public double[] Filled(double[] start, Func<int, double> score, double budget)
    {
        var (plan, left) = ((double[])start.Clone(), budget - Spent(start));
        foreach (var link in Candidates.Where(link => start[link] < 1 && score(link) > 0).OrderByDescending(score).TakeWhile(_ => left > 0))
        {
            plan[link] = Math.Min(1, start[link] + (left / Costs[link]));
            left -= (1 - start[link]) * Costs[link];
        }

        return plan;
    }

    /// <summary>The plan without crumbs, and within the budget in whatever order its amounts are added.</summary>
    public double[] Tidied(double[] plan, double budget)
    {
        var tidy = Plan(link => plan[link] > Whole ? 1 : plan[link] < 1 - Whole ? 0 : plan[link]);
        var funded = Candidates.Where(link => Spent(tidy, link) > 0).OrderBy(link => tidy[link]).ToList();
        var areWholeNumbers = funded.TrueForAll(link => double.IsInteger(Spent(tidy, link)));
        var limit = funded.Count < 2 || areWholeNumbers ? budget : budget * (1 - (funded.Count * 1e-15));
        foreach (var link in funded.TakeWhile(_ => Spent(tidy) > limit))
            tidy[link] = Math.Max(0, tidy[link] - ((Spent(tidy) - (limit * (1 - 1e-15))) / Costs[link]));
        return tidy;
    }
}
