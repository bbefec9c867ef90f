using System.Diagnostics.CodeAnalysis;

namespace RoadRel.Reliability.Guaranteed.Tables;

/// <summary>
/// Counts the work and memory of one sweep, and stops it at a limit. Every count is of one join or only ever rises, so
/// whether a sweep is stopped does not depend on the order in which threads reach its joins.
/// </summary>
/// <param name="limit">Units of work. Joining one pair of rows is one.</param>
/// <param name="cancellation">Checked as the work goes on.</param>
internal sealed class WorkMeter(double limit, CancellationToken cancellation)
{
    public const long PerJoin = 30;
    public const long PerRow = 3;
    public const long TargetsPerUnit = 3;

    // Together under 1 GB for each running join.
    public const int MostTerms = 16_000_000;
    public const int MostRows = (1 << 22) - (1 << 20);
    public const int MostFigures = 32_000_000;

    /// <summary>For the record of all joins and the figures that will pass through it.</summary>
    public const long MostKeptBytes = 2_000_000_000;

    private long work;
    private long keptBytes;

    public long Work => Interlocked.Read(ref work);

    public long KeptBytes => Interlocked.Read(ref keptBytes);

    /// <summary>Hears the work so far at each join, on any thread.</summary>
    public Action<long>? Observer { get; init; }

    public static void Require(bool withinLimit)
    {
        if (!withinLimit)
            Stop();
    }

    public void Spend(long units)
    {
        cancellation.ThrowIfCancellationRequested();
        Require(Interlocked.Add(ref work, units) <= limit);
    }

    public void Keep(long bytes) => Require(Interlocked.Add(ref keptBytes, bytes) <= MostKeptBytes);

    public void StartJoin(long units)
    {
        Spend(PerJoin + units);
        Observer?.Invoke(Work);
    }

    [DoesNotReturn]
    private static void Stop() => throw new OverBudgetException();
}

/// <summary>A sweep would take more work or memory than it may.</summary>
internal sealed class OverBudgetException : Exception;
