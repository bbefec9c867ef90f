using RoadRel.Ingest.Census;

namespace RoadRel.Studies.Census.Speeds;

/// <summary>The open rows of one traffic count on which speeds were measured.</summary>
/// <param name="Rows">Those rows. Each has a length.</param>
/// <param name="LogRatio">ln(peak speed / off-peak speed) over them all, in the worse direction.</param>
internal sealed record CountedStretch(IReadOnlyList<CensusRow> Rows, double LogRatio)
{
    /// <summary>A road is slow if its peak speed is under this share of its off-peak speed.</summary>
    public const double SlowRatio = 0.8;

    public bool IsSlow => LogRatio < Math.Log(SlowRatio);

    public string Municipality => Rows.MaxBy(row => row.LengthKm)!.Municipality;

    public static List<CountedStretch> Of(IEnumerable<CensusRow> rows) =>
    [
        .. rows.Where(row => row is { IsClosed: false, LengthKm: > 0 } && (row.Up ?? row.Down) is not null)
            .GroupBy(row => row.Count ?? row.Id).Select(count => new CountedStretch([.. count], LogRatioOf(count)!.Value)),
    ];

    /// <summary>Null where no direction was measured.</summary>
    public static double? LogRatioOf(params IEnumerable<CensusRow> rows) =>
        new[] { Along(rows, row => row.Up), Along(rows, row => row.Down) }.Min();

    public double Mean(Func<CensusRow, double> value) => Rows.Sum(row => row.LengthKm * value(row)) / Rows.Sum(row => row.LengthKm);

    // Times add up along a road, and speeds do not. The census rounds its shortest rows to no length.
    private static double? Along(IEnumerable<CensusRow> rows, Func<CensusRow, MeasuredSpeeds?> direction)
    {
        var (peak, offPeak) = (0.0, 0.0);
        foreach (var row in rows)
        {
            if (direction(row) is { } speeds && (row.LengthKm > 0 ? row.LengthKm : 1) is var km)
                (peak, offPeak) = (peak + (km / speeds.PeakKmh), offPeak + (km / speeds.OffPeakKmh));
        }

        return peak > 0 ? Math.Log(offPeak / peak) : null;
    }
}
