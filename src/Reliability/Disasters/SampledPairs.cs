using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;

namespace RoadRel.Reliability.Disasters;

/// <summary>Every pair, the network and the distribution of loss.</summary>
internal sealed record PairFigures(Estimate[] Pairs, Estimate Network, LossCurve? Losses);

/// <summary>Counts, on one thread, the states in which each pair is not served.</summary>
internal sealed class SampledPairs
{
    private readonly StateDraw draw;
    private readonly IJudge judge;
    private readonly LossTally tally;
    private readonly long[] failures;
    private readonly StakeTotals lost = new(1);
    private readonly LossCurve curve;

    private SampledPairs(Question question, StateSource source, long samples)
    {
        (draw, failures, curve) = (new(source), new long[question.Shares.Length], new() { Samples = samples });
        (judge, tally) = (question.NewJudge(draw.States), new(question.Shares, (pair, lanes) => failures[pair] += lanes.CountAll()));
    }

    public static double WorkPerState(Question question, StateSource source)
    {
        var (trial, count) = (new SampledPairs(question, source, 1), question.IsLimited ? Lanes.PerSlice : Lanes.Count);
        trial.Sample(Batch.Trial(count), null);
        return (trial.judge.Work / count) + trial.draw.WorkPerState;
    }

    public static PairFigures Of(Question question, StateSource source, SolveOptions options, double[]? immunity = null)
    {
        var samples = options.Samples;
        var workers = Batches.Run(
            () => new SampledPairs(question, source, samples), (worker, batch) => worker.Sample(batch, immunity), samples, options);
        Estimate[] distinct =
            [.. question.Shares.Select(
                (_, pair) => SampledInterval.OfShare(samples - workers.Sum(worker => worker.failures[pair]), samples))];
        var loss = StakeTotals.Means(Array.ConvertAll(workers, worker => worker.lost.Totals), samples)[0];
        return new(
            [.. question.Positions.Select((position, pair) => question.IsCertain(pair) ? Estimate.Exactly(1) : distinct[position])],
            new(1 - loss.Value, 1 - loss.Upper, 1 - loss.Lower, Basis.Sampled),
            workers.Select(worker => worker.curve).Aggregate((all, part) => all.Plus(part)));
    }

    private void Sample(Batch batch, double[]? immunity)
    {
        draw.Draw(batch, immunity);
        foreach (var share in tally.Of(judge, batch.Count).AsSpan(0, batch.Count))
        {
            lost.Add(0, share);
            curve.Add(share, 1);
        }

        lost.CloseBatch();
    }
}
