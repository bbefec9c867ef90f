using System.Numerics;
using System.Runtime.InteropServices;
using RoadRel.Reliability.Sampling;
using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.Disasters;

/// <summary>Exact figures from every outcome of a disaster. Each of them is null if it would take more than a second or two.</summary>
internal sealed class Enumeration
{
    private const long MostOutcomes = 1 << 20;
    private const double MostWork = Budgets.Enumeration;

    private readonly Question question;
    private readonly Disaster disaster;
    private readonly List<(double Probability, Outcomes Outcomes)> events;
    private readonly CancellationToken cancellation;
    private readonly Closures closures;
    private readonly double error;

    private Enumeration(Question question, Disaster disaster, List<(double, Outcomes)> events, CancellationToken cancellation)
    {
        (this.question, this.disaster, this.events, this.cancellation) = (question, disaster, events, cancellation);
        closures = new(new(disaster.Ordinary), disaster.Ordinary.Length);
        Count = this.events.Sum(each => each.Outcomes.Count);
        error = Rounding.After(
            Count + (4.0 * question.Problem.Pairs.Length) + events.Count + (8.0 * this.events.Max(each => each.Outcomes.Threats + 1)));
    }

    public long Count { get; }

    /// <summary>Null if there are too many outcomes, and for areas, whose trips are drawn.</summary>
    public static Enumeration? Of(Question question, Disaster disaster, CancellationToken cancellation) =>
        question.Problem.Areas is null && Outcomes.Of(disaster, MostOutcomes) is { } events
            ? new(question, disaster, events, cancellation)
            : null;

    public PairFigures? Pairs()
    {
        var (served, curve) = (new double[question.Shares.Length], new LossCurve { Error = error });
        var (judge, missed) = (question.NewJudge(closures.States), new Lanes[served.Length]);
        var tally = new LossTally(question.Shares, (int pair, in Lanes lanes) => missed[pair] = lanes);
        var isDone = Visit(() => judge.Work, MostWork, probabilities =>
        {
            Array.Clear(missed);
            foreach (var (lost, probability) in tally.Of(judge, probabilities.Length).Zip(probabilities))
                curve.Add(lost, probability);
            for (var pair = 0; pair < served.Length; pair++)
                served[pair] += Sum(Lanes.First(probabilities.Length).Except(missed[pair]), probabilities);
        });
        Estimate[] pairs = [.. question.Positions.Select(
            (position, pair) => question.IsCertain(pair) ? Estimate.Exactly(1) : Rounding.Exact(served[position], error))];
        return isDone ? new(pairs, WeightedMean.Of(question.Problem, pairs), curve) : null;
    }

    /// <summary>The share of demand that is served, if that takes no more than so much work.</summary>
    public double? Served(double most)
    {
        var (judge, tally, served) = (question.NewJudge(closures.States), new LossTally(question.Shares), 0.0);
        return 300.0 * Count <= most && Visit(() => judge.Work, most, probabilities =>
            served += tally.Of(judge, probabilities.Length).Zip(probabilities, (lost, probability) => probability * (1 - lost)).Sum())
            ? served
            : null;
    }

    /// <summary>By a search from each origin in each outcome.</summary>
    public LinksAndGains? Importance(bool links)
    {
        var (routes, gains) = (question.NewImportance(), new double[disaster.Stretches.Count]);
        var (importance, improvements) = (new double[routes.Open.Length], new double[routes.Open.Length]);
        var (origins, most) = (Array.FindAll(question.Balanced.Origins, origin => origin.Share > 0), Count == 1 ? 10 * MostWork : MostWork);
        if ((double)Count * origins.Length * (200 + (20.0 * routes.Open.Length)) > most)
            return null;
        var isDone = Visit(() => routes.Work, most, probabilities =>
        {
            var lifts = closures.Lifts();
            for (var lane = 0; lane < probabilities.Length && routes.Work <= most; lane++)
            {
                var probability = probabilities[lane];
                closures.States.Read(lane, routes.Open);
                void Link(int link, double stake)
                {
                    importance[link] += probability * stake;
                    improvements[link] += routes.Open[link] ? 0 : probability * stake;
                }

                foreach (var origin in origins.TakeWhile(_ => routes.Work <= most))
                {
                    routes.Weigh(
                        origin, links ? Link : null, CollectionsMarshal.AsSpan(lifts[lane]), (at, gain) => gains[at] += probability * gain);
                }
            }
        });
        var bound = error + Rounding.After((double)Count * origins.Length);
        return !isDone ? null : new(
            links ? new(importance, Array.ConvertAll(importance, _ => bound), Basis.Exact) { Improvements = improvements } : null,
            Array.ConvertAll(gains, gain => Rounding.Exact(gain, bound)));
    }

    /// <summary>By judging each batch again with each stretch lifted, which is cheaper where there are few stretches.</summary>
    public Estimate[]? Gains()
    {
        var (judge, tally, gains) =
            (question.NewJudge(closures.States), new LossTally(question.Shares), new double[disaster.Stretches.Count]);
        var isDone = Visit(() => judge.Work, MostWork, probabilities =>
        {
            double[] before = [.. tally.Of(judge, probabilities.Length)];
            for (var stretch = 0; stretch < gains.Length && judge.Work <= MostWork; closures.Flip(stretch++))
            {
                if (!closures.Flip(stretch))
                    continue;
                var after = tally.Of(judge, probabilities.Length);
                gains[stretch] += probabilities.Select((probability, lane) => probability * (before[lane] - after[lane])).Sum();
            }
        });
        return isDone ? Array.ConvertAll(gains, gain => Rounding.Exact(gain, error)) : null;
    }

    private static double Sum(Lanes lanes, double[] probabilities)
    {
        var sum = 0.0;
        for (var word = 0; 64 * word < probabilities.Length; word++)
        {
            for (var bits = lanes.Bits[word]; bits != 0; bits &= bits - 1)
                sum += probabilities[(64 * word) + BitOperations.TrailingZeroCount(bits)];
        }

        return sum;
    }

    // Gives up as soon as the work so far foretells too much.
    private bool Visit(Func<double> work, double most, Action<double[]> batch)
    {
        var (done, batches) = (0, events.Sum(each => (each.Outcomes.Count + Lanes.Count - 1) / Lanes.Count));
        foreach (var (chance, outcomes) in events)
        {
            for (var first = 0L; first < outcomes.Count; first += Lanes.Count)
            {
                cancellation.ThrowIfCancellationRequested();
                var count = (int)Math.Min(Lanes.Count, outcomes.Count - first);
                double[] probabilities = [.. Enumerable.Range(0, count).Select(lane => chance * outcomes.Probability(first + lane))];
                outcomes.Fill(closures, disaster.Ordinary.Length, first, count);
                batch(probabilities);
                if (work() / ++done * batches > most)
                    return false;
            }
        }

        return true;
    }
}
