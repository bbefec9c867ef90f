using RoadRel.Reliability.Disasters;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;

namespace RoadRel.Reliability.Investment;

/// <summary>
/// Plans for stretches on sampled states. All plans meet the same disasters, so whatever two of them have in common cancels.
/// </summary>
internal sealed class SampledPlans
{
    // A look has two halves.
    private const double LookWork = Budgets.Look / 2;

    private readonly Question question;
    private readonly StateSource source;
    private readonly SolveOptions options;
    private readonly DisasterImportance lifts;
    private readonly PairSampler pairs;
    private readonly double stateWork, liftWork;

    public SampledPlans(Question question, StateSource source, SolveOptions options)
    {
        (this.question, this.source, lifts) = (question, source, new(question, source, links: false, stretches: true));
        pairs = new(question, source, wantsLosses: false);
        (stateWork, liftWork) = (pairs.WorkPerState(), lifts.WorkPerState());
        this.options = options with { Samples = Samples(Budgets.PlanSamples / stateWork, 4 * Lanes.Count, options.Samples) };
    }

    public PairFigures Solve(double[] immunity) => pairs.Sample(options, immunity);

    /// <summary>
    /// A stretch that is mostly not immune tells its slope by what lifting it gains. Any other is flipped, and judged again.
    /// </summary>
    public double[] Gradient(double[] immunity)
    {
        var search = options with { Seed = ~options.Seed };
        var gains = lifts.Sample(
            search with { Samples = Samples(LookWork / liftWork, 2 * Lanes.Count, options.Samples) }, immunity).Stretches!;
        int[] held = [.. Enumerable.Range(0, immunity.Length).Where(stretch => immunity[stretch] > 0.5)];
        var flips = held.Length == 0 ? [] : Compare(
            immunity, immunity.Length, search with { Samples = Samples(LookWork / stateWork / held.Length, 64, options.Samples) },
            (plan, before, batch) =>
            {
                foreach (var stretch in held)
                {
                    if (plan.Draw.Closures.Flip(stretch))
                        plan.AddChange(stretch, before, batch.Count);
                    plan.Draw.Closures.Flip(stretch);
                }
            });
        return [.. immunity.Select((chance, stretch) => chance > 0.5 ? flips[stretch].Value : gains[stretch].Value / (1 - chance))];
    }

    public Estimate GainOf(double[] immunity) => Compare(immunity, 1, options, (plan, after, batch) =>
    {
        plan.Draw.Draw(batch, null);
        plan.AddChange(0, after, batch.Count);
    })[0];

    private static long Samples(double affordable, long fewest, long most) => (long)Math.Min(most, Math.Max(fewest, affordable));

    private Estimate[] Compare(double[] immunity, int count, SolveOptions run, Action<Worker, double[], Batch> compare)
    {
        var workers = Batches.Run(() => new Worker(question, new(source), count), (worker, batch) =>
        {
            worker.Draw.Draw(batch, immunity);
            compare(worker, [.. worker.Lost(batch.Count)], batch);
            worker.Changes.CloseBatch();
        }, run.Samples, run);
        return SampleTotals.Means(Array.ConvertAll(workers, worker => worker.Changes.Totals), run.Samples);
    }

    private sealed class Worker(Question question, StateDraw draw, int count)
    {
        private readonly IJudge judge = question.NewJudge(draw.States);
        private readonly LossTally tally = new(question.Shares);

        public StateDraw Draw => draw;

        public SampleTotals Changes { get; } = new(count);

        public double[] Lost(int lanes) => tally.Of(judge, lanes);

        public void AddChange(int index, double[] before, int lanes)
        {
            var after = Lost(lanes);
            for (var lane = 0; lane < lanes; lane++)
                Changes.Add(index, Math.Abs(after[lane] - before[lane]));
        }
    }
}
