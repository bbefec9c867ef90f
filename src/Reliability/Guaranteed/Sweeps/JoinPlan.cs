using System.Runtime.ExceptionServices;
using RoadRel.Reliability.Guaranteed.Tables;

namespace RoadRel.Reliability.Guaranteed.Sweeps;

/// <summary>
/// Joins that feed one another. Threads take whole joins, each of which is deterministic, so the tables are the same on
/// any number of threads. A table is dropped as soon as its last reader is done.
/// </summary>
internal sealed class JoinPlan
{
    // Each thread has its own work space, and few forks are both wide and independent.
    private const int MostThreads = 4;

    private readonly List<Step> steps = [];
    private readonly Stack<Step> ready = new();
    private int unfinished;
    private ExceptionDispatchInfo? failure;

    public static Step Given(Table table) => new() { Table = table };

    /// <summary>Plans a join. Of joins that can start, the one planned last goes first.</summary>
    public Step Join(Step first, Step second, ulong border, bool dropsSecondLoad = false)
    {
        var step = new Step { First = first, Second = second, Border = border, DropsSecondLoad = dropsSecondLoad };
        foreach (var input in (ReadOnlySpan<Step>)[first, second])
        {
            input.Readers.Add(step);
            input.Unread++;
            step.Missing += input.Table is null ? 1 : 0;
        }

        steps.Add(step);
        return step;
    }

    /// <summary>Runs every join, once. Afterwards the steps that no join reads hold their tables.</summary>
    public void Run<TCargo>(double threshold, WorkMeter meter, int threads)
        where TCargo : ICargo
    {
        unfinished = steps.Count;
        foreach (var step in steps.Where(step => step.Missing == 0).Reverse())
            ready.Push(step);
        var helpers = Enumerable.Range(1, Math.Min(threads, MostThreads) - 1)
            .Select(_ => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning)).ToArray();
        Work();
        Task.WaitAll(helpers);
        failure?.Throw();

        void Work()
        {
            var joiner = new TableJoiner<TCargo>();
            try
            {
                for (var step = Next(null); step is not null; step = Next(step))
                {
                    var second = step.DropsSecondLoad ? step.Second!.Table! with { Load = null } : step.Second!.Table!;
                    step.Table = joiner.Join(Pairing.Of(step.First!.Table!, second, threshold), step.Border, meter);
                    if (step.IsKeptLong)
                        meter.Keep(step.Table);
                }
            }
            catch (Exception exception)
            {
                lock (ready)
                {
                    failure ??= ExceptionDispatchInfo.Capture(exception);
                    Monitor.PulseAll(ready);
                }
            }
        }
    }

    private Step? Next(Step? done)
    {
        lock (ready)
        {
            if (done is not null)
                Finish(done);
            while (failure is null && unfinished > 0 && ready.Count == 0)
                Monitor.Wait(ready);
            return failure is null && unfinished > 0 ? ready.Pop() : null;
        }
    }

    private void Finish(Step step)
    {
        foreach (var input in (ReadOnlySpan<Step>)[step.First!, step.Second!])
        {
            if (--input.Unread == 0)
                input.Table = null;
        }

        foreach (var reader in step.Readers)
        {
            if (--reader.Missing == 0)
                ready.Push(reader);
        }

        if (--unfinished == 0 || ready.Count > 1)
            Monitor.PulseAll(ready);
    }

    /// <summary>A table that is given, or the join that makes it.</summary>
    internal sealed class Step
    {
        public Table? Table { get; set; }

        /// <summary>Whether the table waits for the way down, and so counts against the memory of the whole sweep.</summary>
        public bool IsKeptLong { get; set; }

        public Step? First { get; init; }

        public Step? Second { get; init; }

        public ulong Border { get; init; }

        public bool DropsSecondLoad { get; init; }

        public List<Step> Readers { get; } = [];

        public int Unread { get; set; }

        public int Missing { get; set; }
    }
}
