using System.Runtime.InteropServices;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;

namespace RoadRel.Reliability.Disasters;

/// <summary>The links' importance and each stretch's gain, as far as they were asked for.</summary>
internal sealed record Stakes(LinkImportance? Links, Estimate[]? Stretches);

/// <summary>
/// Samples what hangs on links and stretches. Whether a link is pivotal does not depend on its own state, so each sample tells
/// its importance; the samples in which it has failed tell its improvement. Unless components settle the question, a sample is
/// one state seen from one origin, drawn by its demand.
/// </summary>
internal sealed class SampledStakes(Question question, StateSource source, bool links, bool stretches)
{
    private readonly Question question = question;
    private readonly StateSource source = source;
    private readonly (bool Links, bool Stretches) asked = (links, stretches);
    private readonly bool splits = links && !source.Disaster.IsIndependent();
    private readonly Func<double, Within.Origin>? originAt = question.IsUndirected ? null : question.Balanced.OriginAt();
    private readonly (PairLayout Layout, Commodity[] Commodities)? whole =
        question.IsUndirected && links ? Laid(new(question.Problem)) : null;
    private readonly (PairLayout Layout, Commodity[] Commodities)? contracted =
        question.IsUndirected && stretches ? Laid(question.Contracted!) : null;

    public double WorkPerState()
    {
        var (trial, count) = (new Worker(this), question.IsUndirected ? Lanes.Count : 2 * Lanes.PerSlice);
        trial.Sample(Batch.Trial(count), null, CancellationToken.None);
        return (trial.Work / count) + trial.Draw.WorkPerState;
    }

    /// <summary>How many samples will bring every figure within an error, by a pilot that is then put aside.</summary>
    public long SamplesFor(double error, SolveOptions pilot)
    {
        var workers = Run(null, pilot with { Seed = ~pilot.Seed });
        var totals = Parts(workers).SelectMany(link => link)
            .Concat(StakeTotals.Sum(Array.ConvertAll(workers, worker => worker.Stretches.Totals)));

        // One more sample at the extreme allows for what the pilot did not see.
        double Variance(Moments total) => ((total.Squares + 1) / pilot.Samples) - Math.Pow(total.Sum / pilot.Samples, 2);
        return SampledInterval.SamplesFor(totals.Select(Variance).DefaultIfEmpty().Max(), error);
    }

    /// <param name="options">With the number of samples.</param>
    /// <param name="immunity">Each stretch's chance to be held open already.</param>
    public Stakes Sample(SolveOptions options, double[]? immunity = null)
    {
        var workers = Run(immunity, options);
        var gains = asked.Stretches
            ? StakeTotals.Means(Array.ConvertAll(workers, worker => worker.Stretches.Totals), options.Samples)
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

    // Each link's total, and unless links are independent its parts while failed and while working. No part has greater squares.
    private Moments[][] Parts(Worker[] workers) =>
    [
        .. StakeTotals.Sum(Array.ConvertAll(workers, worker => worker.Links))
            .Zip(StakeTotals.Sum(Array.ConvertAll(workers, worker => worker.WhileFailed)), (all, failed) => splits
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

    private Worker[] Run(double[]? immunity, SolveOptions options) => Batches.Run(
        () => new Worker(this), (worker, batch) => worker.Sample(batch, immunity, options.Cancellation), options.Samples, options);

    private sealed class Worker
    {
        private readonly SampledStakes plan;
        private readonly TwoWayImportance? pivots;
        private readonly StretchJoins? joins;
        private readonly Within.RouteStakes? routes;
        private readonly StakeTotals links, whileFailed;

        public Worker(SampledStakes plan)
        {
            (this.plan, Draw, Stretches) = (plan, new(plan.source), new(plan.source.Disaster.Stretches.Count));
            (links, whileFailed) = (new(plan.question.Problem.Graph.LinkCount), new(plan.question.Problem.Graph.LinkCount));
            pivots = plan.whole is { } whole ? new(whole.Layout, whole.Commodities, Draw.States) : null;
            joins = plan.contracted is { } contracted ? new(contracted.Layout, contracted.Commodities, Draw.States) : null;
            routes = plan.originAt is null ? null : plan.question.NewStakes();
        }

        public StateDraw Draw { get; }

        public StakeTotals Stretches { get; }

        public Moments[] Links => pivots?.Links ?? links.Totals;

        public Moments[] WhileFailed => pivots?.WhileFailed ?? whileFailed.Totals;

        public double Work => (pivots?.Work ?? 0) + (joins?.Work ?? 0) + (routes?.Work ?? 0);

        public void Sample(Batch batch, double[]? immunity, CancellationToken cancellation)
        {
            var random = Draw.Draw(batch, immunity);
            pivots?.Weigh(random, batch.Count, cancellation);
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
