namespace RoadRel.Studies.Traffic;

/// <summary>How time grows with traffic.</summary>
internal enum Delay
{
    Bpr,
    Davidson,
    None,
}

/// <summary>How roads become travel times. What is null was left for the files to settle.</summary>
internal sealed record TrafficOptions
{
    public string? CapacityField { get; init; }

    public string? SpeedField { get; init; }

    public string? TimeField { get; init; }

    /// <summary>In km/h, on roads that have no speed of their own.</summary>
    public double? Speed { get; init; }

    public Delay? Delay { get; init; }

    public double? Alpha { get; init; }

    public double? Beta { get; init; }

    public double? DavidsonJ { get; init; }

    public bool? IsElastic { get; init; }

    public double? Gamma { get; init; }

    public double? DemandScale { get; init; }

    public string? TollField { get; init; }

    public double? TollWeight { get; init; }

    public double? DistanceWeight { get; init; }

    /// <summary>The ids of places or nodes that carry no through traffic.</summary>
    public IReadOnlyList<string> Zones { get; init; } = [];

    /// <summary>The delay where neither an option nor the file implies one.</summary>
    public Delay UsualDelay { get; init; } = Traffic.Delay.None;

    /// <summary>A function's own parameter is enough to choose it.</summary>
    public Delay DelayOn(bool isTntp)
    {
        if (Delay is { } chosen)
            return chosen;
        if (DavidsonJ is not null)
            return Traffic.Delay.Davidson;
        return isTntp || Alpha is not null || Beta is not null ? Traffic.Delay.Bpr : UsualDelay;
    }
}
