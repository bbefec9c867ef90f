using System.Runtime.CompilerServices;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;

namespace RoadRel.Reliability.Disasters;

/// <summary>Every pair, the network and the distribution of loss.</summary>
internal sealed record PairFigures(Estimate[] Pairs, Estimate Network, LossCurve? Losses)
{
    /// <summary>Null unless the pairs were sampled.</summary>
    public BatchMeans? Batches { get; init; }
}

/// <summary>Samples the reliability of all pairs and of the network, whatever makes links fail and whatever counts as served.</summary>
internal sealed class PairSampler(Question question, StateSource source, bool wantsLosses)
{
    private const int GroupSize = BatchMeans.DealtTogether;
    private const int GroupsInBatch = Lanes.Count / GroupSize;

    // Fewer groups than this tell too little of the variance, and its greatest possible value is used instead.
    private const int FewestGroups = 30;

    // The demand that a whole group of states loses is far cheaper to total than that of each, and tells the variance as well
    // where the states are many and alike.
    private readonly bool totalsEachState = wantsLosses || question.IsLimited || source.Disaster.Events.Count > 1;

    // The few trips that a state draws between areas would scatter its loss, so that is taken from its components.
    private readonly PairLayout? areas = wantsLosses && question.Problem.Areas is not null ? question.Contracted() : null;

    public double WorkPerState()
    {
        var trial = NewCounter(1);
        var count = question.IsLimited ? Lanes.PerSlice : Lanes.Count;
        trial.Sample(Batch.Trial(count), null);
        return ((trial.Judge.Work + (trial.Components?.Work ?? 0)) / count) + trial.Draw.WorkPerState;
    }

    /// <param name="options">With the number of samples.</param>
    /// <param name="immunity">Each stretch's chance to be held open.</param>
    public PairFigures Sample(SolveOptions options, double[]? immunity = null)
    {
        var samples = options.Samples;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(samples);
        var counters = Batches.Run(() => NewCounter(samples), (counter, batch) => counter.Sample(batch, immunity), samples, options);
        var failures = counters[0].Failures;
        foreach (var other in counters.Skip(1))
        {
            for (var index = 0; index < failures.Length; index++)
                failures[index] += other.Failures[index];
        }

        var distinct = new Estimate[question.Shares.Length];
        var lost = 0.0;
        for (var pair = 0; pair < distinct.Length; pair++)
        {
            var count = 0L;
            foreach (var part in failures.AsSpan(pair * BatchMeans.Count, BatchMeans.Count))
                count += part;
            distinct[pair] = SampledInterval.OfShare(samples - count, samples);
            lost += question.Shares[pair] * count / samples;
        }

        var totals = Moments.Total(counters.Select(counter => counter.Lost));
        return new(
            [.. question.Positions.Select((position, pair) => question.IsCertain(pair) ? Estimate.Exactly(1) : distinct[position])],
            distinct.Length == 1 ? distinct[0] : Network(1 - lost, totals, samples),
            wantsLosses ? counters.Select(counter => counter.Curve!).Aggregate((all, part) => all.Plus(part)) : null)
        {
            Batches = samples < BatchMeans.FewestSamples ? null : new(samples, question.Positions, failures),
        };
    }

    private Counter NewCounter(long samples)
    {
        var draw = new StateDraw(source);
        return new(question, draw, totalsEachState)
        {
            Curve = wantsLosses ? new() { Samples = samples } : null,
            Components = areas is null ? null : new(areas, [], draw.States),
        };
    }

    // The variance of a group's total is that of one sample times the group's size. The factor 1 + 6 / groups allows
    // for the noise of this estimate, a little more than Student's t would.
    private Estimate Network(double mean, Moments lost, long samples)
    {
        var groups = samples / GroupSize;
        double variance;
        if (totalsEachState)
            variance = (lost.Squares / samples) - ((1 - mean) * (1 - mean));
        else if (groups < FewestGroups)
            variance = mean * (1 - mean);
        else
            variance = (lost.Squares - (lost.Sum * lost.Sum / groups)) / (groups - 1) / GroupSize * (1 + (6.0 / groups));
        return SampledInterval.OfMean(mean * samples, (variance + (mean * mean)) * samples, samples);
    }

    /// <summary>Counts, on one thread, the states in which each pair is not served.</summary>
    private sealed class Counter
    {
        private readonly double[] shares;
        private readonly double[] lostByGroup = new double[GroupsInBatch];
        private readonly LossTally tally;
        private int firstGroup;
        private Moments lost;

        public Counter(Question question, StateDraw draw, bool totalsEachState)
        {
            shares = question.Shares;
            tally = new(shares, Count) { TotalsEachState = totalsEachState };
            Draw = draw;
            Judge = question.NewJudge(draw.States);
            Failures = new uint[shares.Length * BatchMeans.Count];
        }

        public StateDraw Draw { get; }

        public IJudge Judge { get; }

        /// <summary>By distinct pair, then by batch mean.</summary>
        public uint[] Failures { get; }

        /// <summary>The share of demand that is lost, by state or by full group.</summary>
        public Moments Lost => lost;

        public LossCurve? Curve { get; init; }

        public StretchJoins? Components { get; init; }

        public void Sample(Batch batch, double[]? immunity)
        {
            firstGroup = (int)(batch.First / GroupSize % BatchMeans.Count);
            Array.Clear(lostByGroup);
            Draw.TellsStretches = immunity is not null;
            Draw.Draw(batch, immunity);
            var lostByState = tally.Of(Judge, batch.Count);
            var sum = 0.0;
            var squares = 0.0;
            var totals = tally.TotalsEachState ? lostByState.AsSpan(0, batch.Count) : lostByGroup.AsSpan(0, batch.Count / GroupSize);
            foreach (var share in totals)
            {
                sum += share;
                squares += share * share;
            }

            for (var lane = 0; Curve is not null && lane < batch.Count; lane++)
                Curve.Add(Components?.LostBetweenAreas(lane) ?? lostByState[lane], 1);
            lost.Add(sum, squares);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Count(int pair, in Lanes lanes)
        {
            var counts = Failures.AsSpan((pair * BatchMeans.Count) + firstGroup, GroupsInBatch);
            var totals = lostByGroup.AsSpan(0, GroupsInBatch);
            var share = shares[pair];
            for (var group = 0; group < GroupsInBatch; group++)
            {
                var count = lanes.CountIn(group);
                counts[group] += (uint)count;
                totals[group] += share * count;
            }
        }
    }
}
