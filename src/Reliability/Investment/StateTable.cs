namespace RoadRel.Reliability.Investment;

/// <summary>
/// Network states with their performance, which does not depend on the plan. Weighing them anew gives the mean and its
/// gradient at any reliabilities, in time linear in the failed links of all states.
/// </summary>
internal sealed class StateTable
{
    // A certain link keeps this chance to fail, so that the weights still tell what its failure would do.
    private const double Margin = 1e-13;

    private readonly int[][] failingStates;
    private readonly double[] anchor;

    /// <param name="failed">The links that have failed in each state.</param>
    /// <param name="values">The performance in each.</param>
    /// <param name="anchor">The reliabilities that the states were drawn at; one half each if they are all the states there are.</param>
    public StateTable(int[][] failed, double[] values, double[] anchor)
    {
        var states = failed.SelectMany((links, state) => links.Select(link => (link, state)))
            .ToLookup(entry => entry.link, entry => entry.state);
        (Values, this.anchor, failingStates) = (values, anchor, [.. anchor.Select((_, link) => states[link].ToArray())]);
    }

    public double[] Values { get; }

    /// <summary>The slope, and how many equally likely states the weights are worth (Kish's effective sample size).</summary>
    /// <param name="reliabilities">Where to look.</param>
    /// <param name="passes">1 is exact for a complete table. More take the other links' noise out of a sample.</param>
    public (Slope Slope, double EffectiveStates) At(double[] reliabilities, int passes)
    {
        var weights = Weights(reliabilities);
        var mean = weights.Zip(Values, (weight, value) => weight * value).Sum();

        // The derivative is the mean where a link works less that where it fails: its coefficient in a least-squares fit, found
        // here link by link on what the others leave unexplained. Summing over the rarer side keeps the digits.
        var (gradient, residuals, total) = (new double[anchor.Length], Array.ConvertAll(Values, value => value - mean), 0.0);
        for (var step = 0; step < passes * anchor.Length; step++)
        {
            var link = step % anchor.Length;
            var rarelyWorks = reliabilities[link] < 1e-3;
            var states = rarelyWorks ? [.. Enumerable.Range(0, Values.Length).Except(failingStates[link])] : failingStates[link];
            double mass = 0, sum = 0;
            foreach (var state in states)
                (mass, sum) = (mass + weights[state], sum + (weights[state] * residuals[state]));
            if (mass == 0 || states.Length == Values.Length || mass > 1 - 1e-9)
                continue;
            var effect = (sum / mass) - ((total - sum) / (1 - mass));
            foreach (var state in states)
                residuals[state] -= effect;
            total -= effect * mass;
            gradient[link] += rarelyWorks ? effect : -effect;
        }

        return (new(mean, gradient), 1 / weights.Sum(weight => weight * weight));
    }

    private static double LogOdds(double works) => Math.Log((1 / Math.Clamp(works, Margin, 1 - Margin)) - 1);

    private double[] Weights(double[] reliabilities)
    {
        var logs = new double[Values.Length];
        for (var link = 0; link < anchor.Length; link++)
        {
            var ratio = LogOdds(reliabilities[link]) - LogOdds(anchor[link]);
            foreach (var state in failingStates[link])
                logs[state] += ratio;
        }

        var greatest = logs.Max();
        var weights = Array.ConvertAll(logs, log => Math.Exp(log - greatest));
        var total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }
}
