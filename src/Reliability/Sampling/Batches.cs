using RoadRel.Reliability.Solving;
using RoadRel.Topology.Graphs;

namespace RoadRel.Reliability.Sampling;

/// <summary>Draws and evaluates batches of samples on one thread, and keeps totals that do not depend on their order.</summary>
internal interface IBatchWorker
{
    /// <summary>The work so far, from counts of steps. Its unit is that of the <see cref="Budgets"/>.</summary>
    double Work { get; }

    void Sample(SplitMix random, int count, CancellationToken cancellation);
}

/// <summary>So many of a run's samples from one of them on, with their random numbers.</summary>
internal readonly record struct Batch(SplitMix Random, long First, int Count, long Total)
{
    /// <summary>The batch of this number, out of those of so many samples.</summary>
    public static Batch Of(ulong seed, long number, long samples) =>
        new(new(seed, (ulong)number), number * Lanes.Count, (int)Math.Min(Lanes.Count, samples - (number * Lanes.Count)), samples);

    /// <summary>A batch that is the same every time, to count work by.</summary>
    public static Batch Trial(int count) => new(new(0), 0, count, count);
}

/// <summary>Shares samples among threads. A batch's random numbers depend on the seed and its own number alone.</summary>
internal static class Batches
{
    public static TWorker[] Run<TWorker>(Func<TWorker> newWorker, long samples, SolveOptions options)
        where TWorker : IBatchWorker =>
        Run(newWorker, (worker, batch) => worker.Sample(batch.Random, batch.Count, options.Cancellation), samples, options);

    public static TWorker[] Run<TWorker>(Func<TWorker> newWorker, Action<TWorker, Batch> sample, long samples, SolveOptions options)
    {
        var batches = ((samples - 1) / Lanes.Count) + 1;
        var workers = new TWorker[Math.Min(options.Threads, batches)];
        long taken = 0, done = 0;
        Parallel.For(0, workers.Length, options.Parallel, index =>
        {
            var worker = workers[index] = newWorker();
            while (Interlocked.Increment(ref taken) - 1 is var batch && batch < batches)
            {
                options.Cancellation.ThrowIfCancellationRequested();
                sample(worker, Batch.Of(options.Seed, batch, samples));
                options.Progress?.Report((double)Interlocked.Increment(ref done) / batches);
            }
        });
        return workers;
    }

    /// <summary>The work for each sample, from a trial that is the same every time.</summary>
    public static double Trial(IBatchWorker worker, int count)
    {
        worker.Sample(new SplitMix(0), count, CancellationToken.None);
        return worker.Work / count;
    }
}
