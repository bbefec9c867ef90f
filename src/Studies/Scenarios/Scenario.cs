using RoadRel.Studies.Closures;
using RoadRel.Studies.Hazards;
using RoadRel.Studies.Places;
using RoadRel.Studies.Projects;
using RoadRel.Studies.Traffic;
using RoadRel.Topology.Failures;
using RoadRel.Topology.Roads;
using RoadRel.Traffic.Routes;

namespace RoadRel.Studies.Scenarios;

/// <summary>Whether a link can be driven before anything fails.</summary>
internal enum LinkStatus
{
    Open,

    /// <summary>No road for cars even on a usual day, as the census says of some sections. No usual time goes by it.</summary>
    Impassable,

    /// <summary>Closed by a change. Usual times still go by it, so that a closure never makes a trip look better.</summary>
    Closed,
}

/// <summary>
/// All that an answer depends on: these roads, these trips, what can fail and what counts as served. It never changes, and is safe
/// for several threads. <see cref="Changes"/> make new ones, which share whatever they leave alone.
/// </summary>
/// <param name="Network">The junctions and links. A change may add some, but keeps the numbers of all others.</param>
/// <param name="Statuses">By link.</param>
/// <param name="Times">What each direction of each link takes.</param>
/// <param name="Demand">Who travels where.</param>
/// <param name="Failures">What may close the open links.</param>
/// <param name="Service">When a trip counts as served.</param>
internal sealed record Scenario(
    RoadNetwork Network, IReadOnlyList<LinkStatus> Statuses, TravelTimes Times, Demand Demand, FailureModel Failures, ServiceRule Service)
{
    /// <summary>The scenario before any change; null if this is it.</summary>
    public Scenario? Unchanged { get; init; }

    /// <summary>Why links are closed, with the stretch that each closure covers; null if no list of closures was given.</summary>
    public IReadOnlyList<Closure>? Closures { get; init; }

    /// <summary>Those that were carried out; null if no list of projects was given.</summary>
    public IReadOnlyList<DoneProject>? Projects { get; init; }

    public IReadOnlyList<CutLink> CutLinks { get; init; } = [];

    /// <summary>The links that projects have built.</summary>
    public IEnumerable<int> NewLinks =>
        Enumerable.Range(0, Statuses.Count).Skip((Unchanged ?? this).Statuses.Count).Except(CutLinks.SelectMany(link => link.Parts));

    /// <summary>The same trips on the roads as they were loaded, which usual times go by.</summary>
    public Scenario Today => Unchanged is null ? this : Unchanged with { Demand = Demand, Service = Service };

    public IReadOnlyList<Place> Places => Demand.Places;

    public IReadOnlyList<PlacePair> Pairs => Demand.Pairs;

    public IReadOnlyList<Place> Facilities => Demand.Facilities;

    public StudyHazard? Hazard => Failures.Hazard;

    /// <summary>Null if a trip of any time counts.</summary>
    public TimeLimit? Limit => Service as TimeLimit;

    public IEnumerable<int> ClosedLinks => Enumerable.Range(0, Statuses.Count).Where(link => Statuses[link] == LinkStatus.Closed);

    public bool IsOpen(int link) => Statuses[link] == LinkStatus.Open;

    /// <summary>The chance that a link works when there is no disaster.</summary>
    public double OrdinaryReliabilityOf(int link) => IsOpen(link) ? Failures.Ratings[link].Reliability : 0;

    /// <summary>A link's own chance to work, whatever may close it.</summary>
    public double ReliabilityOf(int link) => OrdinaryReliabilityOf(link) * Failures.ChanceOfEscaping(link);

    public double[] LinkReliabilities() => [.. Enumerable.Range(0, Statuses.Count).Select(ReliabilityOf)];

    /// <summary>By pair: the fastest route on today's roads when none has failed or is closed. A search from each origin.</summary>
    public double[] UsualTimes() => ShortestRoutes.Once(new TrafficSetup(Today).Problem);

    /// <summary>All that closes links, and how they close together.</summary>
    public Disaster Disaster()
    {
        double[] ordinary = [.. Enumerable.Range(0, Statuses.Count).Select(OrdinaryReliabilityOf)];
        return Hazard is null ? Topology.Failures.Disaster.None(ordinary) : Hazard.Disaster with { Ordinary = ordinary };
    }
}
