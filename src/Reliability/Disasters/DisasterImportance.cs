using System.Runtime.InteropServices;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;

namespace RoadRel.Reliability.Disasters;

/// <summary>The links' importance and each stretch's gain, as far as they were asked for.</summary>
internal sealed record LinksAndGains(LinkImportance? Links, Estimate[]? Stretches);

/// <summary>
/// Samples what hangs on links and stretches. Whether a link is pivotal does not depend on its own state, so each sample tells
/// its importance; the samples in which it has failed tell its improvement. Unless components settle the question, a sample is
/// one state seen from one origin, drawn by its demand.
/// </summary>
internal sealed class DisasterImportance(Question question, StateSource source, bool links, bool stretches)
{
    private static readonly double[] FewerShares = [0.7, 0.5, 0.35, 0.25];

    private readonly Question question = question;
    private readonly StateSource source = source;
    private readonly (bool Links, bool Stretches) asked = (links, stretches);
    private readonly bool splits = links && !source.Disaster.IsIndependent();
    private readonly Func<double, Within.Origin>? originAt = question.IsUndirected ? null : question.Balanced.OriginAt();
    private readonly (PairLayout Layout, Commodity[] Commodities)? whole =
        question.IsUndirected && links ? Laid(new(question.Problem)) : null;
    private readonly (PairLayout Layout, Commodity[] Commodities)? contracted =
        question.IsUndirected && stretches ? ForJoins(question.Contracted()) : null;

    /// <summary>If set, only these links are weighed, each by flipping it and judging all pairs again.</summary>
    private int[]? Flipped { get; init; }

    public double WorkPerState()
    {
        var (trial, count) = (new Worker(this), question.IsUndirected ? Lanes.Count : 2 * Lanes.PerSlice);
        trial.Sample(Batch.Trial(count), null, CancellationToken.None);
        return (trial.Work / count) + trial.Draw.WorkPerState;
    }

    /// <summary>
    /// Brings every figure within an error, as far as the samples allow. A pilot forecasts what each needs, and is then put aside.
    /// A few busy links need far more samples than the rest, so where that is cheaper they alone are flipped, for all pairs.
    /// </summary>
    public LinksAndGains SampleTo(double error, long pilot, SolveOptions options)
    {
        var (needs, stretches) = Needs(error, options.Part(0, 0.15) with { Samples = pilot });
        var most = Math.Min(options.Samples, Math.Max(stretches, needs.DefaultIfEmpty().Max()));
        var (own, judging) = (WorkPerState(), new PairSampler(question, source, wantsLosses: false).WorkPerState());

        // Without a limit the judge has contracted the certain links, and could not flip them.
        int[] Busy(long few) =>
            [.. Enumerable.Range(0, asked.Links && question.IsLimited ? needs.Length : 0).Where(link => needs[link] > 0.95 * few)];
        DisasterImportance Flips(long few) => new(question, source, links: true, stretches: false) { Flipped = Busy(few) };
        var fewest = SampledInterval.SamplesFor(0, error);
        long[] choices = [.. FewerShares.Select(share => (long)(share * most)).Where(few =>
            few >= Math.Max(stretches, 2 * fewest) && Busy(few).Length is > 0 and var count
                && count * fewest * judging < (most - few) * own / 2)];
        var closes = choices is [.., var least]
            ? Flips(least).Needs(error, options.Part(0.15, 0.2) with { Samples = 2 * Lanes.Count }).Links
            : [];
        long Close(long few) => Math.Min(options.Samples, Busy(few).Max(link => closes[link]));
        var best = choices.Prepend(most).MinBy(few => (few * own) + (few == most ? 0 : (Busy(few).Length + 1) * Close(few) * judging));
        if (best == most)
            return Sample(options.Part(0.2, 1) with { Samples = most });

        var all = Sample(options.Part(0.2, 0.6) with { Samples = best });
        var flipped = Flips(best).Sample(options.Part(0.6, 1) with { Samples = Close(best) }).Links!;
        foreach (var link in Busy(best))
        {
            (all.Links!.Values[link], all.Links.Errors![link]) = (flipped.Values[link], flipped.Errors![link]);
            all.Links.Improvements?[link] = flipped.Improvements![link];
        }

        return all;
    }

    /// <param name="options">With the number of samples.</param>
    /// <param name="immunity">Each stretch's chance to be held open already.</param>
    public LinksAndGains Sample(SolveOptions options, double[]? immunity = null)
    {
        var workers = Run(immunity, options);
        var gains = asked.Stretches
            ? SampleTotals.Means(Array.ConvertAll(workers, worker => worker.Stretches.Totals), options.Samples)
            : null;
        if (!asked.Links)
            return new(null, gains);
        var means = Array.ConvertAll(
            Parts(workers), link => Array.ConvertAll(link, part => SampledInterval.OfMean(part.Sum, part.Squares, options.Samples)));
        var errors = Array.ConvertAll(means, link => link.Max(part => Math.Max(part.Upper - part.Value, part.Value - part.Lower)));
        return new(
            new(Array.ConvertAll(means, link => link[0].Value), errors, Basis.Sampled)
            {
                Improvements = splits ? Array.ConvertAll(means, link => link[1].Value) : null,
            },
            gains);
    }

