namespace RoadRel.Studies.Figures;

/// <summary>What is known about a stretch of road.</summary>
/// <param name="Reliability">The chance that its whole section works, or else each kilometre of it.</param>
/// <param name="PerKm">Whether the reliability is that of a kilometre.</param>
/// <param name="Source">Where it came from.</param>
/// <param name="Congestion">The congestion behind it.</param>
/// <param name="Capacity">Vehicles an hour in one direction, from the census.</param>
/// <param name="SpeedKmh">Off-peak speed, from the census.</param>
internal sealed record Figure(
    double Reliability, bool PerKm, FigureSource Source, double? Congestion = null, double? Capacity = null, double? SpeedKmh = null)
{
    /// <summary>Stands for a figure that is still to be imputed.</summary>
    public static Figure Missing { get; } = new(1, PerKm: true, FigureSource.Imputed);

    /// <summary>That of a road which nothing but a hazard or a closure stops.</summary>
    public static Figure Certain { get; } = new(1, PerKm: true, FigureSource.Field);

    /// <summary>Whether no car can pass even on a usual day. The reliability is then 0.</summary>
    public bool IsImpassable { get; init; }

    /// <summary>Whether it is one figure that the user chose for all roads, and so no data.</summary>
    public bool IsAssumed { get; init; }

    /// <summary>The census's counted stretch whose one chance to fail it shares.</summary>
    public string? Count { get; init; }

    /// <summary>Vehicles in the twelve daytime hours, both ways together, from the census.</summary>
    public double? Traffic { get; init; }

    /// <summary>Speed in the peak hours, from the census.</summary>
    public double? PeakSpeedKmh { get; init; }

    public bool IsMissing => ReferenceEquals(this, Missing);

    /// <summary>−ln r, which adds up along a road.</summary>
    public double Hazard => -Math.Log(Reliability);

    /// <summary>The power of the reliability that falls on a piece of a section. Pieces of a section without length get it all.</summary>
    public double ShareOf(double pieceKm, double sectionKm) => PerKm ? pieceKm : sectionKm > 0 ? pieceKm / sectionKm : 1;
}

/// <summary>The part of a link that comes from one feature and has one figure.</summary>
/// <param name="Feature">Index of the source feature or row.</param>
/// <param name="LengthKm">Its length, or 1 where the network has no lengths.</param>
/// <param name="Figure">Its figure.</param>
/// <param name="Share">The piece works with the figure's reliability to this power.</param>
internal readonly record struct LinkPiece(int Feature, double LengthKm, Figure Figure, double Share)
{
    /// <summary>Its section among road lines; null where each row of a table is one.</summary>
    public int? Section { get; init; }

    public LinkPiece Part(double share) => this with { LengthKm = LengthKm * share, Share = Share * share };
}
