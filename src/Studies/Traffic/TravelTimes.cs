using RoadRel.Traffic.Arcs;

namespace RoadRel.Studies.Traffic;

/// <summary>What travel times are measured in.</summary>
internal enum TimeUnit
{
    Minutes,

    /// <summary>There are no speeds, so length stands for time.</summary>
    Km,

    /// <summary>There are no lengths either, so each link counts as 1.</summary>
    Links,

    /// <summary>Whatever a TNTP file uses.</summary>
    File,
}

/// <summary>An arc for each direction that a link may be driven in, with all that was assumed on the way.</summary>
/// <param name="All">Between junctions, whatever the links' status.</param>
/// <param name="Unit">That of their times.</param>
/// <param name="Delay">How their times grow with traffic.</param>
/// <param name="Derivation">Where the times and capacities came from, for a report.</param>
/// <param name="Warnings">For whoever relies on the times.</param>
internal sealed record RoadArcs(
    IReadOnlyList<Arc> All, TimeUnit Unit, Delay Delay, IReadOnlyList<Phrase> Derivation, IReadOnlyList<Phrase> Warnings)
{
    /// <summary>Whether some link that may be driven both ways takes longer in one of them.</summary>
    public bool DifferByDirection()
    {
        var times = new Dictionary<int, double>();
        return All.Any(arc => !times.TryAdd(arc.Link, arc.FreeTime + arc.Charge) && times[arc.Link] != arc.FreeTime + arc.Charge);
    }
}

/// <summary>
/// The times of a network by direction. They are worked out when first needed, so that roads whose times cannot be told still answer
/// every other question.
/// </summary>
internal sealed class TravelTimes(Func<RoadArcs> derive)
{
    private readonly Lazy<RoadArcs> arcs = new(derive);

    /// <exception cref="InputException">The time of some link cannot be told.</exception>
    public RoadArcs Arcs => arcs.Value;
}