    // One more sample at the extreme allows for what the pilot did not see.
    private (long[] Links, long Stretches) Needs(double error, SolveOptions pilot)
    {
        long Need(Moments total) =>
            SampledInterval.SamplesFor(((total.Squares + 1) / pilot.Samples) - Math.Pow(total.Sum / pilot.Samples, 2), error);
        var workers = Run(null, pilot with { Seed = ~pilot.Seed });
        return (
            Array.ConvertAll(Parts(workers), link => link.Max(Need)),
            SampleTotals.Sum(Array.ConvertAll(workers, worker => worker.Stretches.Totals)).Select(Need).DefaultIfEmpty().Max());
    }

    // Each link's total, and unless links are independent its parts while failed and while working. No part has greater squares.
    private Moments[][] Parts(Worker[] workers) =>
    [
        .. SampleTotals.Sum(Array.ConvertAll(workers, worker => worker.Links))
            .Zip(SampleTotals.Sum(Array.ConvertAll(workers, worker => worker.WhileFailed)), (all, failed) => splits
                ? [all, PartOf(all, Math.Min(all.Sum, failed.Sum)), PartOf(all, Math.Max(0, all.Sum - failed.Sum))]
                : new[] { all }),
    ];

    private static Moments PartOf(Moments all, double sum)
    {
        var part = default(Moments);
        part.Add(sum, Math.Min(sum, all.Squares));
        return part;
    }

    private static (PairLayout, Commodity[]) Laid(PairLayout layout) => (layout, Commodity.Of(layout));

    private static (PairLayout, Commodity[]) ForJoins(PairLayout layout) => layout.Areas is null ? Laid(layout) : (layout, []);

    private Worker[] Run(double[]? immunity, SolveOptions options) => Batches.Run(
        () => new Worker(this), (worker, batch) => worker.Sample(batch, immunity, options.Cancellation), options.Samples, options);

    private sealed class Worker
    {
        private readonly DisasterImportance plan;
        private readonly TwoWayImportance? pivots;
        private readonly StretchJoins? joins;
        private readonly Within.RouteImportance? routes;
        private readonly LinkFlips? flips;
        private readonly SampleTotals links, whileFailed;

        public Worker(DisasterImportance plan)
        {
            (this.plan, Draw, Stretches) = (plan, new(plan.source), new(plan.source.Disaster.Stretches.Count));
            (links, whileFailed) = (new(plan.question.Problem.Graph.LinkCount), new(plan.question.Problem.Graph.LinkCount));
            pivots = plan.whole is { } whole ? new(whole.Layout, whole.Commodities, Draw.States) : null;
            joins = plan.contracted is { } contracted ? new(contracted.Layout, contracted.Commodities, Draw.States) : null;
            routes = plan.originAt is null || plan.Flipped is not null ? null : plan.question.NewImportance();
            flips = plan.Flipped is null ? null : new(plan.question, Draw.States);
        }

        public StateDraw Draw { get; }

        public SampleTotals Stretches { get; }

        public Moments[] Links => pivots?.Links ?? links.Totals;

        public Moments[] WhileFailed => pivots?.WhileFailed ?? whileFailed.Totals;

        public double Work => (pivots?.Work ?? 0) + (joins?.Work ?? 0) + (routes?.Work ?? 0);

        public void Sample(Batch batch, double[]? immunity, CancellationToken cancellation)
        {
            var random = Draw.Draw(batch, immunity);
            pivots?.Weigh(random, batch.Count, cancellation);
            flips?.Weigh(plan.Flipped!, batch.Count, links, whileFailed, cancellation);
            var lifts = plan.asked.Stretches ? Draw.Closures.Lifts() : null;
            for (var lane = 0; lane < batch.Count; lane++)
            {
                cancellation.ThrowIfCancellationRequested();
                var here = CollectionsMarshal.AsSpan(lifts?[lane]);
                joins?.Weigh(lane, here, Stretches);
                if (routes is null || (!plan.asked.Links && here.IsEmpty))
                    continue;
                Draw.States.Read(lane, routes.Open);
                var origin = plan.originAt!(random.NextDouble());
                void Link(int link, double stake)
                {
                    links.Add(link, stake / origin.Share);
                    whileFailed.Add(link, routes.Open[link] ? 0 : stake / origin.Share);
                }

                routes.Weigh(origin, plan.asked.Links ? Link : null, here, (stretch, gain) => Stretches.Add(stretch, gain / origin.Share));
            }

            Array.ForEach([links, whileFailed, Stretches], totals => totals.CloseBatch());
        }
    }
}
