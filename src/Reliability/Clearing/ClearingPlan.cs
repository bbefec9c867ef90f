namespace RoadRel.Reliability.Clearing;

/// <summary>One site's turn.</summary>
/// <param name="Site">Its index.</param>
/// <param name="Crew">From 0.</param>
/// <param name="StartDay">Days since the work began.</param>
/// <param name="EndDay">When the road opens.</param>
internal readonly record struct Job(int Site, int Crew, double StartDay, double EndDay)
{
    /// <summary>The weight that reaches a facility when it ends.</summary>
    public double Freed { get; init; }

    /// <summary>Whether it is done to reach someone, itself or through later sites. The others come last.</summary>
    public bool IsUrgent { get; init; }
}

/// <summary>The person-days of the two rules of thumb, applied to the sites that matter.</summary>
internal readonly record struct RulesOfThumb(double MostPeopleNext, double NearestFirst);

/// <summary>How one disaster is cleared.</summary>
/// <param name="Jobs">In order of start. A site that no crew can ever reach has none.</param>
/// <param name="PlaceDays">By place, the day on which it reaches a facility: 0 if it is not cut off, and infinite if it never does.</param>
/// <param name="PersonDays">Σ weight × day, over the places that are ever reached.</param>
/// <param name="LowerBound">No schedule with as many crews has fewer person-days, by proof.</param>
internal sealed record ClearingPlan(IReadOnlyList<Job> Jobs, double[] PlaceDays, double PersonDays, double LowerBound)
{
    /// <summary>How many sites lie on some way to people who are cut off.</summary>
    public int SitesThatMatter { get; init; }

    public RulesOfThumb Rules { get; init; }

    /// <summary>The person-days of the schedule that is found for one crew more.</summary>
    public double WithOneMoreCrew { get; init; }

    public bool IsOptimal => LowerBound == PersonDays;
}
