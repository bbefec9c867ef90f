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

    private readonly ReducedNetwork reduced;
    private readonly PairLayout layout;
    private readonly Func<IImportanceWorker> newWorker;

    public ImportanceSampler(Problem problem)
    {
        reduced = ReducedNetwork.Of(problem.Graph, problem.Reliabilities, PairLayout.EndsOf(problem.Pairs));
        layout = PairLayout.Of(reduced, problem.Pairs);
        if (layout.IsDirected)
        {
            var reversed = layout.Graph.Reversed();
            newWorker = () => new OneWayImportance(layout, reversed);
        }
        else
        {
            var commodities = Commodity.Of(layout);
            newWorker = () => new TwoWayImportance(layout, commodities);
        }
    }

    public double WorkPerSample() => Batches.Trial(newWorker(), layout.IsDirected ? OneWayTrialSamples : Lanes.Count);

    public LinkImportance Sample(SolveOptions options)
    {
        var workers = Batches.Run(newWorker, options.Samples, options);
        var estimates = Enumerable.Range(0, layout.Reliabilities.Length)
            .Select(link => Moments.Total(workers.Select(worker => worker.Links[link])))
            .Select(moments => SampledInterval.OfMean(moments.Sum, moments.Squares, options.Samples)).ToArray();
        var values = Array.ConvertAll(estimates, estimate => estimate.Value);
        var errors = Array.ConvertAll(estimates, estimate => Math.Max(estimate.Upper - estimate.Value, estimate.Value - estimate.Lower));
        return new(reduced.Expand(values), reduced.Expand(errors), Basis.Sampled);
    }
}
