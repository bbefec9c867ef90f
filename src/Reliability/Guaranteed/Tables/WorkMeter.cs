namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>
/// Counts the work and memory of one sweep, and stops it at a limit. Every count is of one join or only ever rises, so
/// whether a sweep is stopped does not depend on the order in which threads reach its joins.
/// </summary>
/// <param name="limit">Units of work. Joining one pair of rows is one.</param>
/// <param name="cancellation">Checked as the work goes on.</param>
internal sealed class WorkMeter(double limit, CancellationToken cancellation)
{
    public const long PerJoin = 20;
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

    /// <summary>Hears the work so far at each join, on any thread.</summary>
    public Action<long>? Observer { get; init; }

    public void Spend(long units) => Require(Interlocked.Add(ref work, units) <= limit);

    public void Keep(Table table) => Require(Interlocked.Add(ref keptBytes, table.Bytes) <= MostKeptBytes);

    public void StartJoin(long pairs)
    {
        Require(pairs <= MostPairs);
        Spend(PerJoin + pairs);
        Observer?.Invoke(Work);
    }

    public void CheckRows(int rows) => Require(rows <= MostRows);

    public void CheckFigures(int figures) => Require(figures <= MostFigures);

    private void Require(bool withinLimit)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!withinLimit)
            throw new OverBudgetException();
    }
}

/// <summary>A sweep would take more work or memory than it may.</summary>
internal sealed class OverBudgetException : Exception;
