namespace RoadRel.Reliability.Investment;

/// <summary>
/// Network states with their performance, which does not depend on the plan. Weighing them anew gives the mean and its
/// gradient at any reliabilities, in time linear in the failed links of all states.
/// </summary>
/// <param name="Failed">The links that have failed in each state.</param>
/// <param name="Values">The performance in each.</param>
/// <param name="Anchor">The reliabilities that the states were drawn at; one half each if they are all the states there are.</param>
internal sealed record StateTable(int[][] Failed, double[] Values, double[] Anchor)
{
    // A certain link keeps this chance to fail, so that the weights still tell what its failure would do.
    private const double Margin = 1e-13;

    /// <summary>The slope, and how many equally likely states the weights are worth (Kish's effective sample size).</summary>
    public (Slope Slope, double EffectiveStates) At(double[] reliabilities)
    {
        var chances = Array.ConvertAll(reliabilities, chance => Math.Clamp(chance, Margin, 1 - Margin));
        double[] logRatios = [.. chances.Select((chance, link) => LogOdds(chance) - LogOdds(Math.Clamp(Anchor[link], Margin, 1 - Margin)))];
        var logWeights = Array.ConvertAll(Failed, failed => failed.Sum(link => logRatios[link]));
        var greatest = logWeights.Max();
        var weights = Array.ConvertAll(logWeights, weight => Math.Exp(weight - greatest));
        var total = weights.Sum();
        var mean = weights.Zip(Values, (weight, value) => weight * value).Sum() / total;

        // The derivative by r is the covariance of performance with "works", over r (1 − r). Summing on the rarer side keeps the digits.
        var (gradient, rarelyWork) = (new double[chances.Length], Enumerable.Range(0, chances.Length).Where(link => chances[link] < 1e-3).ToArray());
        for (var state = 0; state < weights.Length; state++)
        {
            var excess = weights[state] * (Values[state] - mean) / total;
            foreach (var link in Failed[state])
                gradient[link] -= chances[link] < 1e-3 ? 0 : excess;
            foreach (var link in rarelyWork)
                gradient[link] += Array.BinarySearch(Failed[state], link) < 0 ? excess : 0;
        }

        return (
            new(mean, [.. gradient.Select((covariance, link) => covariance / (chances[link] * (1 - chances[link])))]),
            total * total / weights.Sum(weight => weight * weight));
    }

    private static double LogOdds(double works) => Math.Log((1 - works) / works);
}
