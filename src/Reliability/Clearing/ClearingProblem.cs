using RoadRel.Topology.Graphs;
using RoadRel.Topology.Roads;

namespace RoadRel.Reliability.Clearing;

/// <summary>A place that must reach a facility.</summary>
/// <param name="Node">Where it joins the roads.</param>
/// <param name="Weight">Its people, or whatever counts for each day that it is cut off.</param>
/// <param name="LimitMinutes">The longest trip that counts. Places at one node have one limit.</param>
internal readonly record struct WaitingPlace(int Node, double Weight, double LimitMinutes = double.PositiveInfinity);

/// <summary>A piece of work for one crew. It can start once any end of any span is reached, and then opens them all.</summary>
/// <param name="Days">How long it takes; 0 or more.</param>
/// <param name="Spans">The road that it blocks, in the units of the links' lengths.</param>
internal sealed record WorkSite(double Days, IReadOnlyList<LinkSpan> Spans);

/// <summary>The roads, people and facilities that stay the same from one disaster to the next.</summary>
/// <param name="Graph">Crews drive from the facilities and people to them, both with the one-way signs.</param>
/// <param name="Places">Several may share a node.</param>
/// <param name="Facilities">Their nodes.</param>
internal sealed record ClearingProblem(Graph Graph, IReadOnlyList<WaitingPlace> Places, IReadOnlyList<int> Facilities)
{
    /// <summary>The links that no work will open.</summary>
    public IReadOnlySet<int> Impassable { get; init; } = new HashSet<int>();

    /// <summary>The nodes at which trips may start or end, but which carry no through traffic.</summary>
    public IReadOnlySet<int> Zones { get; init; } = new HashSet<int>();

    /// <summary>By dart. Without them lengths stand in, to rank the sites that free nobody.</summary>
    public IReadOnlyList<double>? Minutes { get; init; }

    public bool HasLimits => Places.Any(place => double.IsFinite(place.LimitMinutes));

    public double MinutesOf(int dart) => Minutes?[dart] ?? Graph.Links[Darts.LinkOf(dart)].Length;
}
