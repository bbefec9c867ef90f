namespace RoadRel.Reliability.Solving;

/// <summary>A way to compute reliability. The same problem and options give the same bits on any number of threads.</summary>
internal interface IMethod
{
    Solution Solve(Problem problem, SolveOptions options);
}

/// <summary>The options that all methods share. A method's own go to its constructor.</summary>
internal sealed record SolveOptions
{
    /// <summary>The widest acceptable <c>upper - lower</c>; 0 asks for the exact value.</summary>
    public double Tolerance { get; init; } = 1e-4;

    public long Samples { get; init; } = 1_000_000;

    public ulong Seed { get; init; } = 1;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public bool Importance { get; init; } = true;

    /// <summary>Takes the share of the work that is done, from any thread.</summary>
    public IProgress<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    public ParallelOptions Parallel => new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation };

    /// <summary>Whether an estimate meets the tolerance. An exact one always does: only rounding parts its bounds.</summary>
    public bool Accepts(Estimate estimate) => estimate.Basis == Basis.Exact || estimate.Width <= Tolerance;

    /// <summary>The options of one stage, whose progress runs between two shares of the whole.</summary>
    public SolveOptions Part(double from, double to) =>
        Progress is null ? this : this with { Progress = new PartProgress(Progress, from, to) };

    private sealed class PartProgress(IProgress<double> whole, double from, double to) : IProgress<double>
    {
        public void Report(double value) => whole.Report(Math.Min(to, from + (value * (to - from))));
    }
}
