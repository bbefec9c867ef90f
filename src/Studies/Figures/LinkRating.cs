namespace RoadRel.Studies.Figures;

/// <summary>Where a link's figure came from, the most direct first.</summary>
internal enum FigureSource
{
    Field,
    Section,
    RouteMunicipality,
    Route,
    Imputed,
}

/// <summary>How likely a link is to work, the congestion behind that, and the source that covers most of its length.</summary>
internal readonly record struct LinkRating(double Reliability, double? Congestion, FigureSource Source, bool IsAssumed = false);
