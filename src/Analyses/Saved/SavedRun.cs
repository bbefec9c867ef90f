using NetTopologySuite.Geometries;

namespace RoadRel.Analyses.Saved;

/// <summary>A row of <c>links.csv</c>, with its shape if it has one.</summary>
internal sealed record SavedLink(string Id, string Name, double Reliability, string Source, Geometry? Shape)
{
    public double? LengthKm { get; init; }

    public double? Congestion { get; init; }

    public double? Importance { get; init; }

    public double? ImportanceError { get; init; }

    public long? Rank { get; init; }

    public bool IsSketched { get; init; }
}

/// <summary>A row of <c>places.csv</c>, with its position if it has one.</summary>
internal sealed record SavedPlace(string Id, string Name, double? Reliability, Geometry? Shape)
{
    /// <summary>The id of its area; empty if it has none.</summary>
    public string Area { get; init; } = "";

    public string Label => Name is "" ? Id : Name;
}

/// <summary>A row of <c>od.csv</c>, with its number from 0.</summary>
internal sealed record SavedPair(string Origin, string Destination, Estimate Estimate, double Demand, int Row);

/// <summary>The results of <c>run</c> as a folder holds them, for the commands that build on earlier results.</summary>
internal sealed record SavedRun(Estimate Network, IReadOnlyList<SavedLink> Links, IReadOnlyList<SavedPlace> Places)
{
    /// <summary>The rows of <c>areas.csv</c>, with their polygons. Where the pairs are of areas, those are the places too.</summary>
    public IReadOnlyList<SavedPlace> Areas { get; init; } = [];

    public long PairCount { get; init; }

    public int WarningCount { get; init; }

    /// <summary>What makes roads fail; null in the results of a release that did not say.</summary>
    public string? FailsBy { get; init; }

    /// <summary>Whose data the shapes are, where maps must say so.</summary>
    public string? Credit { get; init; }

    /// <summary>The share of road length that had no data; null if the links have no lengths.</summary>
    public double? ImputedShare { get; init; }

    /// <summary>The share of the roads whose figure was one for all, and no data.</summary>
    public double AssumedShare { get; init; }
}

/// <summary>The results of <c>robustness</c>: the mean curve, and the parameters fitted to it if there are any.</summary>
internal sealed record SavedCurve(IReadOnlyList<(double X, double Y)> Points, double? P, double? Q, double? R2);
