namespace RoadRel.Studies.Hazards;

/// <summary>How many times a year an event counts in a yearly sum, and in the two step sums that bracket that sum.</summary>
internal readonly record struct YearlyRate(double Value, double InLowerSum, double InUpperSum)
{
    /// <summary>That of an event of its own, whose losses add to those of the others.</summary>
    public static YearlyRate Of(double rate) => new(rate, rate, rate);

    /// <summary>
    /// That of one among the maps of a hazard at growing sizes: its weight in the trapezoid rule over 1 / T, with nothing below the most
    /// frequent map and a flat loss beyond the rarest.
    /// </summary>
    public static YearlyRate OfMap(double period, IReadOnlyCollection<double> periods)
    {
        var chance = 1 / period;
        var toRarer = chance - periods.Where(other => other > period).Select(other => 1 / other).DefaultIfEmpty(chance).Max();
        var toCommoner = periods.Where(other => other < period).Select(other => 1 / other).DefaultIfEmpty(chance).Min() - chance;
        var tail = period == periods.Max() ? chance : 0;
        return new(((toRarer + toCommoner) / 2) + tail, toRarer + tail, toCommoner + tail);
    }
}

/// <summary>An event, and the files of the hazards that it brings.</summary>
internal sealed record ListedEvent(string Name, double Weight, List<string> Paths)
{
    /// <summary>Null if only its weight among the others is known.</summary>
    public YearlyRate? Rate { get; init; }

    /// <summary>In years, if that is how its rate was given.</summary>
    public double? ReturnPeriod { get; init; }

    /// <summary>How long its closures last.</summary>
    public double? Days { get; init; }
}
