using RoadRel.Reliability.Solving;
using RoadRel.Topology.Reduction;

namespace RoadRel.Reliability.Sampling;

/// <summary>Totals, for each link, the share of demand that is connected with it and not without it.</summary>
internal interface IImportanceWorker : IBatchWorker
{
    Moments[] Links { get; }
}

/// <summary>
/// Samples the importance of every link. Whether a link is pivotal does not depend on its own state, so every sample
/// counts for every link, those with a reliability of 0 or 1 included.
/// </summary>
internal sealed class ImportanceSampler
{
    private const int OneWayTrialSamples = 8;
    private const int PilotShare = 16;

    // Beyond the samples that the error needs, only a few seconds go into more.
    private const double AmpleWorkShare = 0.125;

    // With one-way links each origin takes a search. Where that is costly, many samples of a few origins tell more than a few of all.
    private const double MostWorkForAllOrigins = 100_000;
    private const int OriginsInGroup = 4;

    // The tables of so many links no longer fit in the processor's cache, which makes each step about so much slower.
    private const int MostCachedLinks = 50_000;
    private const double UncachedFactor = 4;

    // Gaps cost two floods a pair, so with more pairs than this they never pay.
    private const int MostGapPairs = 64;

    private readonly ReducedNetwork reduced;
    private readonly PairLayout layout;
    private readonly ArcGraph reversed;
    private readonly Func<IImportanceWorker> newWorker;

    public ImportanceSampler(Problem problem)
    {
        reduced = ReducedNetwork.Of(problem.Graph, problem.Reliabilities, problem.Terminals);
        layout = PairLayout.Of(reduced, problem.Pairs);
        reversed = layout.IsDirected ? layout.Graph.Reversed() : layout.Graph;
        (newWorker, WorkPerSample) = layout.IsDirected ? OneWay(int.MaxValue) : TwoWay();
        if (layout.IsDirected && WorkPerSample > MostWorkForAllOrigins)
            (newWorker, WorkPerSample) = OneWay(OriginsInGroup);
        WorkPerSample *= Math.Clamp((double)reduced.Graph.LinkCount / MostCachedLinks, 1, UncachedFactor);

        (Func<IImportanceWorker>, double) OneWay(int mostOrigins)
        {
            var groups = new OriginGroups(layout, mostOrigins);
            return Tried(() => new OneWayImportance(layout, reversed, groups), OneWayTrialSamples);
        }

        (Func<IImportanceWorker>, double) TwoWay()
        {
            var commodities = Commodity.Of(layout);
            return Tried(() => new TwoWayImportance(layout, commodities), Lanes.Count);
        }

        static (Func<IImportanceWorker>, double) Tried(Func<IImportanceWorker> worker, int samples) =>
            (worker, Batches.Trial(worker(), samples));
    }

    public double WorkPerSample { get; }

    public LinkImportance Sample(SolveOptions options) => Sample(ImportancePlan.Plain(options.Samples), options);

    /// <summary>
    /// Takes the samples asked for if they will bring every link within an error, or fewer where those are costly and more than
    /// enough. Otherwise it takes the cheapest plan that will, as far as <paramref name="mostWork"/> allows. A pilot decides, and is
    /// then put aside, so that no interval is chosen by its luck.
    /// </summary>
    public LinkImportance SampleTo(double error, double mostWork, SolveOptions options)
    {
        var trial = options.Part(0, 1.0 / PilotShare) with { Samples = (options.Samples / PilotShare) + 1, Seed = ~options.Seed };
        var pilot = Array.ConvertAll(Totals(newWorker, trial), link => ImportancePlan.Forecast.Of(link, trial.Samples));
        options = options.Part(1.0 / PilotShare, 1);
        var needed = pilot.Select(link => SampledInterval.SamplesFor(link.Variance, error)).DefaultIfEmpty().Max();
        var ample = Math.Max(needed, AmpleWorkShare * mostWork / WorkPerSample);
        if (needed <= options.Samples)
            return Sample(options with { Samples = (long)Math.Min(options.Samples, ample) });

        var gapCost = layout.Pairs.Length > MostGapPairs
            ? double.MaxValue
            : Batches.Trial(new GapCounter(layout, reversed, layout.Reliabilities), Lanes.Count) / WorkPerSample;
        var plan = ImportancePlan.Cheapest(pilot, layout.Reliabilities, error, gapCost);
        return Sample(plan.Times(Math.Max(options.Samples, Math.Min(plan.Cost, mostWork / WorkPerSample)) / plan.Cost), options);
    }

    public LinkImportance Sample(ImportancePlan plan, SolveOptions options)
    {
        var estimates = new Estimate[layout.Reliabilities.Length];
        var (done, all) = (0.0, plan.Cost);
        Pass(newWorker, plan.Samples, 1, Enumerable.Range(0, estimates.Length), _ => 1);
        Gaps(layout.Reliabilities, plan.GapSamples, plan.Failing);
        foreach (var (closed, samples) in plan.Closed)
            Gaps([.. layout.Reliabilities.Select((reliability, link) => link == closed ? 0 : reliability)], samples, [closed]);

        var values = Array.ConvertAll(estimates, estimate => estimate.Value);
        var errors = Array.ConvertAll(estimates, estimate => Math.Max(estimate.Upper - estimate.Value, estimate.Value - estimate.Lower));
        return new(reduced.Expand(values), reduced.Expand(errors), Basis.Sampled);

        void Gaps(double[] reliabilities, long samples, int[] links) =>
            Pass(() => new GapCounter(layout, reversed, reliabilities), samples, plan.GapCost, links, link => 1 - reliabilities[link]);

        // What a link's total shows is its importance times the chance that it is seen at all.
        void Pass(Func<IImportanceWorker> worker, long samples, double cost, IEnumerable<int> links, Func<int, double> seen)
        {
            if (samples == 0)
                return;
            var totals = Totals(worker, options.Part(done / all, (done += samples * cost) / all) with { Samples = samples });
            foreach (var link in links)
            {
                var mean = SampledInterval.OfMean(totals[link].Sum, totals[link].Squares, samples);
                double Importance(double share) => Math.Min(1, share / seen(link));
                estimates[link] = new(Importance(mean.Value), Importance(mean.Lower), Importance(mean.Upper), Basis.Sampled);
            }
        }
    }

    private static Moments[] Totals(Func<IImportanceWorker> worker, SolveOptions options)
    {
        var workers = Batches.Run(worker, options.Samples, options);
        return [.. workers[0].Links.Select((_, link) => Moments.Total(workers.Select(each => each.Links[link])))];
    }
}
