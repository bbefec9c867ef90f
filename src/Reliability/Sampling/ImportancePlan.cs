namespace RoadRel.Reliability.Sampling;

/// <summary>How many samples each way of sampling importance takes, and which links rest on the gaps.</summary>
/// <param name="Samples">Samples in which all pivotal links are found. They serve every link that is not named below.</param>
/// <param name="Failing">Links that fail often enough for their gaps to be counted together.</param>
/// <param name="GapSamples">The samples for those.</param>
/// <param name="Closed">Links that seldom fail, each with samples of its own in which it is closed.</param>
/// <param name="GapCost">The work of counting gaps in a sample, over that of finding all pivotal links.</param>
internal sealed record ImportancePlan(long Samples, int[] Failing, long GapSamples, (int Link, long Samples)[] Closed, double GapCost)
{
    private const double MostReliableFailing = 0.9;

    /// <summary>The work, in samples that find all pivotal links.</summary>
    public double Cost => Samples + (GapCost * (GapSamples + Closed.Sum(link => (double)link.Samples)));

    public static ImportancePlan Plain(long samples) => new(samples, [], 0, [], 0);

    /// <summary>The plan that brings every link within an error for the least work.</summary>
    /// <param name="pilot">What a first, small sample tells of each link.</param>
    /// <param name="reliabilities">One for each link.</param>
    /// <param name="error">Half the 99 % interval that is aimed at.</param>
    /// <param name="gapCost">See <see cref="GapCost"/>.</param>
    public static ImportancePlan Cheapest(Forecast[] pilot, double[] reliabilities, double error, double gapCost)
    {
        var needs = Array.ConvertAll(pilot, link => SampledInterval.SamplesFor(link.Variance, error));
        int[] order = [.. Enumerable.Range(0, pilot.Length).OrderByDescending(link => needs[link])];
        long Rest(int taken) => taken < order.Length ? needs[order[taken]] : 0;
        bool Fails(int link) => reliabilities[link] <= MostReliableFailing;
        long GapNeed(int link)
        {
            var failure = Fails(link) ? 1 - reliabilities[link] : 1;
            var share = Math.Min(0.5, pilot[link].Importance * failure);
            return SampledInterval.SamplesFor(share * (1 - share), error * failure);
        }

        var (best, least) = (0, (double)Rest(0));
        double together = 0, alone = 0;
        foreach (var (index, link) in order.Index())
        {
            (together, alone) = Fails(link) ? (Math.Max(together, GapNeed(link)), alone) : (together, alone + GapNeed(link));
            if (Rest(index + 1) + (gapCost * (together + alone)) is var cost && cost < least)
                (best, least) = (index + 1, cost);
        }

        int[] failing = [.. order.Take(best).Where(Fails)];
        return new(
            Rest(best),
            failing,
            failing.Select(GapNeed).DefaultIfEmpty().Max(),
            [.. order.Take(best).Where(link => !Fails(link)).Select(link => (link, GapNeed(link)))],
            gapCost);
    }

    public ImportancePlan Times(double factor)
    {
        long Scaled(long samples) => (long)Math.Ceiling(samples * factor);
        return new(Scaled(Samples), Failing, Scaled(GapSamples), [.. Closed.Select(link => (link.Link, Scaled(link.Samples)))], GapCost);
    }

    /// <summary>The most that a link's importance, and the variance of one sample of it, are likely to be.</summary>
    internal readonly record struct Forecast(double Importance, double Variance)
    {
        public static Forecast Of(Moments seen, long samples)
        {
            var mean = SampledInterval.OfMean(seen.Sum, seen.Squares, samples);

            // No deviation passes 1, so their squares scatter no more than a count does. One more allows for what was not seen.
            var deviations = Math.Max(0, seen.Squares - (seen.Sum * seen.Sum / samples));
            return new(mean.Upper, Math.Min(0.25, (deviations + (SampledInterval.Z * Math.Sqrt(deviations)) + 1) / samples));
        }
    }
}
