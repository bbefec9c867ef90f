using RoadRel.Studies.Reading;

namespace RoadRel.Studies.Hazards;

/// <summary>One hazard, and how it closes roads.</summary>
/// <param name="Path">Polygons, a raster or a table; null if <see cref="Field"/> is an attribute of the roads.</param>
internal sealed record HazardSource(string? Path)
{
    public string? Field { get; init; }

    /// <summary>Chooses among its features or rows.</summary>
    public RecordFilter? Filter { get; init; }

    /// <summary>The chance that a zone closes its roads. A fragility's chances are multiplied by it.</summary>
    public double? Probability { get; init; }

    public double BufferMetres { get; init; }

    /// <summary>One of <see cref="Hazards.Fragility.Names"/>, or the path of a table.</summary>
    public string? Fragility { get; init; }

    public double SigmaBetween { get; init; }

    public double SigmaWithin { get; init; }

    public double? RangeKm { get; init; }

    /// <summary>What the chances or rates of closing are multiplied by, to see how much hangs on them.</summary>
    public double Severity { get; init; } = 1;

    /// <summary>The water that closes a road under the rule for floods.</summary>
    public double FloodMetres { get; init; } = Hazards.Fragility.FloodMetres;

    /// <summary>Whether the map is only the median of a random field.</summary>
    public bool IsRandom => SigmaBetween > 0 || SigmaWithin > 0;
}

/// <summary>What may close the roads in a disaster.</summary>
/// <param name="Sources">They act in every event, independently of each other.</param>
internal sealed record HazardOptions(params IReadOnlyList<HazardSource> Sources)
{
    /// <summary>A table of events as its path, with the options for the hazards that it lists.</summary>
    public HazardSource? Events { get; init; }

    /// <summary>In years: how often the hazards strike, unless the events say.</summary>
    public double? ReturnPeriod { get; init; }

    /// <summary>How long the closures of an event last, unless it says.</summary>
    public double? EventDays { get; init; }

    /// <summary>The attributes of the roads that hold hazards.</summary>
    public IReadOnlyList<string> RoadFields => [.. Sources.Where(source => source.Path is null).Select(source => source.Field!)];

    /// <summary>A copy with every hazard changed, those of the events too.</summary>
    public HazardOptions WithEach(Func<HazardSource, HazardSource> change) =>
        new([.. Sources.Select(change)]) { Events = Events is null ? null : change(Events) };
}
