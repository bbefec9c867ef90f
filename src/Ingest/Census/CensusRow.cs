namespace RoadRel.Ingest.Census;

/// <summary>What a section meets at one of its ends (接続区分).</summary>
internal enum Connection
{
    Unknown = 0,
    EndOfNeighbour = 1,
    StartOfNeighbour = 2,
    PrefectureBorder = 3,
    EndsOfTwoRoutes = 4,
    ChangeOfAuthority = 5,
    MunicipalBorder = 6,
    ChangeOfSectionType = 7,
    DeadEnd = 8,
    Facility = 9,
}

/// <summary>One end of a section: what it meets, the neighbouring section's id if any, and the name of that route or border.</summary>
internal sealed record SectionEnd(Connection Connection, string? Neighbour = null, string Label = "");

/// <summary>A row's one-way flag (一方通行フラグ).</summary>
internal enum Passage
{
    BothWays = 0,
    StartToEnd = 1,
    EndToStart = 2,
}

/// <summary>The speeds that were measured in one direction, in the peak hours (朝夕) and between them (昼間).</summary>
internal readonly record struct MeasuredSpeeds(double PeakKmh, double OffPeakKmh);

/// <summary>A basic section (交通調査基本区間): one row of the census's section table.</summary>
/// <param name="Id">Eleven digits: prefecture 2, road type 1, route 4, sequence 4.</param>
/// <param name="LengthKm">Rounded to 0.1 km by the census, so it can be 0.</param>
/// <param name="Congestion">Daytime traffic over capacity (混雑度); null where blank or 0.</param>
internal sealed record CensusRow(string Id, double LengthKm, double? Congestion)
{
    public string RouteName { get; init; } = "";

    public int? RouteNumber { get; init; }

    public RouteClass Class { get; init; }

    /// <summary>Five digits, or empty. A designated city is given by ward.</summary>
    public string Municipality { get; init; } = "";

    /// <summary>The counted stretch (交通量調査単位区間) whose traffic count the row shares, if the table tells.</summary>
    public string? Count { get; init; }

    /// <summary>Impassable to cars, or only partly open.</summary>
    public bool IsClosed { get; init; }

    /// <summary>An expressway or another road for cars only, which is entered at its interchanges alone.</summary>
    public bool IsMotorway { get; init; }

    /// <summary>A new road (新道) that runs beside the route's present one.</summary>
    public bool IsBypass { get; init; }

    public Passage Passage { get; init; }

    /// <summary>Vehicles in the twelve daytime hours, both ways together.</summary>
    public double? Traffic { get; init; }

    /// <summary>Vehicles an hour in one direction.</summary>
    public double? Capacity { get; init; }

    /// <summary>Travel speed outside the peak hours.</summary>
    public double? SpeedKmh { get; init; }

    /// <summary>Travel speed in the peak hours.</summary>
    public double? PeakSpeedKmh { get; init; }

    public MeasuredSpeeds? Up { get; init; }

    public MeasuredSpeeds? Down { get; init; }

    /// <summary>代表沿道状況, from 1 for a town's shopping streets to 5 for mountains; 0 if not told.</summary>
    public int Roadside { get; init; }

    public double? SignalsPerKm { get; init; }

    public SectionEnd Start { get; init; } = new(Connection.Unknown);

    public SectionEnd End { get; init; } = new(Connection.Unknown);
}
