namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>
/// Counts the work and memory of one sweep, and stops it at a limit. Every count is of one join or only ever rises, so
/// whether a sweep is stopped does not depend on the order in which threads reach its joins.
/// </summary>
/// <param name="limit">Units of work. Joining one pair of rows is one.</param>
/// <param name="cancellation">Checked as the work goes on.</param>
internal sealed class WorkMeter(double limit, CancellationToken cancellation)
{
    public const long PerRow = 4;
    public const long FiguresPerUnit = 40;

    // Together about 1 GB for each running join, and 1 GB of tables that wait for their way down.
    private const long MostPairs = 32_000_000;
    private const int MostRows = (1 << 22) - (1 << 20);
    private const int MostFigures = 32_000_000;
    private const long MostKeptBytes = 1_000_000_000;

    private long work;
    private long keptBytes;

    public long Work => Interlocked.Read(ref work);

    public static long MaxPairs, MaxRows, MaxFigures, Kept;

    public void Spend(long units) => Require(Interlocked.Add(ref work, units) <= limit);

    public void Keep(Table table) => Require((Kept = Interlocked.Add(ref keptBytes, table.Bytes)) <= MostKeptBytes);

    public void StartJoin(long pairs)
    {
        MaxPairs = Math.Max(MaxPairs, pairs);
        Require(pairs <= MostPairs);
        Spend(pairs);
    }

    public void CheckRows(int rows) => Require((MaxRows = Math.Max(MaxRows, rows)) >= 0 && rows <= MostRows);

    public void CheckFigures(int figures) => Require((MaxFigures = Math.Max(MaxFigures, figures)) >= 0 && figures <= MostFigures);

    private void Require(bool withinLimit)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!withinLimit)
            throw new OverBudgetException();
    }
}

/// <summary>A sweep would take more work or memory than it may.</summary>
internal sealed class OverBudgetException : Exception;
