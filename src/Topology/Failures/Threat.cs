namespace RoadRel.Topology.Failures;

/// <summary>
/// One cause of closure, with one uniform draw u: each of its links closes if u is below that link's chance. A zone is a threat
/// to all the links in it; a rate or a section's chance is a threat to one link. Given the event and the field, draws are independent.
/// </summary>
/// <param name="Links">Distinct links.</param>
/// <param name="Chances">Each one's chance of closing, on the map as it is given.</param>
/// <param name="Stretch">The <see cref="Failures.Stretch"/> that removes this threat when it is held open; −1 if none does.</param>
internal sealed record Threat(int[] Links, double[] Chances, int Stretch = -1)
{
    /// <summary>
    /// Names the cause by its hazard and its zone or link, and not by where it stands in a list. Two runs that draw by it give the
    /// same cause the same number. The threats of one event have different keys; 0 where a threat was made without one.
    /// </summary>
    public ulong Key { get; init; }

    /// <summary>
    /// If set, the draw decides only whether the threat strikes, which it does with this chance. Its links then close independently,
    /// each with its chance divided by this one. So closures fall at a rate along the roads of a zone that may not strike at all.
    /// </summary>
    public double? Strike { get; init; }

    /// <summary>Null unless the map is the median of a <see cref="SpatialField"/>.</summary>
    public Shaking? Shaking { get; init; }

    /// <summary>Whether its draw decides more than one link.</summary>
    public bool TiesLinks => Chances.Count(chance => chance is > 0 and < 1) > 1;
}

/// <summary>How a threat answers to a spatial field.</summary>
/// <param name="Field">Index into <see cref="Disaster.Fields"/>.</param>
/// <param name="Site">Index into that field's sites.</param>
/// <param name="ChanceAt">
/// From a position in <see cref="Threat.Links"/> and the field's shift, in the unit of the sigmas, to the chance of closing.
/// It must never fall as the shift rises, and is called from many threads.
/// </param>
internal sealed record Shaking(int Field, int Site, Func<int, double, double> ChanceAt);
