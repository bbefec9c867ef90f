using RoadRel.Reliability.Solving;
using RoadRel.Reliability.States;
using RoadRel.Topology.Failures;

namespace RoadRel.Reliability.TravelTime;

/// <summary>The states of a disaster in which links fail together: all of them where they are few, and otherwise a sample.</summary>
internal sealed class DisasterStates(Disaster disaster, long mostVisited, SolveOptions options)
{
    private readonly List<(double Probability, Outcomes Outcomes)>? events = Outcomes.Of(disaster, mostVisited);

    /// <summary>A bound on the relative error of any sum of the probabilities.</summary>
    public double RelativeError => Rounding.After(events?.Sum(each => each.Outcomes.Count + (8.0 * (each.Outcomes.Threats + 1))) ?? 0);

    public StatePlan Plan(long limit) =>
        events is null
            ? new(0, Math.Max(1, StatePlan.SamplesFor(options.Tolerance, limit)))
            : new((int)events.Sum(each => each.Outcomes.Count), 0);

    public IEnumerable<NetworkState> States(StatePlan plan) => events is null
        ? Sampled(plan.Samples)
        : events.SelectMany(each => Enumerable.Range(0, (int)each.Outcomes.Count).Select(outcome => new NetworkState(
            [.. each.Outcomes.ClosedLinks(outcome).Distinct().Order()], each.Probability * each.Outcomes.Probability(outcome))));

    private IEnumerable<NetworkState> Sampled(long samples) =>
        new StateSource(disaster, options.Parallel).FailedLinks(samples, options.Seed)
            .Select(failed => new NetworkState(failed, 1.0 / samples));
}
