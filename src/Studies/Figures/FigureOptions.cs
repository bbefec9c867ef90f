namespace RoadRel.Studies.Figures;

/// <summary>Where the links' reliabilities come from.</summary>
internal sealed record FigureOptions
{
    public string? Census { get; init; }

    /// <summary>Road lines to draw the sections of a census table along.</summary>
    public IReadOnlyList<string> Shapes { get; init; } = [];

    public string? SectionField { get; init; }

    public string? RouteField { get; init; }

    public string? Municipalities { get; init; }

    public string? ReliabilityField { get; init; }

    public string? CongestionField { get; init; }

    public double? SurvivalPerKm { get; init; }

    /// <summary>One reliability for every link.</summary>
    public double? Reliability { get; init; }

    public ICongestionModel Model { get; init; } = new InverseModel();

    /// <summary>A file with the user's own curve, which then stands in for <see cref="Model"/>.</summary>
    public string? ModelTable { get; init; }

    /// <summary>Rates the census's rows by their measured speeds. No congestion then becomes a reliability.</summary>
    public SpeedModel? Speed { get; init; }

    /// <summary>Whether traffic makes roads fail, by congestion or by speed. In a disaster it does not.</summary>
    public bool CountsTraffic { get; init; } = true;
}
